import type { Problem } from './problem.ts';

/**
 * Keeps the first of the problems that share a place and differ only in the values they quote, with their count.
 * With `wholeFiles`, all of a file counts as one place.
 */
export function deduplicate<Each extends Problem>(problems: readonly Each[], wholeFiles = false): Each[] {
  const byPlace = new Map<string, Each>();
  for (const problem of problems) {
    const { severity, code, file, line, column, message } = problem;
    const place = wholeFiles ? [file] : [file, line, column];
    const key = JSON.stringify([severity, code, place, message.replace(/"(?:[^"\\]|\\.)*"/g, '')]);
    const first = byPlace.get(key);
    if (first) first.count = (first.count ?? 1) + (problem.count ?? 1);
    else byPlace.set(key, { ...problem });
  }
  return [...byPlace.values()];
}
