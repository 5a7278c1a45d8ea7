import { listIgnored, tracksAnything } from '../git/work-tree.ts';
import { foldersAbove } from '../io/paths.ts';
import { withCommas } from '../limits.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { mayBeCredential } from './credentials.ts';
import { isPublished } from './fates.ts';
import type { Filter } from './filter.ts';
import { inventory } from './inventory.ts';
import { foldersBelow, type Site } from './model.ts';

const MOST_NAMED = 10;

/** Has the filter leave out what git ignores in the root. */
export async function leaveOutIgnored(location: string, filter: Filter): Promise<void> {
  const ignored = await listIgnored(location);
  if (ignored?.includes('./')) {
    throw new ProblemError({
      code: 'site/root-ignored',
      message: 'git ignores all of the root, so leaving out what it ignores would leave nothing',
      hint: 'turn gitignore off; a commit in place always has it on, so publish to a branch instead',
    });
  }
  if (ignored) filter.addGitignored(ignored);
  else filter.followGitignoreFiles();
}

/** The same for the submodules and other repositories that a walk has come upon. Returns whether they ignore anything. */
export async function leaveOutIgnoredBelow(site: Site, filter: Filter): Promise<boolean> {
  let found = false;
  for (const { parent, aside, path, throughLink } of foldersBelow(site.root, true)) {
    if (!parent || throughLink || !aside.some(({ name }) => name === '.git')) continue;
    const ignored = (await listIgnored(site.location + path)) ?? [];
    filter.addGitignored(ignored.map((below) => path + below));
    found ||= ignored.length > 0;
  }
  return found;
}

/**
 * Someone who has git ignore `id_rsa` takes it for a secret, even if its content is of a kind that we do not know.
 * Returns whether any such file would have been published.
 */
export async function leaveOutSuspects(
  site: Site,
  ignored: readonly string[],
  filter: Filter,
): Promise<boolean> {
  const named = new Set(ignored.filter((path) => mayBeCredential(site.location, path)));
  if (named.size === 0 || !(await tracksAnything(site.location))) return false;
  for (const row of inventory(site))
    if (named.has(row.path) && isPublished(row)) filter.suspects.add(row.path);
  return filter.suspects.size > 0;
}

/** One notice of what is published although git ignores it. A root that git does not track is build output. */
export async function ignoredButPublished(site: Site, ignored: readonly string[]): Promise<Problem[]> {
  if (ignored.length === 0) return [];
  const named = new Map(ignored.map((path) => [path.normalize().replace(/\/$/, ''), path]));
  const shown = new Set<string>();
  for (const row of inventory(site)) {
    if (!isPublished(row) || row.path.endsWith('/') || ['included', 'earlier-output'].includes(row.reason))
      continue;
    const path = row.path.normalize();
    const name = [...foldersAbove(path), path].map((each) => named.get(each)).find(Boolean);
    if (name !== undefined) shown.add(name);
  }
  if (shown.size === 0 || !(await tracksAnything(site.location))) return [];
  const names = [...shown].sort();
  const more = names.length > MOST_NAMED ? ` and ${withCommas(names.length - MOST_NAMED)} more` : '';
  return [
    {
      severity: 'notice',
      code: 'site/gitignored',
      message: `these are published although git ignores them: ${names.slice(0, MOST_NAMED).join(', ')}${more}`,
      hint: 'set gitignore to leave them out, or exclude those that are private',
    },
  ];
}
