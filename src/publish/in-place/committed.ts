import fs from 'node:fs';
import { join } from 'node:path';
import { foldersAbove } from '../../io/paths.ts';
import type { BuildResult } from '../../pipeline/types.ts';
import type { Problem } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import type { Clone } from '../clone.ts';
import type { Git } from '../git.ts';
import { isPlainFile, sizesOf, type TreeEntry } from '../objects.ts';

// Where the branch on origin differs from the work tree that the build reads.

const MOST_NAMED = 5;

/**
 * Copies out the branch's version of each file that has other bytes on disk: it has been edited, or Git LFS or
 * a change of line ends has filtered it. Returns the copies by their path in the root.
 */
export async function committedVersions(
  { git, prefix }: Clone,
  tip: string,
  files: TreeEntry[],
  scratch: string,
): Promise<Map<string, string>> {
  const onDisk = files
    .filter((file) => file.path.startsWith(prefix) && isPlainFile(file))
    .flatMap((file) => {
      const size = sizeOnDisk(join(git.cwd, file.path));
      return size === undefined ? [] : [{ ...file, size }];
    });
  const sizes = await sizesOf(
    git,
    onDisk.map(({ id }) => id),
  );
  const names = ['-z', '--name-only', '--no-renames', '--no-relative', '--ignore-submodules'];
  const edited = new Set(await git.list(['diff', ...names, tip, '--']));
  const differing = onDisk.flatMap((file, index) => {
    const size = sizes[index] ?? 0;
    return size !== file.size || edited.has(file.path) ? [{ ...file, size }] : [];
  });
  const folder = fs.mkdtempSync(join(scratch, 'committed-'));
  await copyBlobs(git, differing, folder);
  return new Map(differing.map(({ path, id }) => [path.slice(prefix.length), join(folder, id)]));
}

function sizeOnDisk(path: string): number | undefined {
  try {
    const stats = fs.lstatSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/** Writes each blob to a file that is named by its id. One git prints them all, each after a line of its id. */
async function copyBlobs(git: Git, blobs: { id: string; size: number }[], folder: string): Promise<void> {
  if (blobs.length === 0) return;
  const all = fs.openSync(join(folder, 'all'), 'w+');
  try {
    const input = blobs.map(({ id }) => `${id}\n`).join('');
    await git.stream(['cat-file', '--batch=%(objectname)'], { input, outputFile: all });
    let position = 0;
    for (const { id, size } of blobs) {
      const content = Buffer.alloc(size);
      fs.readSync(all, content, 0, size, position + id.length + 1);
      fs.writeFileSync(join(folder, id), content);
      position += id.length + size + 2;
    }
  } finally {
    fs.closeSync(all);
  }
}

interface Branch {
  branch: string;
  prefix: string;
  files: TreeEntry[];
  /** What others have changed there since HEAD. Their own run will mend the pages. */
  theirs: ReadonlySet<string>;
}

/** Warns of the published files and the sidecars that are not committed, or not pushed. */
export function missingFromBranch(result: BuildResult, { branch, prefix, files, theirs }: Branch): Problem[] {
  // On macOS git stores NFC, whatever the disk has.
  const held = new Set([...files.map(({ path }) => path), ...theirs].map((path) => path.normalize()));
  // A submodule or a symbolic link stands for all that is in it.
  const isHeld = (path: string) => held.has(path) || foldersAbove(path).some((folder) => held.has(folder));
  const isMissing = (path: string) => !isHeld((prefix + path).normalize());
  const published = result.files().map(({ path }) => path);
  const sidecars = result.verdicts().flatMap(({ path, fate }) => (fate === 'sidecar' ? path : []));
  return [
    ...notOnBranch(
      published.filter(isMissing),
      `is not on origin's ${branch}, so links to it will be dead there`,
    ),
    ...notOnBranch(
      sidecars.filter(isMissing),
      `is not on origin's ${branch}, but shapes the pages there until a build without it`,
    ),
  ];
}

function notOnBranch([file, ...others]: string[], message: string): Problem[] {
  if (file === undefined) return [];
  const likewise = others.length > 0 ? `; nor are ${namedUpTo(MOST_NAMED, others)}` : '';
  return [
    {
      severity: 'warning',
      code: 'publish/not-on-branch',
      file,
      message: message + likewise,
      hint: 'commit and push it first, or exclude it, or publish to a branch, which takes the files too',
    },
  ];
}
