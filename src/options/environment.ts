import { UsageError } from '../problems/problem.ts';

/** The time that SOURCE_DATE_EPOCH fixes, if it is set. */
export function timeFromEnvironment(env: Record<string, string | undefined>): Date | undefined {
  const seconds = env.SOURCE_DATE_EPOCH?.trim();
  if (!seconds) return undefined;
  if (!/^\d{1,11}$/.test(seconds)) {
    throw new UsageError(`SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${seconds}"`);
  }
  return new Date(Number(seconds) * 1000);
}
