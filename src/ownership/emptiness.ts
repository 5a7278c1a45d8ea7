import { findLinks } from '../text/html.ts';
import { hasMark } from './mark.ts';
import type { Plan, Step } from './plan.ts';

/** The front page of a site that is replaced, and the one that takes its place. */
export interface FrontPages {
  before: string;
  after: string;
}

/** What an empty site comes to, given the steps of its plan. `isBare` says whether even an empty site has a path. */
export function emptinessOf(
  steps: readonly Step[],
  isBare: (path: string) => boolean,
  pages: FrontPages | undefined,
): Plan['emptySite'] {
  const losesFiles = steps.some(
    ({ action, owner, path }) => action === 'delete' && owner !== 'run-list' && !isBare(path),
  );
  return losesFiles || (pages && showedMore(pages)) ? 'replaces' : 'new';
}

/** A site of links alone has no files to lose, and neither has one whose only file was its own page. */
function showedMore({ before, after }: FrontPages): boolean {
  if (hasMark('index.html', after) && !hasMark('index.html', before)) return true;
  const remaining = new Set(findLinks(after).map(({ url }) => url));
  return findLinks(before).some(({ url }) => !remaining.has(url));
}
