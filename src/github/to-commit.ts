import { ProblemError } from '../problems/problem.ts';
import { openClone } from '../publish/clone.ts';
import { prepareCommit } from '../publish/commit.ts';
import { type SiteFile, siteFiles, sizeOf } from '../publish/site.ts';
import { readTrigger } from './event.ts';
import { buildSite, type Job, leaveSite } from './job.ts';

const LARGEST_FILE = 100 * 1024 * 1024;

/** Commits the site, to a branch or in place, and pushes it. */
export async function publishAsCommit(job: Job): Promise<void> {
  const { inputs, workspace, options, scratch, report } = job;
  const clone = workspace.clone ?? (await openClone(workspace.root, workspace.access));
  const prepared = await prepareCommit({ clone, options, values: inputs, trigger: readTrigger(), scratch });
  const result = await buildSite(job, prepared.options);
  if (!result) return;
  const files = inputs.branch ? siteFiles(result) : result.outputs;
  checkFileSizes(files);

  const { commit, problems } = await prepared.push(result);
  report.problems.push(...problems);
  report.outputs.changed = commit !== undefined;
  report.outputs.commit = commit;
  report.outcome = commit
    ? `Pushed ${commit} to ${prepared.branch}.`
    : `${prepared.branch} already holds this site; nothing was committed.`;
  if (commit) await requestPagesBuild(job, prepared.branch);
  leaveSite(job, files);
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

/** A push with the workflow's token may not start a Pages build by itself. */
async function requestPagesBuild({ inputs, pages, report }: Job, branch: string): Promise<void> {
  if (!pages) return;
  const site = await pages.site();
  const served = site ? site.source && (site.source.branch ?? branch) === branch : inputs.branch;
  if (!served) return;
  const reply = await pages.requestBuild();
  if (reply.ok) return;
  report.problems.push({
    severity: 'notice',
    code: 'pages/no-build',
    message: `the commit is pushed, but asking Pages to build it failed: ${reply.message}`,
    hint: `if the site does not update, add "pages: write" to the job's permissions and have Pages serve ${branch}`,
  });
}
