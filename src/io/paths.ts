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
