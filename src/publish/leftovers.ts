// A self-hosted runner keeps its workspace between jobs. File times tell what this job made from what another left.
import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathInside, realPathSoFar } from '../io/paths.ts';
import { Git, type GitAccess } from './git.ts';
import { readIndex } from './submodules.ts';

/** Whether a file or folder was made or written after `start`, in milliseconds since 1970. */
export function writtenSince(path: string, start: number): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return false;
  // Unpacking gives a new file an old mtime, chown gives an old file a new ctime, and an mtime may lie in the future.
  return stats.ctimeMs > start && Math.max(stats.birthtimeMs || stats.ctimeMs, stats.mtimeMs) > start;
}

/** Whether a folder was made after `start`. All in it was then put there since, even an old file that was moved or linked. */
export function isNewFolder(folder: string, start: number, workspace: string): boolean {
  // Where no birth time is recorded, Node may give the ctime in its place.
  const { birthtimeMs, ctimeMs } = statSync(workspace);
  return birthtimeMs !== ctimeMs && lstatSync(folder).birthtimeMs > start;
}

/** Whether HEAD was checked out after `start`. Cleaning or resetting what was there does not count. */
export async function checkedOutSince(git: Git, start: number): Promise<boolean> {
  const gitDir = await git.query(['rev-parse', '--absolute-git-dir']);
  const written = (name: string) => gitDir !== undefined && writtenSince(join(gitDir, name), start);
  if (written('HEAD')) return true;
  // Git leaves that file alone for a pull, and for a checkout of the commit that it is at.
  if (!written('FETCH_HEAD')) return false;
  const [head, fetched] = (await git.query(['rev-parse', 'HEAD', 'FETCH_HEAD^{commit}']))?.split('\n') ?? [];
  return head !== undefined && (head === fetched || written('ORIG_HEAD'));
}

export interface LeftoverSearch {
  workspace: string;
  root: string;
  /** The commit of the run. */
  commit: string;
  jobStart: number;
  access: GitAccess;
}

/** What git vouches for, by absolute path. */
interface Vouched {
  /** The files that are as committed, and the submodules. */
  intact: Set<string>;
  submoduleCommits: Map<string, string>;
  /** The committed files that should be there. */
  expected: string[];
}

/**
 * The paths in the root, relative to the workspace, that may be an earlier job's doing. A file is in the clear if this
 * job wrote it or made a folder above it, or if it is as committed in a checkout that this job made, or in one that
 * holds the root and is at the run's commit.
 */
export async function findLeftovers(search: LeftoverSearch): Promise<string[]> {
  const { commit, jobStart, access } = search;
  const workspace = realPathSoFar(search.workspace);
  const root = realPathSoFar(search.root);
  const way = pathInside(workspace, root);
  if (way === undefined || !existsSync(root) || !lstatSync(root).isDirectory()) return [];

  const vouched: Vouched = { intact: new Set(), submoduleCommits: new Map(), expected: [] };
  const consultRepository = (folder: string) => {
    // Below the root, even a checkout of the run's commit is a folder that this job never asked for.
    const wanted =
      vouched.submoduleCommits.get(folder) ?? (folder.length <= root.length ? commit : undefined);
    return vouch(new Git(folder, access), wanted, jobStart, vouched);
  };
  let above = workspace;
  for (const name of way.split('/').filter(Boolean)) {
    if (isNewFolder(above, jobStart, workspace)) return [];
    await consultRepository(above);
    above = join(above, name);
  }

  const leftovers: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    if (isNewFolder(folder, jobStart, workspace)) continue;
    await consultRepository(folder);
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== '.git');
    // An empty folder is published too, as a page.
    const paths = entries.length === 0 && folder !== root ? [folder] : [];
    for (const entry of entries) (entry.isDirectory() ? folders : paths).push(join(folder, entry.name));
    for (const path of paths)
      if (!vouched.intact.has(path) && !writtenSince(path, jobStart)) leftovers.push(path);
  }
  const missing = vouched.expected.filter(
    (path) => pathInside(root, path) && wentMissingBefore(path, jobStart),
  );
  return [...leftovers, ...missing].map((path) => pathInside(workspace, path) ?? path).sort();
}

/** Adds the committed files of the repository in git's folder, if there is one that this job can rely on. */
async function vouch(
  git: Git,
  commit: string | undefined,
  jobStart: number,
  vouched: Vouched,
): Promise<void> {
  if (!existsSync(join(git.cwd, '.git'))) return;
  const isThisJobs = await checkedOutSince(git, jobStart);
  if (!isThisJobs && (!commit || (await git.query(['rev-parse', '--verify', 'HEAD'])) !== commit)) return;
  const diff = ['diff', '-z', '--name-only', '--no-renames', '--ignore-submodules', 'HEAD', '--'];
  const changed = new Set(await git.list(diff));
  for (const { path, submoduleCommit } of await readIndex(git)) {
    const absolute = resolve(git.cwd, path);
    if (!changed.has(path)) vouched.intact.add(absolute);
    if (submoduleCommit) vouched.submoduleCommits.set(absolute, submoduleCommit);
    // An earlier job may have deleted a file, or made a sparse checkout.
    if (!isThisJobs) vouched.expected.push(absolute);
  }
}

/** Deleting a file writes to its folder. */
function wentMissingBefore(path: string, start: number): boolean {
  if (lstatSync(path, { throwIfNoEntry: false })) return false;
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  return !writtenSince(folder, start);
}
