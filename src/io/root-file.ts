import { lstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { pathInside } from './paths.ts';
import { acceptText, readTextFile } from './read.ts';
import { isReserved } from './reserved.ts';
import { resolveLink, skippedLink } from './symlinks.ts';

/**
 * Reads a file that steers the build, such as a template or the config. Gives nothing if it is missing,
 * or is a link that must not be followed. Any other fault stops the build.
 */
export function readRootFile(
  location: string,
  path: string,
  limit: number,
  problems: Problem[],
): Source | undefined {
  const absolute = resolve(location, path);
  const inside = pathInside(location, absolute);
  const file = inside ?? absolute;
  if (!exists(absolute)) return undefined;
  const target = inside === undefined ? undefined : resolveLink(location, inside);
  const isSecret = typeof target === 'object' && target.path.split('/').some((name) => isReserved(name));
  if (typeof target === 'string' || isSecret) {
    problems.push(skippedLink(file, typeof target === 'string' ? target : "leads into git's own files"));
    return undefined;
  }
  if (statSync(absolute, { throwIfNoEntry: false })?.isFile() === false) {
    throw new ProblemError({ code: 'file/unreadable', file, message: 'must be a file' });
  }
  const faults: Problem[] = [];
  const text = acceptText(readTextFile(absolute, limit), file, faults);
  if (text === undefined && faults[0]) throw new ProblemError({ ...faults[0], hint: undefined });
  problems.push(...faults);
  return new Source(file, text ?? '');
}

/** The same for a file that an option names, which must be there. */
export function readNamedFile(
  location: string,
  option: string,
  path: string,
  limit: number,
  problems: Problem[],
): Source {
  const source = readRootFile(location, path, limit, problems);
  if (source) return source;
  throw new ProblemError({
    code: 'file/missing',
    file: path,
    message: `is named by ${option}, and was not found in the root`,
  });
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
