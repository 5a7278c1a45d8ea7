import { rm } from 'node:fs/promises';
import type { Output, PublishedFile } from '../pipeline/types.ts';
import { type Git, quotePath } from './git.ts';
import { OUR_TRAILER } from './history.ts';

/** A file, link or submodule of a commit. */
export interface TreeEntry {
  /** Relative to the top of the repository. */
  path: string;
  /** The entry as `git ls-tree` prints it, which also keeps a name that is not UTF-8. */
  line: string;
}

export interface CommitDetails {
  name: string;
  email: string;
  message: string;
  /** A path at which an index may be made, in place of the user's. */
  indexFile: string;
}

// This index never meets a file system, so it must take every name as it is.
const PLAIN_INDEX = [
  'ignoreCase',
  'protectNTFS',
  'protectHFS',
  'splitIndex',
  'sparseCheckout',
  'fsmonitor',
].map((key) => [`core.${key}`, 'false'] as const);

export async function readTree(git: Git, commit: string): Promise<TreeEntry[]> {
  const list = ['ls-tree', '-r', '--full-tree', commit];
  const [paths, quoted] = await Promise.all([
    git.list([...list, '-z', '--name-only']),
    git.with({}, [['core.quotePath', 'true']]).run(list),
  ]);
  const lines = quoted.split('\n');
  return paths.map((path, index) => ({ path, line: lines[index] ?? '' }));
}

/** Stores generated files, to stand in `folder`. */
export async function storeOutputs(git: Git, outputs: readonly Output[], folder = ''): Promise<TreeEntry[]> {
  const stream = outputs.flatMap(({ content }, index) => [
    Buffer.from(`blob\nmark :${index + 1}\ndata ${content.length}\n`),
    content,
    Buffer.from(`\nget-mark :${index + 1}\n`),
  ]);
  return entriesOf(outputs, folder, await git.run(['fast-import', '--quiet'], Buffer.concat(stream)));
}

/** Stores files as they are on disk: no filter turns one into an LFS pointer or changes its line endings. */
export async function storeFiles(
  git: Git,
  files: readonly PublishedFile[],
  folder: string,
): Promise<TreeEntry[]> {
  const paths = files.map((file) => `${quotePath(file.source)}\n`).join('');
  return entriesOf(
    files,
    folder,
    await git.run(['hash-object', '-w', '--no-filters', '--stdin-paths'], paths),
  );
}

function entriesOf(files: readonly { path: string }[], folder: string, blobLines: string): TreeEntry[] {
  const blobs = blobLines.split('\n');
  return files.map((file, index) => {
    const path = folder + file.path;
    return { path, line: `100644 blob ${blobs[index]}\t${quotePath(path)}` };
  });
}

/**
 * Stores a commit with exactly these entries, of which the last wins a path, and returns its id. It involves
 * no work tree and no ref, so `.gitignore` hides nothing and whatever the user has staged stays out.
 */
export async function writeCommit(
  git: Git,
  parent: string | undefined,
  entries: readonly TreeEntry[],
  { name, email, message, indexFile }: CommitDetails,
): Promise<string> {
  const identity = {
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: email,
    GIT_COMMITTER_NAME: name,
    GIT_COMMITTER_EMAIL: email,
  };
  const own = git.with({ ...identity, GIT_INDEX_FILE: indexFile }, PLAIN_INDEX);
  // Git appends to an index much faster than it inserts.
  const sorted = entries.toSorted((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  await rm(indexFile, { force: true });
  await own.run(['update-index', '--index-info'], sorted.map((entry) => `${entry.line}\n`).join(''));
  // The files that a branch keeps are not fetched.
  const tree = await own.run(['write-tree', '--missing-ok']);
  return own.run(
    ['commit-tree', tree, ...(parent ? ['-p', parent] : [])],
    `${message.trim()}\n\n${OUR_TRAILER}\n`,
  );
}

/** Whether two commits hold the same files, perhaps but for their line endings. */
export async function sameContent(
  git: Git,
  a: string,
  b: string,
  ignoreLineEndings: boolean,
): Promise<boolean> {
  const compare = ['diff-tree', '-r', '--no-renames', a, b];
  const changed = await git.run([...compare, '--name-status']);
  if (!changed) return true;
  if (!ignoreLineEndings || /^[^M]/m.test(changed)) return false;
  const counts = await git.run([...compare, '--numstat', '--ignore-cr-at-eol']);
  return counts.split('\n').every((line) => !line || line.startsWith('0\t0\t'));
}
