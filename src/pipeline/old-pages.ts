import { headOrNothing, isRegularFile } from '../io/inspect.ts';
import { LIMITS } from '../limits.ts';
import { fitOf } from '../ownership/outline.ts';
import { bytesHaveMark, isInAnotherSite, type Ownership } from '../ownership/ownership.ts';
import { hasFrame } from '../ownership/resemblance.ts';
import type { Problem, Severity } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { foldersBelow, type Site } from '../site/model.ts';
import { outlineOf } from '../template/outline.ts';
import type { Prepared } from './prepare.ts';
import { templatesByOutput } from './rules.ts';

/**
 * Tells of the pages in unlisted folders, and in place in excluded ones, that a template without the mark seems
 * to have made before there was a record. Nothing replaces them, and they may be someone's own, so they stay.
 */
export function oldPagesInUnlisted(
  { root, location, earlierOutputs }: Site,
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
  const hasOldPage = (folder: string): boolean =>
    isRegularFile(location + folder + page) &&
    !earlierOutputs.includes(folder + page) &&
    looksMade(headOrNothing(location + folder + page, LIMITS.validatedBytes)) &&
    !isInAnotherSite(location, folder);
  const folders = foldersBelow(root, true);
  const unlisted = folders
    .filter(({ listed, unlisted }) => !listed && unlisted.some(({ name }) => name === page))
    .map(({ path }) => path);
  const excluded = (prepared.settings.out === undefined ? folders : []).flatMap(({ path, aside }) =>
    aside
      .filter(({ isFolder, verdict }) => isFolder && verdict.reason === 'excluded')
      .map(({ name }) => `${path}${name}/`),
  );
  return [
    ...summarize(unlisted.filter(hasOldPage).map((folder) => oldPage(folder + page, 'notice', 'unlisted'))),
    ...excluded.filter(hasOldPage).map((folder) => oldPage(folder + page, 'warning', 'excluded')),
  ];
}

function oldPage(file: string, severity: Severity, kind: string): Problem {
  return {
    severity,
    code: 'output/old-page',
    file,
    message: `looks generated and may list its ${kind} folder, but stays, since no build is known to have made it`,
    hint: 'if a build made it, delete it',
  };
}
