import { posix } from 'node:path';
import { folderOf, foldersAbove, foldersOf } from '../../io/paths.ts';
import { isFolderPage } from '../../ownership/branch.ts';
import { isOurs } from '../../ownership/branch-runs.ts';
import type { Output } from '../../pipeline/types.ts';
import type { Problem } from '../../problems/problem.ts';
import { resolvePath } from '../../template/addresses.ts';
import { rewriteLinks } from '../../text/html.ts';
import { encodePath, hasScheme } from '../../text/url.ts';
import { isPlainFile, sizesOf, storeOutputs, type TreeEntry } from '../objects.ts';
import { fetchBlobs } from '../remote.ts';
import type { Draft } from './content.ts';
import type { Destination } from './destination.ts';
import { listRows } from './parent-rows.ts';
import type { ParentSite } from './parent-site.ts';
import { buildOnStandIns } from './stand-ins.ts';

/** The feed's name where another site has taken the usual one. */
const SPARE_FEED_NAME = 'runs.rss';

/** The files of a root that a theme shows without listing them. */
const SITE_ICON = /^(favicon|dir|file)\.(svg|png|ico|jpe?g|webp|gif)$/;

/** Writes the page of each folder above the target, and the feed and assets at the top. */
export async function addParentPages(
  destination: Destination,
  draft: Draft,
  site: ParentSite,
): Promise<void> {
  const { git, target, scratch } = destination;
  const { top, settings } = site;
  const { notes } = draft;
  const others = draft.files.filter((file) => !isOurs('page', file, notes));
  const taken = new Set(others.map(({ path }) => path));
  const folders = foldersOf(others);
  const above = ['', ...foldersAbove(target.folder.slice(0, -1)).map((path) => `${path}/`)].filter((folder) =>
    folder.startsWith(top),
  );
  const ownPages = [...taken].filter((path) => isFolderPage(posix.basename(path), settings.outputIndex));
  const hasOwnPage = new Set(ownPages.map(folderOf));
  const ours = above.filter((folder) => !hasOwnPage.has(folder));
  await noteSizes(
    destination,
    draft,
    others.filter(({ path }) => ours.includes(folderOf(path))),
  );

  const rows = listRows(notes, { top, folders, hasOwnPage });
  const feedName = taken.has(top + settings.outputNewsfeed) ? SPARE_FEED_NAME : settings.outputNewsfeed;
  const inRun = new Set(
    [...taken]
      .filter((path) => path.startsWith(target.folder))
      .map((path) => path.slice(target.folder.length)),
  );
  const icons = [...inRun].filter((name) => SITE_ICON.test(name) && !taken.has(top + name));
  const built = await buildOnStandIns(site, { rows, feedName, icons }, scratch);

  // The build also makes pages for the folders that are only listed, which are not ours to write.
  const isAsset = (path: string) => folderOf(path) !== top && !folders.has(topFolderOf(path, top));
  const isWanted = (path: string) =>
    ours.includes(folderOf(path)) || path === top + feedName || isAsset(path);
  const outputs = built.filter(
    ({ path }) => isWanted(top + path) && !taken.has(top + path) && !folders.has(top + path),
  );
  const made = new Set(outputs.map(({ path }) => path));
  const isOnlyInRun = (path: string) => inRun.has(path) && !made.has(path) && !taken.has(top + path);
  const run = target.folder.slice(top.length);
  const pages = await storeOutputs(
    git,
    outputs.map((output) => linkIntoRun(output, run, site, isOnlyInRun)),
    top,
  );

  const isReplaced = (file: TreeEntry) =>
    !taken.has(file.path) && (above.includes(folderOf(file.path)) || made.has(file.path.slice(top.length)));
  draft.files = [...draft.files.filter((file) => !isReplaced(file)), ...pages];
  for (const { path, id } of pages) notes.set(path, { role: 'page', id, date: 0 });
  draft.problems.push(
    ...keptPages(
      ownPages.filter((path) => above.includes(folderOf(path))),
      target.branch,
    ),
  );
}

/** `a` for `a/b/c`. */
function topFolderOf(path: string, top: string): string {
  return path.slice(0, path.indexOf('/', top.length));
}

/** Only its content tells a file's size, so each file on a parent page is downloaded, once. */
async function noteSizes({ git }: Destination, { notes }: Draft, files: TreeEntry[]): Promise<void> {
  const unmeasured = files.filter(isPlainFile).flatMap(({ path }) => {
    const note = notes.get(path);
    return note && note.size === undefined ? [note] : [];
  });
  const ids = unmeasured.map(({ id }) => id);
  await fetchBlobs(git, ids);
  const sizes = await sizesOf(git, ids);
  for (const [index, note] of unmeasured.entries()) note.size = sizes[index];
}

/** A template expects its style sheet and pictures at the root, but they are published with the run. */
function linkIntoRun(
  page: Output,
  run: string,
  { baseUrl }: ParentSite,
  isOnlyInRun: (path: string) => boolean,
): Output {
  // Latin-1 brings every byte back unchanged, whatever the page's character set.
  const html = Buffer.from(page.content).toString('latin1');
  if (!html.includes('<')) return page;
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

function keptPages(paths: string[], branch: string): Problem[] {
  if (paths.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/parent-kept',
      message: `kept ${paths.join(', ')} on ${branch}, which index-parents did not write`,
      hint: 'to get a list of the folder there, delete the page from the branch',
    },
  ];
}
