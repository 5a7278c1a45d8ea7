import { posix } from 'node:path';
import { folderOf, foldersAbove, foldersOf } from '../../io/paths.ts';
import { isFolderPage, isListable } from '../../ownership/branch.ts';
import { isRunList, type Look } from '../../ownership/branch-record.ts';
import { assetFolderName, isAssetFolder } from '../../ownership/names.ts';
import type { Output } from '../../pipeline/types.ts';
import { resolvePath } from '../../template/addresses.ts';
import { rewriteLinks } from '../../text/html.ts';
import { encodePath, hasScheme } from '../../text/url.ts';
import { isPlainFile, isSubmodule, sizesOf, storeOutputs, type TreeEntry } from '../objects.ts';
import { fetchBlobs } from '../remote.ts';
import { resolveAliases } from './aliases.ts';
import type { Destination } from './destination.ts';
import type { Draft } from './draft.ts';
import { listFiles, listPages, storeLook } from './lists.ts';
import { type Branch, listRows } from './parent-rows.ts';
import { buildOnStandIns } from './stand-ins.ts';

/** The feed's name where another site has taken the usual one. */
const SPARE_FEED_NAME = 'runs.rss';

/** The files of a root that a theme shows without listing them. */
const SITE_ICON = /^(favicon|dir|file)\.(svg|png|ico|jpe?g|webp|gif)$/;

/**
 * Writes the list of each of the `wanted` folders that has no page of its own, and the feed and assets at the top.
 * The pages find a template's style sheet and pictures in the folder of `run`.
 */
export async function writeParentPages(
  destination: Destination,
  draft: Draft,
  look: Look,
  wanted: string[],
  run = '',
): Promise<void> {
  const { git, scratch } = destination;
  const { top } = look;
  const { notes } = draft;
  const pageName = String(look.options.outputIndex);
  const others = draft.files.filter((file) => !isRunList(file, notes));
  const taken = new Set(others.map(({ path }) => path));
  const folders = foldersOf(others);
  for (const { path } of others.filter(isSubmodule)) folders.add(path);
  const above = wanted.filter((folder) => folder.startsWith(top));
  const ownPages = [...taken].filter((path) => isFolderPage(posix.basename(path), pageName));
  const hasOwnPage = new Set(ownPages.map(folderOf));
  const ours = above.filter((folder) => !hasOwnPage.has(folder));
  const withList = [...ours, ...listPages(draft, pageName).map(({ path }) => folderOf(path))];
  const ofSites = new Set([...hasOwnPage, ...foldersOfSites(draft, destination.target.folder, others)]);
  const aliases = await resolveAliases(git, others);
  const listed = ours.filter((folder) => !ofSites.has(folder));
  await noteSizes(destination, draft, others, listed, aliases);

  // The feed and the assets keep the names that they have, since readers and the other lists know them.
  const lists = listFiles(draft).map(({ path }) => path.slice(top.length));
  const rows = listRows(notes, { top, folders, withList, ofSites, aliases });
  const usualName = String(look.options.outputNewsfeed);
  const feedName =
    taken.has(top + usualName) || lists.includes(SPARE_FEED_NAME) ? SPARE_FEED_NAME : usualName;
  const inRun = new Set(
    [...taken].filter((path) => run && path.startsWith(run)).map((path) => path.slice(run.length)),
  );
  const icons = [...inRun].filter((name) => SITE_ICON.test(name) && !taken.has(top + name));
  const takenAssetFolders = assetFoldersToAvoid(lists, folders, top);
  const built = await buildOnStandIns(look, { rows, feedName, icons, takenAssetFolders }, scratch);

  // The build also makes pages for the folders that are only listed, which are not ours to write.
  const isAsset = (path: string) =>
    isAssetFolder(path.slice(top.length)) && !folders.has(topFolderOf(path, top));
  const isWanted = (path: string) =>
    ours.includes(folderOf(path)) || path === top + feedName || isAsset(path);
  const isFree = (path: string) =>
    !folders.has(path) && !foldersAbove(`${path}/`).some((each) => taken.has(each));
  const outputs = built.filter(({ path }) => isWanted(top + path) && isFree(top + path));
  const made = new Set(outputs.map(({ path }) => path));
  const isOnlyInRun = (path: string) => inRun.has(path) && !made.has(path) && !taken.has(top + path);
  const pages = await storeOutputs(
    git,
    outputs.map((output) => linkIntoRun(output, run.slice(top.length), look, isOnlyInRun)),
    top,
  );

  const isReplaced = ({ path }: TreeEntry) =>
    !taken.has(path) && (above.includes(folderOf(path)) || made.has(path.slice(top.length)));
  draft.files = [...draft.files.filter((file) => !isReplaced(file)), ...pages];
  const key = storeLook(draft, look);
  for (const { path, id } of pages) notes.set(path, { role: 'page', id, date: 0, look: key });
}

/** The folders, with their final slash, in which a site has files. It alone decides what is listed there. */
function foldersOfSites({ before, owners }: Draft, target: string, files: TreeEntry[]): Set<string> {
  const old = new Set(before);
  const folders = new Set<string>();
  for (const file of files) {
    const { path } = file;
    if (!isListable(path) || (old.has(file) && owners.strangerAt(path) === 'other')) continue;
    const site = old.has(file) ? owners.siteOf(path) : target;
    if (site === '' && target !== '' && !owners.hasTopSite) continue;
    for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder.slice(0, -1))) {
      folders.add(folder);
      if (folder.length <= site.length) break;
    }
  }
  return folders;
}

/** Those of other sites, and all that come before ours. */
function assetFoldersToAvoid(lists: string[], folders: Set<string>, top: string): string[] {
  const ours = Math.max(
    1,
    ...lists.filter(isAssetFolder).map((path) => Number(/^[^/]*-(\d+)\//.exec(path)?.[1] ?? 1)),
  );
  const earlier = Array.from({ length: ours - 1 }, (_, index) => assetFolderName(index + 1));
  const others = [...folders].filter((path) => folderOf(path) === top).map((path) => path.slice(top.length));
  return [...earlier, ...others.filter((name) => isAssetFolder(`${name}/`))];
}

/** `a` for `a/b/c`. */
function topFolderOf(path: string, top: string): string {
  return path.slice(0, path.indexOf('/', top.length));
}

/** Only its content tells a file's size, so each file on a parent page is downloaded, once. */
async function noteSizes(
  { git }: Destination,
  { notes }: Draft,
  files: TreeEntry[],
  folders: string[],
  aliases: Branch['aliases'],
): Promise<void> {
  const plain = new Map(files.filter(isPlainFile).map(({ path, id }) => [path, id]));
  const unmeasured = [...notes].flatMap(([path, note]) => {
    const id = folders.includes(folderOf(path)) && plain.get(aliases.get(path) ?? path);
    const isKnown = note.size !== undefined && (note.measured ?? note.id) === id;
    return id && !isKnown ? { path, note, id } : [];
  });
  const ids = unmeasured.map(({ id }) => id);
  await fetchBlobs(git, ids);
  const sizes = await sizesOf(git, ids);
  for (const [index, { path, note, id }] of unmeasured.entries())
    notes.set(path, { ...note, size: sizes[index], measured: id === note.id ? undefined : id });
}

/** A template expects its style sheet and pictures at the root, but they are published with the run. */
function linkIntoRun(page: Output, run: string, look: Look, isOnlyInRun: (path: string) => boolean): Output {
  // Latin-1 brings every byte back unchanged, whatever the page's character set.
  const html = Buffer.from(page.content).toString('latin1');
  if (!html.includes('<')) return page;
  const baseUrl = String(look.options.baseUrl ?? '');
  const toTop = '../'.repeat(foldersAbove(page.path).length);
  const pathOf = (url: string): string | undefined => {
    if (baseUrl && url.startsWith(baseUrl)) return resolvePath('', url.slice(baseUrl.length));
    return hasScheme(url) || url.startsWith('/') ? undefined : resolvePath(folderOf(page.path), url);
  };
  const changed = rewriteLinks(html, (url) => {
    const path = pathOf(url);
    return path && isOnlyInRun(path)
      ? toTop + encodePath(run + path) + (/[?#].*/s.exec(url)?.[0] ?? '')
      : url;
  });
  return { path: page.path, content: Buffer.from(changed, 'latin1') };
}
