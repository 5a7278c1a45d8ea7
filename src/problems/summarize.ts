import { withCommas } from '../limits.ts';
import type { Problem } from './problem.ts';

/** One notice for all the problems of each code: the first, and how many more there are. */
export function summarize(problems: readonly Problem[]): Problem[] {
  const byCode = new Map<string, { first: Problem; total: number }>();
  for (const problem of problems) {
    const group = byCode.get(problem.code) ?? { first: problem, total: 0 };
    group.total += problem.count ?? 1;
    byCode.set(problem.code, group);
  }
  return Array.from(byCode.values(), ({ first: { count: _, ...first }, total }) => ({
    ...first,
    severity: 'notice',
    message: total > 1 ? `${first.message} (and ${withCommas(total - 1)} more like it)` : first.message,
  }));
}

/** Such as `a, b and 3 more`. */
export function namedUpTo(most: number, names: readonly string[]): string {
  const more = names.length > most ? ` and ${withCommas(names.length - most)} more` : '';
  return names.slice(0, most).join(', ') + more;
}
