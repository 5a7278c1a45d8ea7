import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** The usual file systems there take `A` and `a` for one name. */
export const IGNORES_CASE = process.platform === 'darwin' || process.platform === 'win32';

/** `path` relative to `folder`, with forward slashes; nothing if it lies outside. */
export function pathInside(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way === '..' || way.startsWith(`..${sep}`) || isAbsolute(way) ? undefined : way.replaceAll(sep, '/');
}

/** Resolves the symbolic links in as much of an absolute path as exists. */
export function realPathSoFar(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathSoFar(dirname(path)), basename(path));
  }
}

export function withFinalSlash(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}

/** The folder of a path with forward slashes: empty, or with a final slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The folders that a path lies in, outermost first: `a` and `a/b` for `a/b/c`. */
export function foldersAbove(path: string): string[] {
  return Array.from(path.matchAll(/\//g), (slash) => path.slice(0, slash.index));
}

/** Every folder that holds one of the files, each after its parent and without a final slash. */
export function foldersOf(files: readonly { path: string }[]): Set<string> {
  const folders = new Set<string>();
  for (const { path } of files) {
    if (folders.has(folderOf(path).slice(0, -1))) continue;
    for (const folder of foldersAbove(path)) folders.add(folder);
  }
  return folders;
}

/** One spelling for all the paths that the file system takes for the same. */
export function spellingOnDisk(path: string): string {
  return IGNORES_CASE ? path.normalize().toLowerCase() : path;
}

export function isSameName(a: string, b: string): boolean {
  return a === b || (IGNORES_CASE && a.length === b.length && a.toLowerCase() === b.toLowerCase());
}
