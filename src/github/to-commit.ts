import { context } from '@actions/github';
import { ProblemError } from '../problems/problem.ts';
import { openClone } from '../publish/clone.ts';
import { prepareCommit } from '../publish/commit.ts';
import { type SiteFile, siteFiles, sizeOf } from '../publish/site.ts';
import { branchTarget } from '../publish/target.ts';
import { readTrigger } from './event.ts';
import { type Inputs, siteRepository } from './inputs.ts';
import { buildSite, type Job, leaveSite } from './job.ts';
import { bringToPages } from './pages-build.ts';

const LARGEST_FILE = 100 * 1024 * 1024;

/** Commits the site, to a branch or in place, and pushes it. */
export async function publishAsCommit(job: Job): Promise<void> {
  const { inputs, workspace, options, pages, scratch, report } = job;
  const clone = workspace.clone ?? (await openClone(workspace.root, workspace.access));
  const repository = otherRepository(inputs);
  const prepared = await prepareCommit({
    clone,
    options,
    values: { ...inputs, repository },
    trigger: readTrigger(),
    pagesSource: async () => (await pages?.site())?.source,
    scratch,
  });
  const result = await buildSite(job, prepared.options);
  if (!result) return;
  const target = branchTarget(inputs, options.out);
  checkFileSizes(target ? siteFiles(result) : result.outputs);

  const { commit, problems, undone } = await prepared.push(result);
  const { branch } = prepared;
  const where = repository ? `${branch} of ${inputs.repository}` : branch;
  report.problems.push(...problems);
  report.outputs.changed = commit !== undefined;
  report.outputs.commit = commit;
  report.outcome = commit
    ? `Pushed ${commit} to ${where}.`
    : `${where} already holds this site; nothing was committed.`;
  const site = {
    branch,
    folder: target?.folder ?? clone.prefix,
    inPlace: !target,
    isElsewhere: !!repository,
    changed: !!commit,
  };
  if (pages) report.problems.push(...(await bringToPages(pages, site)));
  if (undone) report.outputs.path = undefined;
  leaveSite(job, siteFiles(result));
}

/** The URL of the repository that the site goes to, unless it is the workflow's own. */
function otherRepository(inputs: Inputs): string | undefined {
  const { owner, repo } = siteRepository(inputs);
  const isOwn =
    `${owner}/${repo}`.toLowerCase() === `${context.repo.owner}/${context.repo.repo}`.toLowerCase();
  return isOwn ? undefined : `${context.serverUrl}/${owner}/${repo}`;
}

function checkFileSizes(files: readonly SiteFile[]): void {
  const [large, ...others] = files.filter((file) => sizeOf(file) > LARGEST_FILE);
  if (!large) return;
  throw new ProblemError({
    code: 'publish/file-too-large',
    file: large.path,
    message: `GitHub refuses to take a file over 100 MiB in a push${others.length ? ` (${others.length} more)` : ''}`,
    hint: 'exclude it, or use "publish: pages"',
  });
}
