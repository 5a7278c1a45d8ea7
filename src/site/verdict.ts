import { listOrNothing, lookAt } from '../io/inspect.ts';
import { folderOf } from '../io/paths.ts';
import { isReserved, MANIFEST_NAME } from '../io/reserved.ts';
import { type LinkTarget, resolveLink } from '../io/symlinks.ts';
import { isAssetFolder } from '../ownership/names.ts';
import { unlistedBy } from './blank.ts';
import { because, isPublished, ORDINARY, type Verdict } from './fates.ts';
import { foreignKind, readStart } from './foreign.ts';
import { type Item, Listing } from './listing.ts';
import { isLitter, type Meaning, meaningOf, NAMES } from './names.ts';
import { nearMiss } from './near-misses.ts';
import { describePattern } from './patterns.ts';
import type { WalkRules } from './rules.ts';

const UNPUBLISHED_TARGET = 'leads to something that is not published';

/**
 * What becomes of a name in a folder, and why. It reads few files: a sidecar's text is read later, in
 * bulk, and can still unlist its subject or show that it is no sidecar.
 */
export function verdictOf(item: Item, listing: Listing): Verdict {
  item.verdict ??= item.isPlain ? ORDINARY : decide(item, listing);
  return item.verdict;
}

function decide(item: Item, listing: Listing): Verdict {
  const { name, kind } = item;
  const { folder, rules } = listing;
  if (item.isHarmless) return asFile(name, undefined, listing);
  if (isReserved(name)) return because(NAMES.git.test(name) ? 'git' : 'bookkeeping');
  const output = kind === 'file' ? asOutput(name, listing) : undefined;
  if (output) return output;

  const link = kind === 'symbolic link' ? resolveLink(rules.location, folder.path + name) : undefined;
  const target = typeof link === 'object' ? link : undefined;
  const isFolder = kind === 'folder' || target?.isFolder === true;
  const ruled = byRules(name, isFolder, kind === 'file' || target?.isFolder === false, listing);
  if (ruled?.fate === 'withheld') return ruled;
  if (kind === 'special file') return because('special');
  if (typeof link === 'string') return because('symlink', link);

  const verdict = isFolder ? asFolder(name, ruled, listing) : asFile(name, ruled, listing);
  return target && verdict.fate !== 'withheld' ? throughLink(verdict, target, listing) : verdict;
}

/** A regular file that a build made, or that stands where a template's output goes. */
function asOutput(name: string, { folder, rules }: Listing): Verdict | undefined {
  const { ownership, outputs, filter } = rules;
  const { names } = ownership;
  if (folder.isForeign || !names.has(folder.path, name)) return undefined;
  const path = folder.path + name;
  const output = names.ofTemplate(folder.path, name);
  const claim = output !== undefined && folder.listed ? outputs.get(output) : undefined;
  if (!ownership.isOurs(folder.realPath + name))
    return claim === 'replaces' && !filter.includedBy(path) ? because('replaced') : undefined;
  if (claim || !folder.listed) return because('output');
  // A build that makes no pages leaves the old ones alone, with all that they need.
  const servesOldPages = !outputs.has(names.page) && (isAssetFolder(folder.path) || /\.html?$/.test(name));
  return because(output !== undefined || servesOldPages ? 'earlier-output' : 'output');
}

/** What the user's patterns and the rules on names say of it: it is withheld, it is included, or neither. */
function byRules(name: string, isFolder: boolean, isFile: boolean, listing: Listing): Verdict | undefined {
  const { folder, rules } = listing;
  const { filter } = rules;
  const last = isFolder ? `${name}/` : name;
  const path = folder.path + last;
  if (folder.realPath + last === rules.out) return because('output-folder');
  const excluded =
    filter.excludedBy(path) ??
    (folder.path === folder.realPath ? undefined : filter.excludedBy(folder.realPath + last));
  const withheld = excluded
    ? because('excluded', describePattern(excluded, 'exclude'))
    : (folder.withheld ?? byName(name, last, listing) ?? (isFile ? asCredential(name, listing) : undefined));
  const included = excluded ? undefined : filter.includedBy(path);
  if (included) return { ...because('included', describePattern(included, 'include')), overruled: withheld };
  // Even an excluded asset folder is read, to find an earlier build's files in it.
  const isEntered =
    withheld && isFolder && (isAssetFolder(path) || (!excluded && filter.includesBelow(path)));
  return isEntered ? { ...because('holds-included'), overruled: withheld } : withheld;
}

function byName(name: string, last: string, listing: Listing): Verdict | undefined {
  const { folder, rules } = listing;
  const { filter, hidden, classic } = rules;
  const path = folder.path + last;
  if (NAMES.github.test(name)) return because('git');
  if (folder.path === '' && name === NAMES.packages && !filter.isExempt(path)) return because('packages');
  if (!classic && isLitter(name)) return because('litter');
  if (!hidden && rules.templates.includes(path)) return because('template');
  if (!hidden && name[0] === '.') {
    const meaning = folder.listed && last === name ? meaningOf(name, classic) : undefined;
    const isFolderFile = meaning !== undefined && meaning.subject === undefined;
    const isWanted = NAMES.forServers.test(name) || (NAMES.data.test(name) && filter.isExempt(path));
    if (!isWanted && !isFolderFile) return because('dotfile');
  }
  const isIgnored = filter.isGitignored(folder.realPath + last) || filter.isGitignored(path);
  // A blank description has no text to give away, and without it its subject would be listed.
  return isIgnored && !unlistedBy(name, listing) ? because('gitignored') : undefined;
}

function asCredential(name: string, { folder, rules }: Listing): Verdict | undefined {
  const kind = rules.credentials?.get(folder.realPath + name);
  return kind === undefined ? undefined : because('credential', kind);
}

function asFolder(name: string, included: Verdict | undefined, listing: Listing): Verdict {
  // The output folder of an earlier build is no source.
  if (included?.reason !== 'included' && lookAt(`${listing.locate(name)}/${MANIFEST_NAME}`))
    return because('other-site');
  return asPublished(name, included, listing);
}

function asFile(name: string, included: Verdict | undefined, listing: Listing): Verdict {
  if (listing.folder.listed && isOwnPage(name, listing)) return because('own-page');
  return (included ? undefined : asSidecar(name, listing)) ?? asPublished(name, included, listing);
}

function asPublished(name: string, included: Verdict | undefined, { folder, rules }: Listing): Verdict {
  if (!folder.listed) return { ...because('in-unlisted-folder'), overruled: included?.overruled };
  if (included) return included;
  if (!rules.hidden && NAMES.forServers.test(name)) return because('for-servers');
  return rules.classic && NAMES.unlistedInClassic.test(name) ? because('classic') : ORDINARY;
}

function isOwnPage(name: string, listing: Listing): boolean {
  const { ownership, outputs } = listing.rules;
  const { names } = ownership;
  if (names.ofTemplate(listing.folder.path, name) === names.page) return true;
  if (name !== NAMES.shortIndex || names.page !== 'index.html' || outputs.get(names.page) !== 'keeps')
    return false;
  const usual = listing.find(names.page);
  return !usual || !isPublished(verdictOf(usual, listing));
}

function asSidecar(name: string, listing: Listing): Verdict | undefined {
  const { folder, rules } = listing;
  const meaning = meaningOf(name, rules.classic);
  const subject = meaning?.subject === undefined ? undefined : listing.find(meaning.subject);
  const orphan = meaning?.role === 'link' ? undefined : asOrphan(name, meaning, subject, listing);
  if (orphan || !meaning || !folder.listed) return orphan;
  if (meaning.role === 'icon') return subject && { ...because('icon', `of ${subject.name}`), meaning };
  const isSidecar =
    meaning.role !== 'entry' ||
    subject !== undefined ||
    rules.classic ||
    rules.ownership.names.ofTemplate(folder.path, meaning.subject ?? '') !== undefined ||
    (meaning.markup === 'html' && readStart(listing.locate(name))?.trim() === '');
  return isSidecar ? { fate: 'sidecar', reason: 'sidecar', detail: undefined, meaning } : undefined;
}

/** A sidecar goes with its subject, even if that is not there now, or the sidecar's name is slightly wrong. */
function asOrphan(name: string, exact: Meaning | undefined, found: Item | undefined, listing: Listing) {
  const { folder, rules } = listing;
  const isAboutFolder = exact !== undefined && exact.subject === undefined;
  if (found?.isHarmless || isAboutFolder) return undefined;
  const near = found || rules.classic ? undefined : nearMiss(name, listing)?.meaning;
  const meaning = near ?? exact;
  if (meaning?.subject === undefined) return undefined;
  const subject = found ?? listing.find(meaning.subject);
  const isExcluded = (path: string): boolean => rules.filter.excludedBy(path) !== undefined;
  const isWithheld = subject
    ? byRules(subject.name, subject.kind === 'folder', subject.kind === 'file', listing)?.fate === 'withheld'
    : [meaning.subject, `${meaning.subject}/`].some((last) => isExcluded(folder.path + last)) &&
      !rules.filter.isExempt(folder.path + name);
  const isOfOutput = rules.ownership.names.ofTemplate(folder.path, meaning.subject) !== undefined;
  if (!isWithheld || isOfOutput || isForeign(name, meaning, listing)) return undefined;
  return because('orphan', meaning.subject);
}

function isForeign(name: string, meaning: Meaning, listing: Listing): boolean {
  if (listing.rules.classic || meaning.role === 'icon') return false;
  return foreignKind({ ...meaning, name }, readStart(listing.locate(name)) ?? '') !== undefined;
}

/** A link shows no more than its target does. */
function throughLink(verdict: Verdict, target: LinkTarget, listing: Listing): Verdict {
  const { path, isFolder } = target;
  if (isFolder && path === '') return because('symlink', 'loops');
  const theirs = verdictAt(path, listing.rules);
  const staysUnread = theirs.fate !== 'sidecar' || verdict.fate === 'sidecar';
  const isFinal =
    ['git', 'bookkeeping', 'excluded'].includes(theirs.reason) ||
    (theirs.reason === 'gitignored' && listing.rules.filter.gitignoreIsFinal);
  const isIncluded = verdict.reason === 'included' && !isFinal;
  const isShown = theirs.fate !== 'withheld' && theirs.reason !== 'holds-included' && staysUnread;
  if (isShown || isIncluded) return { ...verdict, target };
  return { ...because('symlink', UNPUBLISHED_TARGET), ofTarget: theirs };
}

const listingsByRules = new WeakMap<WalkRules, Map<string, Listing>>();

/** The verdict on a path without links in it, which the walk may not have reached. */
function verdictAt(path: string, rules: WalkRules): Verdict {
  const folderPath = folderOf(path);
  const name = path.slice(folderPath.length);
  const above = folderPath === '' ? ORDINARY : verdictAt(folderPath.slice(0, -1), rules);
  if (above.fate === 'withheld') return above;
  const listings = listingsByRules.get(rules) ?? new Map<string, Listing>();
  const withheld = above.reason === 'holds-included' ? above.overruled : undefined;
  const folder = { path: folderPath, realPath: folderPath, listed: true, isForeign: false, withheld };
  const listing =
    listings.get(folderPath) ?? new Listing(folder, listOrNothing(rules.location + folderPath), rules);
  listingsByRules.set(rules, listings.set(folderPath, listing));
  const item = listing.find(name);
  const verdict = item ? verdictOf(item, listing) : because('unreadable');
  return verdict.meaning && isForeign(name, verdict.meaning, listing) ? because('foreign') : verdict;
}
