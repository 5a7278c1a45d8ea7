import { context } from '@actions/github';
import { ProblemError } from '../problems/problem.ts';
import { openClone } from '../publish/clone.ts';
import { type Committed, prepareCommit, removeRun } from '../publish/commit.ts';
import type { CommitRequest } from '../publish/mode.ts';
import { NOT_REMOVED } from '../publish/pull-request.ts';
import { describeRemoval, nearestFolder } from '../publish/removal.ts';
import { type SiteFile, siteFiles, sizeOf } from '../publish/site.ts';
import { branchTarget, removalTarget } from '../publish/target.ts';
import { readTrigger } from './event.ts';
import { type Inputs, siteRepository } from './inputs.ts';
import { buildSite, DRY_RUN, type Job, leaveSite } from './job.ts';
import { bringToPages, type CommittedSite } from './pages-build.ts';

const LARGEST_FILE = 100 * 1024 * 1024;

/** Commits the site, to a branch or in place, and pushes it. */
export async function publishAsCommit(job: Job): Promise<void> {
  const { inputs, workspace, options, report } = job;
  const request = await commitRequest(job, workspace.root);
  const prepared = await prepareCommit(request);
  const result = await buildSite(job, prepared.options);
  if (!result) return;
  const target = branchTarget(inputs, options.out);
  checkFileSizes(target ? siteFiles(result) : result.outputs);

  const committed = await prepared.push(result);
  const { branch } = prepared;
  const where = request.values.repository ? `${branch} of ${inputs.repository}` : branch;
  const outcome = committed.commit
    ? `Pushed ${committed.commit} to ${where}.`
    : `${where} already holds this site; nothing was committed.`;
  const folder = target?.folder ?? request.clone.prefix;
  await conclude(job, committed, outcome, { branch, folder, inPlace: !target });
  if (committed.undone) report.outputs.path = undefined;
  if (!report.failed) leaveSite(job, siteFiles(result));
}

/** Takes the run in the target folder down, if this event `mayPush`. */
export async function removeFromBranch(job: Job, mayPush: boolean): Promise<void> {
  const { inputs, workspace, report } = job;
  const target = removalTarget({ ...inputs, repository: otherRepository(inputs) });
  if (!mayPush) {
    if (inputs.publish === 'commit') report.problems.push(NOT_REMOVED);
    report.outcome = describeRemoval(target, undefined);
    return;
  }
  const committed = await removeRun(await commitRequest(job, nearestFolder(workspace.root)), target);
  await conclude(job, committed, describeRemoval(target, committed.commit), { ...target, inPlace: false });
}

async function commitRequest(
  { inputs, workspace, options, pages, scratch }: Job,
  root: string,
): Promise<CommitRequest> {
  return {
    clone: workspace.clone ?? (await openClone(root, workspace.access)),
    options: { ...options, root },
    values: { ...inputs, repository: otherRepository(inputs) },
    trigger: readTrigger(),
    pagesSource: async () => (await pages?.site())?.source,
    scratch,
  };
}

/** Reports the push, and has Pages follow it. */
async function conclude(
  { inputs, pages, report }: Job,
  { commit, plan, problems, stoppedBy }: Committed,
  outcome: string,
  place: Pick<CommittedSite, 'branch' | 'folder' | 'inPlace'>,
): Promise<void> {
  report.problems.push(...problems);
  report.outputs.changed = commit !== undefined;
  report.outputs.commit = commit;
  if (inputs.dryRun) report.plans.push(plan);
  report.outcome = inputs.dryRun ? DRY_RUN : outcome;
  if (stoppedBy) {
    report.failed = true;
    report.outcome = `The ${stoppedBy}s stopped the push, and ${place.branch} is as it was.`;
  } else if (pages) {
    const site = {
      ...place,
      isElsewhere: otherRepository(inputs) !== undefined,
      changed: commit !== undefined,
    };
    report.problems.push(...(await bringToPages(pages, site)));
  }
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
