import type { Problem } from './problem.ts';

/** Keeps the first of the problems that share a place and differ only in the values they quote, with their count. */
export function foldProblems(problems: readonly Problem[]): Problem[] {
  const byPlace = new Map<string, Problem>();
  for (const problem of problems) {
    const { code, file, line, column, message } = problem;
    const key = JSON.stringify([code, file, line, column, message.replace(/"(?:[^"\\]|\\.)*"/g, '')]);
    const first = byPlace.get(key);
    if (first) first.count = (first.count ?? 1) + (problem.count ?? 1);
    else byPlace.set(key, { ...problem });
  }
  return [...byPlace.values()];
}
