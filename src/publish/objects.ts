import { rm } from 'node:fs/promises';
import { type BranchEntry, OUR_TRAILER } from '../ownership/branch.ts';
import type { Output, PublishedFile } from '../pipeline/types.ts';
import { type Git, quotePath, unquotePath } from './git.ts';

// Reads and writes git's objects, with no work tree and no ref.

export interface TreeEntry extends BranchEntry {
  /** The entry as `git ls-tree` prints it, which also keeps a name that is not UTF-8. */
  line: string;
}

export interface CommitDetails {
  name: string;
  email: string;
  message: string;
  signed: boolean;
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

/** All that a commit holds, each folder before its content. */
export async function readTree(git: Git, commit: string): Promise<TreeEntry[]> {
  const quoting = git.with({}, [['core.quotePath', 'true']]);
  const listing = await quoting.run(['ls-tree', '-r', '-t', '--full-tree', commit]);
  return (listing ? listing.split('\n') : []).map((line) => {
    const tab = line.indexOf('\t');
    const id = line.slice(line.lastIndexOf(' ', tab) + 1, tab);
    return { path: unquotePath(line.slice(tab + 1)), id, isFolder: line.startsWith('04'), line };
  });
}

/** The files, links and submodules among the entries. */
export function filesIn(entries: readonly TreeEntry[]): TreeEntry[] {
  return entries.filter((entry) => !entry.isFolder);
}

/** Whether an entry is neither a folder, a symbolic link nor a submodule. */
export function isPlainFile({ line }: TreeEntry): boolean {
  return line.startsWith('100');
}

export function isSymbolicLink({ line }: TreeEntry): boolean {
  return line.startsWith('120');
}

export function isSubmodule({ line }: TreeEntry): boolean {
  return line.startsWith('160');
}

/** The same for two entries only if git would see no change between them. */
export function versionOf({ line, id, path }: TreeEntry): string {
  return `${line.slice(0, line.indexOf(' '))} ${id} ${path}`;
}

/** The size of each of the blobs. */
export async function sizesOf(git: Git, ids: readonly string[]): Promise<number[]> {
  if (ids.length === 0) return [];
  const sizes = await git.run(['cat-file', '--batch-check=%(objectsize)'], `${ids.join('\n')}\n`);
  return sizes.split('\n').map(Number);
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

/** The ids that files on disk would have, or none if one of them cannot be read. Nothing is stored. */
export async function idsOfFiles(git: Git, sources: readonly string[]): Promise<string[]> {
  const input = sources.map((source) => `${quotePath(source)}\n`).join('');
  const { ok, stdout } = await git.attempt(['hash-object', '--no-filters', '--stdin-paths'], { input });
  return ok ? stdout.split('\n') : [];
}

function entriesOf(files: readonly { path: string }[], folder: string, blobLines: string): TreeEntry[] {
  const ids = blobLines.split('\n');
  return files.map((file, index) => {
    const path = folder + file.path;
    const id = ids[index] ?? '';
    return { path, id, isFolder: false, line: `100644 blob ${id}\t${quotePath(path)}` };
  });
}

/**
 * Stores a tree of exactly these files, of which the last wins a path, and returns the id of its `folder`.
 * It uses `indexFile` in place of the user's index, so whatever they have staged stays out.
 */
export async function writeTree(
  git: Git,
  files: readonly TreeEntry[],
  indexFile: string,
  folder = '',
): Promise<string> {
  const own = git.with({ GIT_INDEX_FILE: indexFile }, PLAIN_INDEX);
  // Git appends to an index much faster than it inserts.
  const sorted = files
    .filter(({ path }) => path.startsWith(folder))
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  await rm(indexFile, { force: true });
  await own.run(['update-index', '--index-info'], sorted.map((entry) => `${entry.line}\n`).join(''));
  // The files that a branch keeps are not fetched.
  return own.run(['write-tree', '--missing-ok', ...(folder ? [`--prefix=${folder}`] : [])]);
}

export function writeCommit(
  git: Git,
  tree: string,
  parent: string | undefined,
  { name, email, message, signed }: CommitDetails,
): Promise<string> {
  const identity = {
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: email,
    GIT_COMMITTER_NAME: name,
    GIT_COMMITTER_EMAIL: email,
  };
  return git
    .with(identity)
    .run(
      ['commit-tree', ...(signed ? ['-S'] : []), ...(parent ? ['-p', parent] : []), tree],
      `${message.trim()}\n\n${OUR_TRAILER}\n`,
      signed
        ? "git's commit.gpgsign asks for a signature: make the key available, or turn that off"
        : undefined,
    );
}

/** Whether two trees hold the same files, perhaps but for their line endings. */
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
