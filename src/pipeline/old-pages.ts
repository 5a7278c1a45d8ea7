import { headOrNothing } from '../io/inspect.ts';
import { LIMITS } from '../limits.ts';
import { isInAnotherSite } from '../ownership/ownership.ts';
import { resemblesOutput } from '../ownership/resemblance.ts';
import type { Problem } from '../problems/problem.ts';
import { foldersBelow, type Site } from '../site/model.ts';

/**
 * Tells of the pages in unlisted folders that a template without the mark seems to have made before there
 * was a record. Nothing replaces them, and they may be someone's own, so they stay.
 */
export function oldPagesInUnlisted(
  { root, location }: Site,
  page: string,
  rootPage: Uint8Array,
  fixedTexts: readonly string[],
): Problem[] {
  const fresh = Buffer.from(rootPage).toString('latin1');
  return foldersBelow(root, true)
    .filter(({ listed, unlisted }) => !listed && unlisted.some(({ name }) => name === page))
    .filter(
      ({ path }) =>
        resemblesOutput(headOrNothing(location + path + page, LIMITS.validatedBytes), fresh, fixedTexts) &&
        !isInAnotherSite(location, path),
    )
    .map(({ path }) => ({
      severity: 'notice',
      code: 'output/old-page',
      file: path + page,
      message:
        'looks generated and may list its unlisted folder, but is published, since no build is known to have made it',
      hint: 'if a build made it, delete it',
    }));
}
