import type { Dirent } from 'node:fs';
import { existsSync } from 'node:fs';
import { inTheWay, kindOf } from '../io/faults.ts';
import { IGNORES_CASE } from '../io/paths.ts';
import { TEMPORARY_PREFIX } from '../io/reserved.ts';
import { resolveLink, skippedLink } from '../io/symlinks.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { fileHasMark, isAssetFolder, isFurtherOutputName } from './generated.ts';
import { Entry, type Folder, type Site } from './model.ts';
import type { OutputRule, WalkRules } from './rules.ts';

const FOLDER_FILES = new Set(['.title', '.prefix', '.postfix']);
const UNPUBLISHED_NAME = /\.(?:news|link)$|(?:^|\/)(?:index|content)\.d$/;

/** What a folder holds, before sidecars are told from the rest. */
export interface Listing {
  entries: Entry[];
  /** Published, and not listed. */
  unlisted: Entry[];
  /** Names that are there and are not published. Their sidecars are still sidecars. */
  withheld: Map<string, 'excluded' | 'skipped'>;
}

export interface Walk {
  rules: WalkRules;
  site: Site;
  problems: Problem[];
}

/** Sifts one directory read: drops what is excluded, follows links and sets outputs aside. */
export function siftListing(folder: Folder, dirents: Dirent[], walk: Walk): Listing {
  const listing: Listing = { entries: [], unlisted: [], withheld: new Map() };
  const { filter, indexName } = walk.rules;
  const isOrdinaryFolder =
    folder.listed && folder.parent && !isAssetFolder(folder.path) && filter.goesByDotsAlone;
  for (const dirent of dirents) {
    const { name } = dirent;
    // Nearly every name is an ordinary file's, to which no rule of `sift` applies.
    if (isOrdinaryFolder && dirent.isFile() && isOrdinaryName(name, indexName))
      listing.entries.push(new Entry(name, 'file'));
    else sift(folder, dirent, walk, listing);
  }
  if (!folder.parent) addRootOutputs(listing, walk.rules);
  return listing;
}

function isOrdinaryName(name: string, indexName: string): boolean {
  return name[0] !== '.' && !isFurtherOutputName(name) && !isSameName(indexName, name);
}

function sift(folder: Folder, dirent: Dirent, walk: Walk, listing: Listing): void {
  const { name } = dirent;
  if (name.startsWith(TEMPORARY_PREFIX) && dirent.isFile()) {
    if (!folder.throughLink) walk.site.leftovers.push(folder.path + name);
    return;
  }
  const output = outputRule(folder, name, walk.rules);
  if (output && replacesExisting(folder, dirent, output, walk, listing)) return;
  const mayBeOurs = folder.listed && (isAssetFolder(folder.path) || isFurtherOutputName(name));
  if (mayBeOurs && setAsideEarlier(folder, dirent, walk, listing)) return;
  const visibility = visibilityOf(folder, name, dirent.isDirectory(), walk.rules);
  const entry = visibility === 'private' ? undefined : toEntry(folder, dirent, walk);
  if (mayBeOurs && (entry || walk.rules.inPlace)) walk.site.keptOwn.add(folder.path + name);
  if (!entry) {
    listing.withheld.set(name, visibility === 'private' ? 'excluded' : 'skipped');
  } else if (folder.listed && entry.kind === 'file' && isSameName(walk.rules.indexName, name)) {
    folder.ownPage = entry;
    listing.unlisted.push(entry);
  } else {
    (folder.listed && visibility === 'listed' ? listing.entries : listing.unlisted).push(entry);
  }
}

function visibilityOf(folder: Folder, name: string, isFolder: boolean, { filter, classic }: WalkRules) {
  // Even an excluded asset folder is read, to find an earlier build's files in it.
  const holdsAssets = isFolder && !folder.parent && isAssetFolder(`${name}/`);
  if (!holdsAssets && filter.excludes(folder.path, name, isFolder)) return 'private';
  const isFolderFile =
    name.startsWith('.') && folder.listed && !classic && !isFolder && FOLDER_FILES.has(name);
  return isFolderFile ? 'listed' : filter.visibility(folder.path, name);
}

const isSameName = (a: string, b: string): boolean =>
  a === b || (IGNORES_CASE && a.length === b.length && a.toLowerCase() === b.toLowerCase());

function outputRule(folder: Folder, name: string, { page, rootOutputs }: WalkRules): OutputRule | undefined {
  if (!folder.listed) return undefined;
  if (page && isSameName(page.name, name)) return page;
  return folder.parent ? undefined : rootOutputs.find((rule) => isSameName(rule.name, name));
}

/** Decides between an output and what stands in its place. False leaves the latter as someone's own. */
function replacesExisting(
  folder: Folder,
  dirent: Dirent,
  rule: OutputRule,
  walk: Walk,
  listing: Listing,
): boolean {
  const { location, inPlace, filter } = walk.rules;
  const file = folder.path + dirent.name;
  const isOurs = !rule.keepsOwn || (dirent.isFile() && fileHasMark(location + file));
  if (rule.skipped) {
    if (isOurs && dirent.isFile())
      listing.unlisted.push(new Entry(dirent.name, 'file').add({ undated: true }));
    return isOurs && dirent.isFile();
  }
  const excluded = filter.excludes(folder.path, dirent.name, dirent.isDirectory());
  const followed = dirent.isSymbolicLink() && !isOurs && typeof resolveLink(location, file) !== 'string';
  if (dirent.isFile() || followed) {
    // An excluded page is not published, so a mirror gets ours; in the root it must not be overwritten.
    if (!isOurs && excluded && inPlace) listing.withheld.set(dirent.name, 'excluded');
    if (!isOurs && (inPlace || !excluded)) walk.site.keptOwn.add(folder.path + rule.name);
    return isOurs || excluded;
  }
  if ((inPlace && !folder.throughLink) || (dirent.isDirectory() && !excluded)) {
    throw new ProblemError(inTheWay(file, kindOf(dirent)));
  }
  return true;
}

function setAsideEarlier(folder: Folder, dirent: Dirent, { rules, site }: Walk, listing: Listing): boolean {
  const file = folder.path + dirent.name;
  if (!dirent.isFile() || !fileHasMark(rules.location + file)) return false;
  // A build that makes no pages leaves alone what the old ones need.
  if (!rules.page && !dirent.name.includes('.part-')) {
    listing.unlisted.push(new Entry(dirent.name, 'file').add({ undated: true }));
  } else if (!folder.throughLink) {
    site.earlierOutputs.push(file);
  }
  return true;
}

function addRootOutputs(listing: Listing, { rootOutputs }: WalkRules): void {
  for (const { name, skipped } of rootOutputs) {
    const isOwn = listing.withheld.has(name) || listing.entries.some((entry) => isSameName(entry.name, name));
    if (!skipped && !isOwn) listing.entries.push(new Entry(name, 'file').add({ generated: true }));
  }
}

/** Nothing for a socket, pipe or device, or for a link that must not be followed. */
function toEntry(folder: Folder, dirent: Dirent, { rules, problems }: Walk): Entry | undefined {
  const { name } = dirent;
  if (dirent.isFile()) return new Entry(name, 'file');
  if (dirent.isDirectory()) return new Entry(name, 'folder');
  if (!dirent.isSymbolicLink()) return undefined;
  const skip = (reason: string): undefined => void problems.push(skippedLink(folder.path + name, reason));
  const target = resolveLink(rules.location, folder.path + name);
  if (typeof target === 'string') return skip(target);
  if (target.isFolder && rules.filter.excludes(folder.path, name, true)) return undefined;
  const revealsSidecar =
    !target.isFolder && isSidecarPath(rules, target.path) && !/\.(?:d|news|link)$/.test(name);
  if (revealsSidecar || !rules.filter.allows(target.path, target.isFolder)) {
    return skip('leads to something that is not published');
  }
  if (target.isFolder && leadsBack(folder, target.path)) return skip('loops');
  return new Entry(name, target.isFolder ? 'folder' : 'file').add({ realPath: target.path });
}

function isSidecarPath({ location }: WalkRules, path: string): boolean {
  return UNPUBLISHED_NAME.test(path) || (path.endsWith('.d') && existsSync(location + path.slice(0, -2)));
}

/** Whether walking `target` would come to `folder`, or to one on the way here, again. */
function leadsBack(folder: Folder | undefined, target: string): boolean {
  if (!folder) return false;
  return target === '' || folder.realPath.startsWith(`${target}/`) || leadsBack(folder.parent, target);
}
