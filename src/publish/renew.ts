import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { messageOf, ProblemError } from '../problems/problem.ts';
import { Git } from './git.ts';
import { checkedOutSince, isNewFolder, writtenSince } from './leftovers.ts';

/** The parts of `.git` that only save downloads, and cannot change what a checkout holds. */
const DOWNLOADS = ['objects', 'shallow', 'lfs'];

/**
 * Deletes what earlier jobs left in and beside our own checkout, as actions/checkout does, and calls `checkOut`.
 * What earlier steps of this job made stays, and wins over a committed file of the same name.
 */
export async function renewWorkspace(
  git: Git,
  jobStart: number,
  checkOut: () => Promise<void>,
): Promise<void> {
  const workspace = git.cwd;
  const gitDir = join(workspace, '.git');
  const kept = await madeSince(git, jobStart);
  const shelf = mkdtempSync(join(gitDir, 'kept-'));
  const shelved: string[] = [];
  try {
    for (const path of kept) {
      renameSync(join(workspace, path), join(shelf, String(shelved.length)));
      shelved.push(path);
    }
    // The repository goes last: its marks let the next job finish a cleaning that fails.
    empty(workspace, ['.git']);
    empty(gitDir, [...DOWNLOADS, basename(shelf)]);
    await checkOut();
  } finally {
    for (const [index, path] of shelved.entries()) replace(join(workspace, path), join(shelf, String(index)));
    rmSync(shelf, { recursive: true });
  }
}

/** The files put there after `start`, and the checkouts made since in subfolders, relative to the workspace. */
async function madeSince({ cwd, access }: Git, start: number): Promise<string[]> {
  const made: string[] = [];
  const folders = [''];
  const newFolders = new Set<string>();
  for (const folder of folders) {
    const entries = readdirSync(join(cwd, folder), { withFileTypes: true });
    const isNew = newFolders.has(dirname(folder)) || isNewFolder(join(cwd, folder), start, cwd);
    if (isNew) newFolders.add(folder);
    const isRepository = folder !== '' && entries.some(({ name }) => name === '.git');
    if (isRepository && (isNew || (await checkedOutSince(new Git(join(cwd, folder), access), start)))) {
      made.push(folder);
      continue;
    }
    for (const entry of entries.filter(({ name }) => name !== '.git')) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else if (isNew || writtenSince(join(cwd, path), start)) made.push(path);
    }
  }
  return made;
}

function empty(folder: string, except: readonly string[]): void {
  try {
    for (const name of readdirSync(folder))
      if (!except.includes(name)) rmSync(join(folder, name), { recursive: true, maxRetries: 3 });
  } catch (error) {
    throw new ProblemError({
      code: 'publish/kept-workspace',
      message: `what an earlier job left in the workspace could not be deleted: ${messageOf(error)}`,
      hint: 'empty the workspace on the runner; a container may have left files that belong to another user',
    });
  }
}

function replace(target: string, source: string): void {
  mkdirSync(dirname(target), { recursive: true });
  rmSync(target, { recursive: true, force: true });
  renameSync(source, target);
}
