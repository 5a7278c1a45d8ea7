import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { debug, isDebug } from '@actions/core';
import { context } from '@actions/github';
import { tuneEngine } from '../engine.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { timeFromEnvironment } from '../options/environment.ts';
import { optionName } from '../options/row.ts';
import { printable } from '../problems/format.ts';
import { type Problem, UsageError } from '../problems/problem.ts';
import { failureOf } from '../publish/failure.ts';
import { historySource } from '../publish/history.ts';
import { PagesApi } from '../publish/pages.ts';
import { isPullRequestEvent, ONLY_CHECKED } from '../publish/pull-request.ts';
import { siteFiles } from '../publish/site.ts';
import { BRANCH_OPTIONS } from '../publish/target.ts';
import { baseUrlFallback } from './base-url.ts';
import { chooseMode } from './event.ts';
import { type Inputs, readInputs, siteRepository } from './inputs.ts';
import { buildSite, type Job, leaveSite } from './job.ts';
import { progressLog } from './progress.ts';
import { type Report, sendReport } from './report.ts';
import { publishAsCommit, removeFromBranch } from './to-commit.ts';
import { publishToPages } from './to-pages.ts';
import { prepareWorkspace, type Workspace } from './workspace.ts';

/** The Action. Whatever goes wrong ends as a problem in the report. */
export async function run(): Promise<void> {
  const report: Report = { problems: [], plans: [], outputs: {}, root: '', failed: false, outcome: '' };
  try {
    await buildAndPublish(readInputs(), report);
  } catch (error) {
    const failure = failureOf(error);
    if (isDebug() && error instanceof Error) debug(printable(error.stack ?? ''));
    report.problems.push(failure);
    report.failed = true;
    report.outcome = `The site was not published: ${failure.message}`;
  }
  sendReport(report);
}

async function buildAndPublish(inputs: Inputs, report: Report): Promise<void> {
  // Otherwise a step that is meant to take a run down would deploy the whole repository.
  if (inputs.remove && inputs.publish !== 'commit' && inputs.publish !== 'none')
    throw new UsageError('the input remove needs "publish: commit"');
  const workspace = await prepareWorkspace(inputs);
  report.root = workspace.rootInRepository;
  report.problems.push(...workspace.problems, ...unusedInputs(inputs));

  const folder = mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'make-index-'));
  const scratch = join(folder, 'scratch');
  mkdirSync(scratch);
  try {
    const pages = inputs.token ? new PagesApi(inputs.token, siteRepository(inputs)) : undefined;
    const options = buildOptions(inputs, workspace, pages, scratch, report);
    const job = { inputs, workspace, options, pages, scratch, siteFolder: join(folder, 'site'), report };
    const mode = chooseMode(inputs.publish);
    if (inputs.remove) return await removeFromBranch(job, mode === 'commit');
    if (mode === 'none') await check(job);
    else if (mode === 'commit') await publishAsCommit(job);
    else await publishToPages(job, mode);
    if (isPullRequestEvent(context.eventName)) await (await import('./pull-request.ts')).reportChanges(job);
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function check(job: Job): Promise<void> {
  const { inputs, options, report } = job;
  const dryRun = inputs.dryRun && Boolean(options.out);
  const result = await buildSite(job, { ...options, out: options.out || job.siteFolder, dryRun });
  if (!result) return;
  leaveSite(job, siteFiles(result));
  if (inputs.publish === 'pages' || inputs.publish === 'commit') report.problems.push(ONLY_CHECKED);
  report.outcome =
    inputs.publish === 'auto'
      ? 'Built and checked the site. Only a push, schedule or manual run on the default branch deploys it.'
      : 'Built and checked the site, and did not publish it.';
}

function buildOptions(
  inputs: Inputs,
  workspace: Workspace,
  pages: PagesApi | undefined,
  scratch: string,
  report: Report,
): BuildOptions {
  const { owner, repo } = context.repo;
  const { clone } = workspace;
  const progress = progressLog();
  let folders = 0;
  return {
    ...inputs.site,
    root: workspace.root,
    out: inputs.site.out && resolve(workspace.folder, inputs.site.out),
    now: timeFromEnvironment(process.env),
    fallback: {
      title: siteRepository(inputs).repo,
      repositoryUrl: `${context.serverUrl}/${owner}/${repo}`,
      baseUrl: baseUrlFallback(inputs, clone, pages, report),
    },
    fullHistory: clone && historySource(clone, scratch),
    onProgress: progress,
    onFolder(path) {
      progress(`Reading folder ${++folders}`);
      if (isDebug()) debug(printable(`Reading /${path}`));
      tuneEngine();
    },
  };
}

function unusedInputs(inputs: Inputs): Problem[] {
  // A workflow may switch between commit and none with an expression.
  if (inputs.publish === 'commit' || inputs.publish === 'none') return [];
  return (['branch', ...BRANCH_OPTIONS] as const)
    .filter((key) => inputs[key] !== undefined && inputs[key] !== false)
    .map((key) => ({
      severity: 'warning',
      code: 'publish/unused-input',
      message: `the input ${optionName(key)} has no effect with "publish: ${inputs.publish}"`,
      hint: 'remove it, or set "publish: commit"',
    }));
}
