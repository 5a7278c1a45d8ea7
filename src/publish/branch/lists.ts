import { posix } from 'node:path';
import { folderOf } from '../../io/paths.ts';
import { isFolderPage } from '../../ownership/branch.ts';
import { isRunList, keyOfLook, type Look } from '../../ownership/branch-record.ts';
import type { TreeEntry } from '../objects.ts';
import type { Draft } from './draft.ts';

// What index-parents has written on a branch.

/** Its pages, feed and assets. */
export function listFiles({ files, notes }: Pick<Draft, 'files' | 'notes'>): TreeEntry[] {
  return files.filter((file) => isRunList(file, notes));
}

export function lookOf({ notes, looks }: Draft, path: string): Look | undefined {
  return looks.get(notes.get(path)?.look ?? '');
}

/** Those of its files that are a folder's page. `pageName` counts where the record does not have theirs. */
export function listPages(draft: Draft, pageName: string): TreeEntry[] {
  return listFiles(draft).filter(({ path }) =>
    isFolderPage(posix.basename(path), String(lookOf(draft, path)?.options.outputIndex ?? pageName)),
  );
}

/** The folder of the feed and the assets: empty, or `docs/`. */
export function topOfLists(draft: Draft): string {
  const paths = listFiles(draft).map(({ path }) => path);
  const stored = paths.map((path) => lookOf(draft, path)).find(Boolean);
  const servesDocs = draft.files.some(({ path }) => path === 'docs/.nojekyll');
  return stored?.top ?? (servesDocs && paths.every((path) => path.startsWith('docs/')) ? 'docs/' : '');
}

/** The runs strictly below a folder that index-parents lists, or would if the folder had no page of its own. */
export function listedRunsBelow({ owners, before }: Draft, folder: string): string[] {
  const withList = new Set(
    listFiles({ files: [...before], notes: owners.notes }).map(({ path }) => folderOf(path)),
  );
  const isListed = (run: string) =>
    owners.notes.get(run)?.isIndexed || (folderOf(run) !== '' && withList.has(folderOf(run)));
  return owners.runsBelow(folder).filter(isListed);
}

/** Returns its key in the record. */
export function storeLook({ looks }: Draft, look: Look): string {
  const key = keyOfLook(look);
  looks.set(key, look);
  return key;
}
