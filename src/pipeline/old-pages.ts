import { headOrNothing } from '../io/inspect.ts';
import { LIMITS } from '../limits.ts';
import { fitOf } from '../ownership/outline.ts';
import { bytesHaveMark, isInAnotherSite, type Ownership } from '../ownership/ownership.ts';
import { hasFrame } from '../ownership/resemblance.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { foldersBelow, type Site } from '../site/model.ts';
import { outlineOf } from '../template/outline.ts';
import type { Prepared } from './prepare.ts';
import { templatesByOutput } from './rules.ts';

/**
 * Tells of the pages in unlisted folders that a template without the mark seems to have made before there
 * was a record. Nothing replaces them, and they may be someone's own, so they stay.
 */
export function oldPagesInUnlisted(
  { root, location }: Site,
  outputs: ReadonlyMap<string, Uint8Array>,
  { names: { page } }: Ownership,
  prepared: Prepared,
): Problem[] {
  const [template, rootPage] = [templatesByOutput(prepared).get(page), outputs.get(page)];
  if (prepared.settings.classic || !template || !rootPage || bytesHaveMark(page, rootPage)) return [];
  const outline = outlineOf(template);
  const fresh = Buffer.from(rootPage).toString('latin1');
  const looksMade = (old: string): boolean =>
    hasFrame(old, fresh, outline) || fitOf(old, outline) === 'with rows';
  const notices = foldersBelow(root, true)
    .filter(({ listed, unlisted }) => !listed && unlisted.some(({ name }) => name === page))
    .filter(
      ({ path }) =>
        looksMade(headOrNothing(location + path + page, LIMITS.validatedBytes)) &&
        !isInAnotherSite(location, path),
    )
    .map(
      ({ path }): Problem => ({
        severity: 'notice',
        code: 'output/old-page',
        file: path + page,
        message:
          'looks generated and may list its unlisted folder, but is published, since no build is known to have made it',
        hint: 'if a build made it, delete it',
      }),
    );
  return summarize(notices);
}
