import { posix } from 'node:path';
import { folderOf } from '../io/paths.ts';
import type { Notes } from './branch-record.ts';

/** An abbreviated or whole commit id. */
const COMMIT_ID = /(?<![a-z\d])(?=[a-f]*\d)(?=\d*[a-f])[a-f\d]{7,64}(?![a-z\d])/g;

/** The same for the names of one series, such as `pr-7` and `pr-12`. A slash, which no name has, stands for a number. */
function seriesOf(path: string): string {
  return posix.basename(path).replace(COMMIT_ID, '//').replace(/\d+/g, '/');
}

/**
 * The runs beside `target` that are not among the newest `count`, of which `target` is always one. Only those
 * count that were published with keep-last or are named like it, and that `mayExpire`.
 */
export function expiredRuns(
  notes: Notes,
  target: string,
  count: number,
  mayExpire: (run: string) => boolean,
): string[] {
  const series = [...notes].filter(
    ([path, { role, expires, isRemnant }]) =>
      role === 'run' &&
      !isRemnant &&
      path !== target &&
      folderOf(path) === folderOf(target) &&
      (expires || seriesOf(path) === seriesOf(target)) &&
      mayExpire(path),
  );
  const expired: string[] = [];
  let [newer, newerWithEntries] = [1, 1];
  for (const [path, { isEmpty }] of series.reverse()) {
    // An empty run must not push out one that has something to read.
    if ((isEmpty ? newer : newerWithEntries) >= count) expired.unshift(path);
    newer++;
    if (!isEmpty) newerWithEntries++;
  }
  return expired;
}
