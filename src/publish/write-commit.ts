import type { PublishedFile } from '../build/types.ts';
import { type Git, quotePath } from './git.ts';
import { OUR_TRAILER } from './history.ts';

/** A file to commit: its bytes, or the id of a blob that is already stored. */
export type CommitFile = { path: string; content: Uint8Array } | { path: string; blob: string };

/** Paths are relative to the top of the repository. */
export interface Changes {
  write: CommitFile[];
  remove: string[];
}

export interface CommitDetails {
  /** Name, address and time, as `git var` prints them. */
  author: string;
  message: string;
}

/** The path of every file, link and submodule of a commit. */
export function listPaths(git: Git, commit: string): Promise<string[]> {
  return git.list(['ls-tree', '-r', '-z', '--name-only', '--full-tree', commit]);
}

/** Stores files as they are on disk: no filter turns one into an LFS pointer or changes its line endings. */
export async function storeFiles(git: Git, files: readonly PublishedFile[]): Promise<CommitFile[]> {
  const paths = files.map((file) => `${quotePath(file.source)}\n`).join('');
  const blobs = (await git.run(['hash-object', '-w', '--no-filters', '--stdin-paths'], paths)).split('\n');
  return files.map(({ path }, index) => ({ path, blob: blobs[index] ?? '' }));
}

/**
 * Stores a commit and returns its id. It involves no index, work tree or ref, so `.gitignore` hides nothing
 * and whatever the user has staged stays out.
 */
export function writeCommit(
  git: Git,
  parent: string | undefined,
  { write, remove }: Changes,
  { author, message }: CommitDetails,
): Promise<string> {
  const ref = 'refs/make-index/unpushed';
  const data = (bytes: Uint8Array) => [`data ${bytes.length}\n`, bytes, '\n'];
  const stream = [
    `commit ${ref}\nmark :1\nauthor ${author}\ncommitter ${author}\n`,
    ...data(Buffer.from(`${message.trim()}\n\n${OUR_TRAILER}\n`)),
    parent ? `from ${parent}\n` : '',
    ...remove.map((path) => `D ${quotePath(path)}\n`),
    ...write.flatMap((file) =>
      'blob' in file
        ? `M 100644 ${file.blob} ${quotePath(file.path)}\n`
        : [`M 100644 inline ${quotePath(file.path)}\n`, ...data(file.content)],
    ),
    // Resetting the ref keeps fast-import from creating it.
    `\nget-mark :1\nreset ${ref}\n\ndone\n`,
  ];
  const input = Buffer.concat(stream.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  return git.with({}, [['core.ignoreCase', 'false']]).run(['fast-import', '--quiet', '--done'], input);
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
