import { setTimeout as sleep } from 'node:timers/promises';
import type { GitResult } from '../git/run.ts';
import { ProblemError } from '../problems/problem.ts';
import { branchOf } from './clone.ts';
import { type Git, READ_HINT, reasonOf } from './git.ts';
import { type CommitDetails, sameContent, type TreeEntry, writeCommit } from './write-commit.ts';

const ATTEMPTS = 8;

/** A branch of origin, and what to commit on it. */
export interface PushPlan {
  git: Git;
  branch: string;
  /** Narrows what is fetched of the branch. */
  fetchFlags: readonly string[];
  /** All that the commit holds. Asked again if the branch moves; there is no `tip` if origin lacks it. */
  contentOn(tip: string | undefined): Promise<TreeEntry[]>;
}

export interface PushSettings extends CommitDetails {
  ignoreLineEndings: boolean;
}

export interface Pushed {
  commit: string;
  parent?: string;
}

/** Where a branch of origin is now, and which branch is origin's default. */
export async function askOrigin(git: Git, branch: string): Promise<{ tip?: string; defaultBranch?: string }> {
  const ref = `refs/heads/${branch}`;
  const listing = await git.run(['ls-remote', '--symref', 'origin', 'HEAD', ref], undefined, READ_HINT);
  const rows = listing.split('\n').map((line) => line.split('\t'));
  return {
    tip: rows.find(([, name]) => name === ref)?.[0],
    defaultBranch: branchOf(/^ref: (\S+)\tHEAD$/m.exec(listing)?.[1] ?? ''),
  };
}

/** Commits on top of the branch and pushes, never by force. Returns nothing if there is no change. */
export async function pushChanges(plan: PushPlan, settings: PushSettings): Promise<Pushed | undefined> {
  const { git, branch } = plan;
  let parent = await fetchTip(plan);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const commit = await writeCommit(git, parent, await plan.contentOn(parent), settings);
    if (parent && (await sameContent(git, parent, commit, settings.ignoreLineEndings))) return undefined;
    // A thin pack would need the branch's old files, which are not fetched.
    const only = ['--no-thin', '--no-follow-tags', '--recurse-submodules=no'];
    const push = await git.attempt(['push', ...only, 'origin', `${commit}:refs/heads/${branch}`]);
    if (push.ok) return { commit, parent };
    // Servers word a lost race in many ways; the branch itself tells whether it was one.
    await sleep(Math.random() * 250 * attempt);
    const tip = await fetchTip(plan);
    if (tip === commit) return { commit, parent };
    if (tip === parent) throw refusal(branch, push);
    parent = tip;
  }
  throw new ProblemError({
    code: 'publish/branch-busy',
    message: `${branch} moved during each of ${ATTEMPTS} attempts to push`,
    hint: 'run this again, and put the jobs that push to it in one concurrency group',
  });
}

async function fetchTip({ git, branch, fetchFlags }: PushPlan): Promise<string | undefined> {
  if (!(await askOrigin(git, branch)).tip) return undefined;
  const tracking = `refs/remotes/origin/${branch}`;
  await git.fetch([...fetchFlags, `+refs/heads/${branch}:${tracking}`]);
  return git.run(['rev-parse', '--verify', tracking]);
}

function refusal(branch: string, push: GitResult): ProblemError {
  const reason = reasonOf(push);
  const message = `the push to ${branch} failed: ${reason}`;
  if (/GH006|GH013|protected branch|rule violation/i.test(reason)) {
    const hint = `let these credentials bypass the protection of ${branch}, or publish to another branch`;
    return new ProblemError({ code: 'publish/protected-branch', message, hint });
  }
  if (
    /error: 40[13]|HTTP 40[13]|permission|not allowed|authentication|could not read Username/i.test(reason)
  ) {
    const hint = 'use credentials that may write to the repository (in a workflow, "contents: write")';
    return new ProblemError({ code: 'publish/push-denied', message, hint });
  }
  return new ProblemError({ code: 'publish/push-failed', message });
}
