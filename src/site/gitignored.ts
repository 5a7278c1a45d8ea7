import { posix } from 'node:path';
import { listIgnored, tracksAnything } from '../git/work-tree.ts';
import { headOrNothing } from '../io/inspect.ts';
import { foldersAbove } from '../io/paths.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { namedUpTo } from '../problems/summarize.ts';
import { isPublished } from './fates.ts';
import type { Filter } from './filter.ts';
import { inventory } from './inventory.ts';
import { foldersBelow, type Site } from './model.ts';
import { HEAD_BYTES } from './private/credentials/kinds.ts';
import { isToken } from './private/credentials/values.ts';
import type { WalkRules } from './rules.ts';

const MOST_NAMED = 10;
/** The name almost always means a credential. */
const SECRET_BY_NAME =
  /^(?:id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?|gha-creds-.+\.json|credentials\.json)$|\.(?:pem|tfstate|ppk|p12|pfx)$/i;
const PLAINLY_PUBLIC = /-BEGIN [A-Z\d ]*(?:CERTIFICATE|PUBLIC KEY|PARAMETERS|CRL)|^(?:ssh|ecdsa)-|^\s*$/;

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

/** What is ignored by the submodules and other repositories that a walk has come upon. */
export async function listIgnoredBelow(site: Site): Promise<string[]> {
  const found: string[] = [];
  for (const { parent, aside, path, throughLink } of foldersBelow(site.root, true)) {
    if (!parent || throughLink || !aside.some(({ name }) => name === '.git')) continue;
    for (const below of (await listIgnored(site.location + path)) ?? []) found.push(path + below);
  }
  return found;
}

/** Has the filter leave that out too. Returns whether there is any. */
export async function leaveOutIgnoredBelow(site: Site, filter: Filter): Promise<boolean> {
  const ignored = await listIgnoredBelow(site);
  filter.addGitignored(ignored);
  return ignored.length > 0;
}

/**
 * Someone who has git ignore `id_rsa` takes it for a secret, even if its content is of a kind that we do not know.
 */
export async function ignoredSuspects(site: Site, ignored: readonly string[]): Promise<Set<string>> {
  const named = new Set(ignored.filter((path) => mayBeCredential(site.location, path)));
  return named.size > 0 && (await tracksAnything(site.location)) ? named : new Set();
}

function mayBeCredential(location: string, path: string): boolean {
  if (!SECRET_BY_NAME.test(posix.basename(path))) return false;
  const start = headOrNothing(location + path, HEAD_BYTES);
  // We can read these two formats, so one without a random value is a template or something else.
  const isKnownFormat = /^\s*[[{]|-BEGIN /.test(start);
  return !PLAINLY_PUBLIC.test(start) && (!isKnownFormat || start.split(/[\s"]+/).some(isToken));
}

/** One notice of what is published although git ignores it. A root that git does not track is build output. */
export async function ignoredButPublished(site: Site, ignored: readonly string[]): Promise<Problem[]> {
  if (ignored.length === 0) return [];
  const named = new Map(ignored.map((path) => [path.normalize().replace(/\/$/, ''), path]));
  const shown = new Set<string>();
  for (const path of goingOut(site).map((path) => path.normalize())) {
    const name = [...foldersAbove(path), path].map((each) => named.get(each)).find(Boolean);
    if (name !== undefined) shown.add(name);
  }
  if (shown.size === 0 || !(await tracksAnything(site.location))) return [];
  const names = [...shown].sort();
  return [
    {
      severity: 'notice',
      code: 'site/gitignored',
      message: `these are published although git ignores them: ${namedUpTo(MOST_NAMED, names)}`,
      hint: 'set gitignore to leave them out, or exclude those that are private',
    },
  ];
}

/** The files that are published without being asked for, and the sidecars whose text is. */
function goingOut(site: Site): string[] {
  const files = inventory(site)
    .filter((row) => isPublished(row) && !['included', 'earlier-output'].includes(row.reason))
    .map(({ path }) => path);
  const sidecars = foldersBelow(site.root, false).flatMap(({ path, sidecars }) =>
    sidecars
      .filter(({ role, subject, text }) => (role === 'entry' ? subject?.description : text?.trim()))
      .map(({ name }) => path + name),
  );
  return files.filter((path) => !path.endsWith('/')).concat(sidecars);
}

/** For a commit in place: someone's own page or feed keeps ours from being written, and is not on the branch either. */
export function ignoredInTheWay(site: Site, { filter, outputs }: WalkRules): Problem[] {
  if (!filter.gitignoreIsFinal) return [];
  return [...site.keptOwn]
    .filter(([output, own]) => outputs.has(posix.basename(output)) && filter.isGitignored(own))
    .map(([, file]) => ({
      severity: 'warning',
      code: 'publish/not-on-branch',
      file,
      message: 'is yours and is kept, but git ignores it, so the branch gets neither it nor a generated one',
      hint: 'commit it with git add --force and push it, or move it away to have one generated',
    }));
}
