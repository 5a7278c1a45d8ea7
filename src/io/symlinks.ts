import { realpathSync, statSync } from 'node:fs';
import type { Problem } from '../problems/problem.ts';
import { causeOf, codeOf } from './errors.ts';
import { pathInside } from './paths.ts';

export interface LinkTarget {
  /** Relative to the root, without a final slash. */
  path: string;
  isFolder: boolean;
}

export function skippedLink(file: string, reason: string): Problem {
  return {
    severity: 'warning',
    code: 'file/symlink',
    file,
    message: `is a symbolic link that ${reason}, and was skipped`,
  };
}

/** Where `file` really is, or why it must not be followed. */
export function resolveLink(location: string, file: string): LinkTarget | string {
  try {
    const real = realpathSync.native(location + file);
    const path = pathInside(location, real);
    if (path === undefined) return 'leaves the root';
    const stats = statSync(real);
    if (!stats.isFile() && !stats.isDirectory()) return 'leads to neither a file nor a folder';
    return { path, isFolder: stats.isDirectory() };
  } catch (thrown) {
    const code = codeOf(thrown);
    if (code === 'ELOOP') return 'loops';
    return code === 'ENOENT' || code === 'ENOTDIR' ? 'dangles' : `cannot be followed: ${causeOf(code)}`;
  }
}
