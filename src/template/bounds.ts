import { LIMITS, withCommas } from '../limits.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Source } from '../problems/source.ts';
import type { Scope } from './scope.ts';

// A small template can ask for any amount of output. These stop it before memory runs out.

/** Is called after each piece of output, with the place in the template that made it. */
export function checkOutput(scope: Scope, source: Source, offset: number): void {
  scope.countPiece();
  if (scope.length <= LIMITS.outputCharacters) return;
  throw new ProblemError({
    code: 'template/too-much-output',
    message: `makes a file longer than the limit of ${withCommas(LIMITS.outputCharacters)} characters, in the folder /${scope.page.folder.path}`,
    hint: 'print long texts less often, or split a long list with @(pages)',
    ...source.placeAt(offset),
  });
}

export function checkRepeats(scope: Scope, source: Source, offset: number): void {
  if (scope.repeats <= LIMITS.nestedRepeats) return;
  throw new ProblemError({
    code: 'template/too-much-output',
    message: `nested blocks would repeat more than the limit of ${withCommas(LIMITS.nestedRepeats)} times, in the folder /${scope.page.folder.path}`,
    hint: 'close each @(pwd){…} and @(root){…} before the next opens',
    ...source.placeAt(offset),
  });
}
