import { folderOf, foldersAbove } from '../../io/paths.ts';
import { isListable } from '../../ownership/branch.ts';
import type { Note, Notes } from '../../ownership/branch-record.ts';

/** A file or folder on one of the pages above the runs. */
export interface Row extends Pick<Note, 'date' | 'size' | 'title' | 'description'> {
  /** Relative to the top page. */
  path: string;
  kind: 'run' | 'folder' | 'file';
}

interface Branch {
  /** The folder of the top page. */
  top: string;
  /** Every folder, without a final slash. */
  folders: ReadonlySet<string>;
  /** The folders, with it, whose page is not ours. */
  hasOwnPage: ReadonlySet<string>;
}

const ASSET_FOLDER = /^makeindex-assets[^/]*$/;

/** The rows of all the pages that index-parents has written, for other runs too: they share a feed and a search. */
export function listRows(notes: Notes, { top, folders, hasOwnPage }: Branch): Row[] {
  const indexedRuns = [...notes].filter(([, note]) => note.isIndexed).map(([path]) => path);
  const parents = new Set(indexedRuns.flatMap(foldersAbove));
  const rows = new Map<string, Row>();
  for (const [notedPath, { role, date, size, title, description }] of notes) {
    if (role === 'page' || !notedPath.startsWith(top) || !isListable(notedPath)) continue;
    // What lies deeper than the pages reach only adds to the date of its folder.
    const onBranch = foldersAbove(notedPath).find((folder) => !parents.has(folder)) ?? notedPath;
    const path = onBranch.slice(top.length);
    const isRun = role === 'run' && onBranch === notedPath;
    // Another site may hold files that it does not list. Its assets count, so that ours get another name.
    if (hasOwnPage.has(folderOf(onBranch)) && !isRun && !ASSET_FOLDER.test(path)) continue;
    const kind = isRun ? 'run' : folders.has(onBranch) ? 'folder' : 'file';
    const earlier = rows.get(path);
    const row: Row =
      onBranch === notedPath
        ? { path, kind, date, size, title, description }
        : (earlier ?? { path, kind, date });
    rows.set(path, { ...row, date: Math.max(date, earlier?.date ?? 0) });
  }
  return [...rows.values()];
}
