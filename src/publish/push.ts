import { setTimeout as sleep } from 'node:timers/promises';
import type { GitResult } from '../git/run.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { type Git, reasonOf } from './git.ts';
import { type CommitDetails, sameContent, type TreeEntry, writeCommit, writeTree } from './objects.ts';
import { fetchTip } from './remote.ts';
import { gitFaultMayPass } from './retry.ts';

/** Each lost race lets another job through, so this many jobs can publish at once. */
const ATTEMPTS = 20;
const TRIES_ON_ONE_TIP = 3;

/** All that a commit holds, and what the user should hear about it. */
export interface Content {
  files: TreeEntry[];
  problems: Problem[];
}

/** A branch of origin, and what to commit on it. */
export interface PushPlan {
  git: Git;
  /** The same, with the user's hooks. */
  pushingGit: Git;
  branch: string;
  /** Narrows what is fetched of the branch. */
  fetchFlags: readonly string[];
  /** The commit replaces the branch's history. */
  singleCommit?: boolean;
  /** Asked again if the branch moves. There is no `tip` if origin lacks the branch. */
  contentOn(tip: string | undefined): Promise<Content>;
}

export interface PushSettings extends CommitDetails {
  ignoreLineEndings: boolean;
  /** A path at which an index may be made. */
  indexFile: string;
}

export interface Pushed {
  /** Where the branch is now. */
  tip: string;
  /** False if the branch held the content already. */
  changed: boolean;
  problems: Problem[];
}

/** Commits and pushes. A push succeeds only over the tip that the commit was made for. */
export async function pushChanges(plan: PushPlan, settings: PushSettings): Promise<Pushed> {
  const { git, branch, fetchFlags, singleCommit } = plan;
  let tip = await fetchTip(git, branch, fetchFlags);
  let failures = 0;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const { files, problems } = await plan.contentOn(tip);
    const tree = await writeTree(git, files, settings.indexFile);
    if (tip && (await isUpToDate(plan, tip, tree, settings))) return { tip, changed: false, problems };
    const commit = await writeCommit(git, tree, singleCommit ? undefined : tip, settings);
    const pushed = { tip: commit, changed: true, problems };
    const answer = await push(plan, commit, tip);
    if (answer.ok) return pushed;
    // Servers word a lost race in many ways; the branch itself tells whether it was one.
    await sleep(Math.random() * 250 * Math.min(attempt, 3));
    const newTip = await fetchTip(git, branch, fetchFlags);
    if (newTip === commit) return pushed;
    const rivalIsStillPushing = /\.lock': File exists/.test(answer.stderr);
    const mayPass = rivalIsStillPushing || gitFaultMayPass(answer.stderr);
    if (newTip === tip && !(mayPass && ++failures < TRIES_ON_ONE_TIP)) throw refusal(branch, answer);
    if (newTip !== tip) failures = 0;
    tip = newTip;
  }
  throw new ProblemError({
    code: 'publish/branch-busy',
    message: `${branch} moved during each of ${ATTEMPTS} attempts to push`,
    hint: 'run this again, and put the jobs that push to it in one concurrency group',
  });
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

function refusal(branch: string, answer: GitResult): ProblemError {
  const reason = reasonOf(answer) || 'the pre-push hook refused it';
  const message = `the push to ${branch} failed: ${reason}`;
  if (/GH006|GH013|protected branch|rule violation/i.test(reason)) {
    const hint = `let these credentials bypass the protection of ${branch}, or publish to another branch`;
    return new ProblemError({ code: 'publish/protected-branch', message, hint });
  }
  if (
    /error: 40[13]|HTTP 40[13]|permission|not allowed|authentication|could not read Username/i.test(reason)
  ) {
    const hint =
      'use credentials that may write to the repository (in a workflow, "contents: write", or a token for the other repository)';
    return new ProblemError({ code: 'publish/push-denied', message, hint });
  }
  return new ProblemError({ code: 'publish/push-failed', message });
}
