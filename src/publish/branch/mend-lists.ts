import { posix } from 'node:path';
import { folderOf, foldersAbove, foldersOf } from '../../io/paths.ts';
import { isFolderPage } from '../../ownership/branch.ts';
import { isRunList } from '../../ownership/branch-record.ts';
import { isAssetFolder } from '../../ownership/names.ts';
import { filesIn } from '../objects.ts';
import type { Destination } from './destination.ts';
import type { Draft } from './draft.ts';
import { listedRunsBelow, listFiles, listPages, lookOf, topOfLists } from './lists.ts';
import { recoverLook } from './look.ts';
import { writeParentPages } from './parent-pages.ts';
import type { Publication } from './publication.ts';

/** Writes the pages above the target under index-parents, and makes again those that this publish has outdated. */
export async function mendLists(
  destination: Destination,
  draft: Draft,
  publication: Publication | undefined,
): Promise<void> {
  const { folder } = destination.target;
  const pageName = publication?.facts.pageName ?? 'index.html';
  const above = ['', ...foldersAbove(folder.slice(0, -1)).map((path) => `${path}/`)];
  const was = { ...draft, files: filesIn(draft.before), notes: draft.owners.notes };
  const pages = listPages(was, pageName).map(({ path }) => path);
  const inner = disturbsLists(draft, was, folder, pages)
    ? pages.filter((path) => path.startsWith(folder))
    : undefined;
  if (publication?.look) {
    const { look } = publication;
    noteOwnPages(
      draft,
      above.filter((path) => path.startsWith(look.top)),
      pageName,
    );
    return writeParentPages(destination, draft, look, [...above, ...(inner ?? []).map(folderOf)], folder);
  }

  if (!inner && !(outdatesListsAbove(draft, folder, publication) && listFiles(draft).length > 0)) return;
  const outdated = [...pages.filter((path) => above.includes(folderOf(path))), ...(inner ?? [])];
  const deepestFirst = outdated.toSorted((a, b) => b.length - a.length);
  const stored = [...deepestFirst, ...was.notes.keys()].map((path) => lookOf(was, path)).find(Boolean);
  const latest = stored ?? (await recoverLook(destination, listFiles(was), topOfLists(was)));
  dropEmptyFolders(draft, latest.top);
  const remaining = new Set(listFiles(draft).map(({ path }) => path));
  const folders = outdated.filter((path) => remaining.has(path)).map(folderOf);
  // The runs below a site that is taken down need the lists that its pages stood in for.
  const orphans = publication ? [] : listedRunsBelow(draft, folder).flatMap(foldersAbove);
  const wanted = [...folders, ...orphans.map((path) => `${path}/`)];
  // A template's style sheet is published with its run, so the two must come from the same one.
  const run = newestRun(draft, above);
  const files = lookOf(draft, run?.slice(0, -1) ?? '')?.files ?? latest.files;
  await writeParentPages(destination, draft, { ...latest, files }, wanted, run);
}

/** Whether a run has gone, or no longer has the title and the description that a list may show. */
function outdatesListsAbove(
  { causes, notes, owners }: Draft,
  target: string,
  publication: Publication | undefined,
): boolean {
  const [before, after] = [owners.notes, notes].map((each) => each.get(target.slice(0, -1)));
  const isRetold = (key: 'title' | 'description') =>
    before?.[key] !== undefined && before[key] !== after?.[key];
  return (
    !publication || [...causes.values()].includes('keep-last') || isRetold('title') || isRetold('description')
  );
}

/** Whether a site above indexed runs takes a name that their lists had, or has files in a folder that one lists. */
function disturbsLists(draft: Draft, was: Draft, target: string, pages: string[]): boolean {
  const { owners } = draft;
  if (listedRunsBelow(draft, target).length === 0) return false;
  if (listFiles(draft).length < listFiles(was).length) return true;
  const old = new Set(was.files);
  const own = [
    ...was.files.filter((file) => owners.of(file).owner === 'site'),
    ...draft.files.filter((file) => !old.has(file)),
  ];
  const shared = foldersOf(own).add('');
  return pages.some((path) => path.startsWith(target) && shared.has(folderOf(path).slice(0, -1)));
}

function noteOwnPages({ files, notes, causes }: Draft, folders: string[], pageName: string): void {
  for (const file of files) {
    const isPage = folders.includes(folderOf(file.path)) && isFolderPage(posix.basename(file.path), pageName);
    if (isPage && !isRunList(file, notes)) causes.set(file.path, 'own-page');
  }
}

/** A folder that has nothing left but its list goes. The top stays, so that those who follow the feed get no error. */
function dropEmptyFolders(draft: Draft, top: string): void {
  const { files, notes } = draft;
  const inUse = foldersOf(files.filter((file) => !isRunList(file, notes)));
  draft.files = files.filter((file) => {
    const folder = folderOf(file.path);
    const servesAll = folder === top || !folder.startsWith(top) || isAssetFolder(folder.slice(top.length));
    return servesAll || inUse.has(folder.slice(0, -1));
  });
}

/** The indexed run that is nearest to the target, and of those the newest. */
function newestRun({ notes }: Draft, above: string[]): string | undefined {
  const runs = [...notes].filter(([, note]) => note.isIndexed && !note.isRemnant).map(([path]) => `${path}/`);
  return above.map((folder) => runs.findLast((run) => run.startsWith(folder))).findLast(Boolean);
}
