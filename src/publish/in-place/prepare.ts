import { foldersAbove, foldersOf } from '../../io/paths.ts';
import { RECORD_NAME } from '../../io/reserved.ts';
import { isLoss } from '../../ownership/plan.ts';
import type { BuildResult } from '../../pipeline/types.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { Clone } from '../clone.ts';
import { NOT_OURS } from '../history.ts';
import type { CommitMode, CommitRequest } from '../mode.ts';
import { filesIn, readTree, storeOutputs, type TreeEntry } from '../objects.ts';
import type { Content } from '../push.ts';
import { fetchTip, fetchTipWithoutRef, findRemote } from '../remote.ts';
import { readOnlyClone } from '../scratch.ts';
import { stepsBetween } from '../steps.ts';
import { committedVersions, missingFromBranch } from './committed.ts';
import { recordToCommit } from './record.ts';
import { settleClone } from './settle.ts';

/** Prepares to commit the generated files, and only those, beside their sources. */
export async function prepareInPlace(request: CommitRequest): Promise<CommitMode> {
  const { options, trigger, scratch } = request;
  const { dryRun } = request.values;
  const clone = dryRun ? await readOnlyClone(request.clone, scratch) : request.clone;
  const { git, prefix } = clone;
  const branch = clone.branch ?? trigger.branch;
  if (!branch) {
    throw new ProblemError({
      code: 'publish/no-branch',
      message: 'there is no branch to commit on: HEAD is detached, and no branch started this run',
      hint: 'check out a branch, or name a branch to publish to',
    });
  }
  await findRemote(clone);
  const fetchNewest = () => (dryRun ? fetchTipWithoutRef(git, branch) : fetchTip(git, branch));
  const tip = existing(await fetchNewest(), branch);
  const files = filesIn(await readTree(git, tip));
  const theirs = await changedByOthers(clone, tip);
  return {
    branch,
    options: {
      ...options,
      out: false,
      write: true,
      dryRun,
      // Readers get the branch, so the pages describe that and not the work tree.
      gitignore: true,
      gitignoreIsFinal: true,
      substitutes: await committedVersions(clone, tip, files, scratch),
      review: (result) => missingFromBranch(result, { branch, prefix, files, theirs }),
    },
    async plan(result) {
      const outputs = await storeOutputs(git, result.outputs, prefix);
      const contentOn = (newest?: string) => addTo(clone, branch, existing(newest, branch), outputs, result);
      return { git, pushingGit: git, branch, fetchTip: fetchNewest, contentOn };
    },
    async settle(result, { tip: newest = tip }) {
      const paths = [...result.outputs.map(({ path }) => path), ...result.obsolete, RECORD_NAME];
      const isOnlyOurs = (await changedByOthers(clone, newest)).size === 0;
      return settleClone(clone, newest, new Set(paths.map((path) => prefix + path)), isOnlyOurs);
    },
  };
}

function existing(tip: string | undefined, branch: string): string {
  if (tip) return tip;
  throw new ProblemError({
    code: 'publish/no-branch',
    message: `origin has no branch ${branch} to commit on`,
    hint: `push ${branch} first`,
  });
}

/** What someone has written or deleted since this build's commit. It is newer than what the build made. */
async function changedByOthers({ git, head }: Clone, tip: string): Promise<Set<string>> {
  const names = ['-z', '--format=', '--name-only', '--no-renames'];
  return new Set(await git.list(['log', ...names, ...NOT_OURS, tip, `^${head}`, '--']));
}

async function addTo(
  clone: Clone,
  branch: string,
  tip: string,
  outputs: TreeEntry[],
  result: BuildResult,
): Promise<Content> {
  const { git, prefix, head } = clone;
  const theirs = await changedByOthers(clone, tip);
  const files = filesIn(await readTree(git, tip));
  // A page inside a submodule would turn the submodule into a plain folder, and one in place of a folder
  // would delete it.
  const folders = foldersOf(files);
  const notFolders = new Set(files.map(({ path }) => path));
  const isOurs = (path: string) =>
    !theirs.has(path) && !folders.has(path) && !foldersAbove(path).some((folder) => notFolders.has(folder));
  const written = outputs.filter(({ path }) => isOurs(path));
  const recordPath = prefix + RECORD_NAME;
  const deleted = result.obsolete.map((path) => prefix + path).filter(isOurs);
  const replaced = new Set([...deleted, ...written.map(({ path }) => path), recordPath]);
  const newer = await git.list(['diff-tree', '-r', '-z', '--name-only', '--diff-filter=AM', head, tip]);
  const unseen = newer.filter((path) => path.startsWith(prefix) && !replaced.has(path));
  const earlierRecord = files.find(({ path }) => path === recordPath);
  const record = await recordToCommit(clone, result.record, earlierRecord, unseen);
  const after = [...files.filter(({ path }) => !replaced.has(path)), ...written, ...record];
  // The same files have been planned and judged in the root, so there is no more to tell.
  const inRoot = new Map(result.plan?.steps.map(({ path, owner }) => [prefix + path, owner]));
  const steps = stepsBetween(files, after, ({ path }, action) => {
    const owner = replaced.has(path) ? (inRoot.get(path) ?? 'site') : 'other';
    return { owner, backup: isLoss({ action, owner }) ? 'git' : undefined };
  });
  const own = steps.filter(({ path }) => replaced.has(path) || inRoot.has(path));
  return {
    files: after,
    plan: { destination: 'branch', name: branch, steps: own, omitted: [], backups: tip },
    problems: [],
  };
}
