import { readRootFile } from '../io/root-file.ts';
import { LIMITS, withCommas } from '../limits.ts';
import { type Place, type Problem, ProblemError } from '../problems/problem.ts';

const IGNORE_FILE = '.makeindexignore';

/** What is excluded, in gitignore syntax: the lines of the root's ignore file, then those of the option. */
export function readPatterns(location: string, given: readonly string[], problems: Problem[]): string[] {
  const lines = readRootFile(location, IGNORE_FILE, LIMITS.configBytes, problems)?.text.split('\n') ?? [];
  for (const [index, line] of lines.entries()) checkLength(line, { file: IGNORE_FILE, line: index + 1 });
  for (const pattern of given) checkLength(pattern, {});
  return [...lines, ...given];
}

/** Each becomes a regular expression, and V8 refuses a very long one. */
function checkLength(pattern: string, place: Place): void {
  if (pattern.length <= LIMITS.patternLength || pattern.startsWith('#')) return;
  throw new ProblemError({
    code: 'site/pattern-too-long',
    message: `the exclude pattern that starts with ${pattern.slice(0, 20)} is longer than the limit of ${withCommas(LIMITS.patternLength)} characters`,
    hint: 'put each pattern on a line of its own',
    ...place,
  });
}
