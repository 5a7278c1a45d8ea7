import { holdsSomeonesWork, type Lineage, OUR_TRAILER } from '../../ownership/branch.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { Git } from '../git.ts';
import type { CommitRequest } from '../mode.ts';
import { askOrigin, fetchBranch, TIP_WITHOUT_FILES } from '../remote.ts';
import type { Destination } from './destination.ts';

const COMMITS_ONLY = ['--filter=tree:0'];

/** Throws if replacing the branch's content would remove sources, or someone's work. */
export async function guardBranch(request: CommitRequest, destination: Destination): Promise<void> {
  const { branch, folder, singleCommit = false } = destination.target;
  const { tip, defaultBranch } = await askOrigin(destination.git, branch);
  const isDefault =
    branch === defaultBranch || (destination.isOrigin && branch === request.trigger.defaultBranch);
  if (await isSource(request, destination, tip)) throw reserved(branch, 'source');
  // Another repository may well exist only to hold the site, on its default branch.
  if (isDefault && (destination.isOrigin || singleCommit)) throw reserved(branch, 'default', singleCommit);

  if (!tip || request.options.overwrite || branch === 'gh-pages') return;
  if (!isDefault && branch === (await request.pagesSource?.())?.branch) return;
  const lineage = await readLineage(request, destination, isDefault ? undefined : defaultBranch);
  if (!lineage || !holdsSomeonesWork(lineage, { isDefault, losesHistory: singleCommit, isWhole: !folder }))
    return;
  throw new ProblemError({
    code: 'publish/foreign-branch',
    message: `will not replace the content of ${branch}, which holds someone's work and no site of ours`,
    hint: `name a new branch such as gh-pages, or set overwrite once if the site is to replace what ${branch} holds`,
  });
}

function reserved(branch: string, role: string, singleCommit = false): ProblemError {
  return new ProblemError({
    code: 'publish/source-branch',
    message: `will not replace the ${singleCommit ? 'history' : 'content'} of ${branch}, which is the ${role} branch`,
    hint: singleCommit
      ? 'name a branch that is not the default, such as gh-pages'
      : 'name a branch such as gh-pages, or none to commit the generated files in place',
  });
}

async function isSource(
  { clone, trigger }: CommitRequest,
  { target, isOrigin, newRepository }: Destination,
  tip: string | undefined,
): Promise<boolean> {
  const sources = [clone.branch, trigger.branch].filter(Boolean);
  const isNamed = sources.includes(target.branch);
  if (isOrigin && sources.length > 0) return isNamed;
  // Without a name to go by, any branch that holds the commit being built may be the source. So may a branch
  // of the same name elsewhere, as that may be origin under another address.
  if (!tip || !(isOrigin || isNamed)) return false;
  const git = await newRepository();
  const commits = await commitsOf(git, await fetchBranch(git, target.branch, COMMITS_ONLY));
  return commits.includes(clone.head);
}

/** Gives nothing for a branch that we started. */
async function readLineage(
  request: CommitRequest,
  destination: Destination,
  defaultBranch: string | undefined,
): Promise<Lineage | undefined> {
  const { branch } = destination.target;
  const git = await destination.newRepository();
  const tip = await fetchBranch(git, branch, COMMITS_ONLY);
  const commits = await commitsOf(git, tip, '--first-parent');
  const ours = new Set(await commitsOf(git, tip, `--grep=^${OUR_TRAILER}$`));
  if (ours.has(commits.at(-1) ?? '')) return undefined;

  const ofDefault = defaultBranch
    ? await commitsOf(git, await fetchBranch(git, defaultBranch, COMMITS_ONLY))
    : [];
  const shared = new Set([...ofDefault, ...(await sourceCommits(request))]);
  const own = commits.filter((commit) => !shared.has(commit));
  const newest = await fetchBranch(destination.git, branch, TIP_WITHOUT_FILES);
  return {
    sharesHistory: own.length < commits.length,
    hasOurCommit: own.some((commit) => ours.has(commit)),
    names: await destination.git.list(['ls-tree', '-z', '--name-only', '--full-tree', newest]),
  };
}

async function sourceCommits({ clone, options }: CommitRequest): Promise<string[]> {
  const isShallow = (await clone.git.run(['rev-parse', '--is-shallow-repository'])) === 'true';
  const history = isShallow ? await options.fullHistory?.() : undefined;
  return commitsOf(history ? clone.git.with({ GIT_DIR: history.gitDir }) : clone.git, clone.head);
}

/** Newest first. */
async function commitsOf(git: Git, tip: string, ...flags: string[]): Promise<string[]> {
  return (await git.run(['rev-list', ...flags, tip, '--'])).split('\n');
}
