import fs from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from '../io/errors.ts';
import { writeFailure } from '../io/faults.ts';
import { removeIfEmpty } from '../io/files.ts';
import { lookAt } from '../io/inspect.ts';
import { foldersAbove, realPathSoFar, withFinalSlash } from '../io/paths.ts';
import { LOCK_NAME, REPLACED_FOLDER } from '../io/reserved.ts';
import { findCopies } from '../ownership/copies.ts';
import type { Made } from '../ownership/made.ts';
import type { Problem } from '../problems/problem.ts';
import { withLock } from './lock.ts';

/** Paths are relative to the folder. */
export interface Cleaned {
  removed: string[];
  /** Files that a build had replaced, and that are back from their copies. */
  restored: string[];
  problems: Problem[];
}

/** Removes what builds have made in a folder, and puts back what they replaced. */
export async function cleanFolder(folder: string, made: Made, isDryRun: boolean): Promise<Cleaned> {
  const removed = new Set(made.files);
  const isFree = (path: string): boolean =>
    (removed.has(path) || !lookAt(folder + path)) &&
    withFinalSlash(realPathSoFar(dirname(folder + path))) === withFinalSlash(dirname(folder + path));
  const copies = [...findCopies(folder)].filter(([path]) => isFree(path));
  // Taking a dead build's lock over is what removes it.
  const lock = lookAt(folder + LOCK_NAME) ? [LOCK_NAME] : [];
  const result: Cleaned = {
    removed: [...made.files.toSorted(), ...made.bookkeeping, ...lock],
    restored: copies.map(([path]) => path).sort(),
    problems: [],
  };
  if (isDryRun || result.removed.length + copies.length === 0) return result;

  const attempt = (path: string, change: () => void): void => {
    try {
      change();
    } catch (thrown) {
      result.problems.push(writeFailure(path, codeOf(thrown)));
      result.removed = result.removed.filter((each) => each !== path);
      result.restored = result.restored.filter((each) => each !== path);
    }
  };
  await withLock(folder, async () => {
    for (const path of made.files) attempt(path, () => fs.unlinkSync(folder + path));
    for (const [path, copy] of copies) {
      attempt(path, () => {
        fs.mkdirSync(dirname(folder + path), { recursive: true });
        fs.renameSync(folder + copy, folder + path);
      });
    }
    // While a file is left, a second try needs to know that it is ours.
    if (result.problems.length > 0) result.removed = result.removed.filter((path) => removed.has(path));
    else for (const path of made.bookkeeping) attempt(path, () => fs.unlinkSync(folder + path));
    const touched = new Set([...made.files, ...copies.map(([, copy]) => copy)].flatMap(foldersAbove));
    for (const path of [...touched].sort().reverse())
      if (made.isOurFolder(`${path}/`) || path.startsWith(REPLACED_FOLDER)) removeIfEmpty(folder + path);
  });
  return result;
}
