import { messageOf, type Problem, ProblemError, UsageError } from '../problems/problem.ts';

/** Anything that publishing threw, as a problem. */
export function failureOf(thrown: unknown): Problem {
  if (thrown instanceof ProblemError) return thrown.problem;
  const code = thrown instanceof UsageError ? 'publish/wrong-input' : 'publish/failed';
  return { severity: 'error', code, message: messageOf(thrown) };
}
