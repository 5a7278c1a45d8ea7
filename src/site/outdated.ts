import type { Problem } from '../problems/problem.ts';
import { concealedIn } from './concealed.ts';
import { because } from './fates.ts';
import { foldersBelow, type Site } from './model.ts';
import type { WalkRules } from './rules.ts';

/**
 * A sitemap or feed that cannot be made this time, as without a base URL, stays from an earlier build. But it may
 * tell of what has since been taken off the site, so it goes if anything has.
 */
export function dropOutdatedOutputs(site: Site, { ownership }: WalkRules): Problem[] {
  const { root } = site;
  const old = root.unlisted.filter(
    ({ name, extra }) => extra?.verdict?.reason === 'earlier-output' && ownership.names.inRoot.includes(name),
  );
  const isOutdated =
    old.length > 0 && foldersBelow(root, true).some((folder) => concealedIn(folder).length > 0);
  if (!isOutdated) return [];
  root.withhold(new Set(old), because('output'));
  site.earlierOutputs.push(...old.map(({ name }) => name));
  return old.map(({ name }) => ({
    severity: 'notice',
    code: 'output/outdated',
    file: name,
    message:
      'is dropped, since this build does not make it again and it may name what is now unlisted or excluded',
    hint: 'give the base URL and the template that it was made with',
  }));
}
