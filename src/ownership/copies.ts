import fs from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from '../io/errors.ts';
import { inTheWay, kindOf, writeFailure } from '../io/faults.ts';
import { listOrNothing, lookAt } from '../io/inspect.ts';
import { REPLACED_FOLDER } from '../io/reserved.ts';
import { ProblemError } from '../problems/problem.ts';

// A build that replaces files which may be someone's own first copies them to `.makeindex-replaced/N/`.

/** The numbers of the builds that have kept copies in `folder`, the latest first. */
function rounds(folder: string): number[] {
  if (!lookAt(folder + REPLACED_FOLDER)?.isDirectory()) return [];
  return listOrNothing(folder + REPLACED_FOLDER)
    .filter((dirent) => dirent.isDirectory() && /^[1-9]\d{0,8}$/.test(dirent.name))
    .map(({ name }) => Number(name))
    .sort((a, b) => b - a);
}

/** Where the next copies go, relative to `folder`. */
export function nextCopyFolder(folder: string): string {
  return `${REPLACED_FOLDER}/${(rounds(folder)[0] ?? 0) + 1}/`;
}

/** Copies files of `folder`. A failure is a ProblemError, since they must then not be replaced. */
export function keepCopies(folder: string, paths: readonly string[]): void {
  if (paths.length === 0) return;
  const round = nextCopyFolder(folder);
  for (const path of [REPLACED_FOLDER, round.slice(0, -1)]) {
    const found = lookAt(folder + path);
    if (found && !found.isDirectory()) throw new ProblemError(inTheWay(path, kindOf(found)));
  }
  for (const path of paths) {
    try {
      fs.mkdirSync(dirname(folder + round + path), { recursive: true });
      fs.copyFileSync(folder + path, folder + round + path, fs.constants.COPYFILE_EXCL);
    } catch (thrown) {
      throw new ProblemError(writeFailure(round + path, codeOf(thrown)));
    }
  }
}

/** The latest copy of each file that has one, by the file's path. */
export function findCopies(folder: string): Map<string, string> {
  const copies = new Map<string, string>();
  const search = (round: string, below: string): void => {
    for (const dirent of listOrNothing(folder + round + below)) {
      const path = below + dirent.name;
      if (dirent.isDirectory()) search(round, `${path}/`);
      else if (dirent.isFile() && !copies.has(path)) copies.set(path, round + path);
    }
  };
  for (const round of rounds(folder)) search(`${REPLACED_FOLDER}/${round}/`, '');
  return copies;
}
