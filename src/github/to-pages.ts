import { info } from '@actions/core';
import { context } from '@actions/github';
import { judge } from '../ownership/judge.ts';
import type { Plan, Step } from '../ownership/plan.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { printable } from '../problems/format.ts';
import { UsageError } from '../problems/problem.ts';
import { checkPagesSize } from '../publish/artifact/size.ts';
import { checkPagesSource, deploy } from '../publish/deployment.ts';
import type { PagesApi } from '../publish/pages.ts';
import { siteFiles } from '../publish/site.ts';
import { deleteEarlierAttempts, uploadSite } from './artifact.ts';
import { checkIdToken, requestIdToken } from './id-token.ts';
import { buildSite, DRY_RUN, type Job, leaveSite } from './job.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Uploads the site as a Pages artifact and, for `pages`, deploys it. */
export async function publishToPages(job: Job, mode: 'artifact' | 'pages'): Promise<void> {
  const { inputs, options, report } = job;
  const result = await buildSite(job, {
    ...options,
    out: options.out || job.siteFolder,
    write: Boolean(options.out),
    dryRun: inputs.dryRun && Boolean(options.out),
    review: (built) => judge(planOf(built, inputs.artifactName)),
  });
  if (!result) return;
  const files = siteFiles(result);
  report.problems.push(...checkPagesSize(files));
  const pages = mode === 'pages' ? await readyToDeploy(job) : undefined;

  if (inputs.dryRun) {
    report.plans.push(planOf(result, inputs.artifactName));
    report.outcome = DRY_RUN;
    return leaveSite(job, files);
  }

  const artifactId = await uploadSite(files, inputs.artifactName);
  // A build that has written a folder has looked already.
  if (!options.out) report.problems.push(...(result.facts?.recheck() ?? []));
  report.outputs['artifact-id'] = artifactId;
  report.outcome = `Uploaded the site as the artifact ${inputs.artifactName}.`;
  if (pages) {
    const address = (await deployArtifact(job, pages, artifactId)) ?? result.baseUrl;
    report.outputs['page-url'] = address;
    report.outcome = `Deployed the site to ${address}`;
  } else {
    report.problems.push(...(await deleteEarlierAttempts(inputs.artifactName, artifactId)));
  }
  leaveSite(job, files);
}

/** Pages does not say what it serves now, so every file counts as added. */
function planOf(result: BuildResult, name: string): Plan {
  const steps = siteFiles(result).map(({ path }): Step => ({ path, action: 'add', owner: 'site' }));
  return {
    destination: 'pages',
    name,
    steps,
    omitted: [],
    emptySite: result.facts?.isEmpty ? 'new' : undefined,
  };
}

/** Finds what would stop a deployment before the upload is spent on it. */
async function readyToDeploy({ pages }: Job): Promise<PagesApi> {
  if (!pages) throw new UsageError('deploying to Pages needs the input token, which is empty');
  checkIdToken();
  await checkPagesSource(pages);
  return pages;
}

async function deployArtifact({ inputs, report }: Job, pages: PagesApi, artifactId: number) {
  const idToken = await requestIdToken();
  const doubts = new Set<string>();
  const onStatus = (status: string, doubtful: boolean) => {
    info(printable(`Deployment status: ${status}`));
    if (!doubtful || doubts.has(status)) return;
    doubts.add(status);
    const message = `Pages reported ${status} during the deployment`;
    report.problems.push({ severity: 'warning', code: 'pages/doubtful-status', message });
  };

  const controller = new AbortController();
  const stop = () => controller.abort();
  for (const name of SIGNALS) process.on(name, stop);
  try {
    const { signal } = controller;
    const timeoutSeconds = inputs.deployTimeout;
    return await deploy(pages, {
      artifactId,
      commit: context.sha,
      idToken,
      timeoutSeconds,
      signal,
      onStatus,
    });
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
