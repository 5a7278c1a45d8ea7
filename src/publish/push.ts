import { setTimeout as sleep } from 'node:timers/promises';
import type { GitResult } from '../git/run.ts';
import type { Plan, Step } from '../ownership/plan.ts';
import { type FailOn, type Problem, ProblemError, stoppedBy } from '../problems/problem.ts';
import type { Git } from './git.ts';
import { type CommitDetails, sameContent, type TreeEntry, writeCommit, writeTree } from './objects.ts';
import { refusal } from './refusal.ts';
import { gitFaultMayPass } from './retry.ts';

/** Each lost race lets another job through, so this many jobs can publish at once. */
const ATTEMPTS = 20;
const TRIES_ON_ONE_TIP = 3;

/** All that a commit holds, and what the user should hear about it. */
export interface Content {
  files: TreeEntry[];
  plan: Plan;
  problems: Problem[];
  /** There is nothing to do, not even to the history. */
  isIdle?: boolean;
}

/** A branch of origin, and what to commit on it. */
export interface PushPlan {
  git: Git;
  /** The same, with the user's hooks. */
  pushingGit: Git;
  branch: string;
  /** Gives the commit that it is at now, or nothing if origin lacks it. */
  fetchTip(): Promise<string | undefined>;
  /** The commit replaces the branch's history. */
  singleCommit?: boolean;
  /** Asked again if the branch moves. There is no `tip` if origin lacks the branch. */
  contentOn(tip: string | undefined): Promise<Content>;
}

export interface PushSettings extends CommitDetails {
  ignoreLineEndings: boolean;
  /** A path at which an index may be made. */
  indexFile: string;
  failOn: FailOn;
  /** Stop before the commit is made. */
  dryRun: boolean;
}

export interface Pushed {
  /** Where the branch is now. */
  tip: string | undefined;
  /** Whether a commit was pushed. */
  changed: boolean;
  plan: Plan;
  problems: Problem[];
  /** Set if the plan's problems have stopped it. */
  stoppedBy?: 'error' | 'warning';
}

/** Commits and pushes. A push succeeds only over the tip that the commit was made for. */
export async function pushChanges(plan: PushPlan, settings: PushSettings): Promise<Pushed> {
  const { git, branch, singleCommit } = plan;
  let tip = await plan.fetchTip();
  let failures = 0;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const { files, isIdle, ...told } = await plan.contentOn(tip);
    const unchanged = { ...told, tip, changed: false };
    const stop = stoppedBy(told.problems, settings.failOn === 'never' ? 'error' : settings.failOn);
    // The notices tell of what the push does.
    if (stop)
      return {
        ...unchanged,
        stoppedBy: stop,
        problems: told.problems.filter(({ severity }) => severity !== 'notice'),
      };
    if (isIdle) return { ...unchanged, plan: withoutChanges(told.plan) };
    const tree = await writeTree(git, files, settings.indexFile);
    if (tip && (await isUpToDate(plan, tip, tree, settings)))
      return { ...unchanged, plan: withoutChanges(told.plan) };
    if (settings.dryRun) return unchanged;
    const commit = await writeCommit(git, tree, singleCommit ? undefined : tip, settings);
    const pushed = { ...told, tip: commit, changed: true };
    const answer = await push(plan, commit, tip);
    if (answer.ok) return pushed;
    // Servers word a lost race in many ways; the branch itself tells whether it was one.
    await sleep(Math.random() * 250 * Math.min(attempt, 3));
    const newTip = await plan.fetchTip();
    if (newTip === commit) return pushed;
    const rivalIsStillPushing = /\.lock': File exists/.test(answer.stderr);
    const mayPass = rivalIsStillPushing || gitFaultMayPass(answer.stderr);
    if (newTip === tip && !(mayPass && ++failures < TRIES_ON_ONE_TIP))
      throw refusal(branch, answer, singleCommit);
    if (newTip !== tip) failures = 0;
    tip = newTip;
  }
  throw new ProblemError({
    code: 'publish/branch-busy',
    message: `${branch} moved during each of ${ATTEMPTS} attempts to push`,
    hint: 'run this again, and put the jobs that push to it in one concurrency group',
  });
}

/** Under `core.autocrlf`, files that differ only in their line ends stay as they are. */
function withoutChanges(plan: Plan): Plan {
  const steps = plan.steps.map((step): Step => ({ ...step, action: 'leave' }));
  return { ...plan, steps, dropsHistory: undefined };
}

async function isUpToDate(
  { git, singleCommit }: PushPlan,
  tip: string,
  tree: string,
  { ignoreLineEndings }: PushSettings,
): Promise<boolean> {
  // Only the commit's own text still names its parents in a shallow repository.
  if (singleCommit && /^tree \w+\nparent /.test(await git.run(['cat-file', 'commit', tip]))) return false;
  return sameContent(git, tip, tree, ignoreLineEndings);
}

function push({ pushingGit, branch, singleCommit }: PushPlan, commit: string, tip = ''): Promise<GitResult> {
  const ref = `refs/heads/${branch}`;
  const rest = ['--no-follow-tags', '--recurse-submodules=no', 'origin', `${commit}:${ref}`];
  // Our commits hold no LFS objects, so the hook that pushes them need not look.
  const git = pushingGit.with({ GIT_LFS_SKIP_PUSH: '1' });
  // A thin pack would need the branch's old files, which are not fetched.
  if (!singleCommit) return git.attempt(['push', '--no-thin', ...rest]);
  // Only a thin pack leaves out what a commit shares with one that is not its parent. Without a window for
  // deltas it needs none of the old files.
  return git
    .with({}, [['pack.window', '0']])
    .attempt(['push', '--thin', `--force-with-lease=${ref}:${tip}`, ...rest]);
}
