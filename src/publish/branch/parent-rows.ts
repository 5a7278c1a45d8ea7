import { folderOf, foldersAbove } from '../../io/paths.ts';
import { isListable } from '../../ownership/branch.ts';
import type { Note, Notes } from '../../ownership/branch-record.ts';

/** A file or folder on one of the pages above the runs. */
export interface Row extends Pick<Note, 'date' | 'size' | 'title' | 'description'> {
  /** Relative to the top page. */
  path: string;
  kind: 'run' | 'folder' | 'file';
}

export interface Branch {
  /** The folder of the top page. */
  top: string;
  /** Every folder and submodule, without a final slash. */
  folders: ReadonlySet<string>;
  /** The folders, with it, that have a list of ours. */
  withList: readonly string[];
  /** The folders, with it, that belong to a site, which may hold files that it does not list. */
  ofSites: ReadonlySet<string>;
  /** Where each symbolic link leads. */
  aliases: ReadonlyMap<string, string | undefined>;
}

/** The rows of all the pages that index-parents has written, for other runs too: they share a feed and a search. */
export function listRows(notes: Notes, { top, folders, withList, ofSites, aliases }: Branch): Row[] {
  const indexedRuns = [...notes].filter(([, note]) => note.isIndexed).map(([path]) => path);
  const parents = new Set([...indexedRuns, ...withList].flatMap(foldersAbove));
  const rows = new Map<string, Row>();
  for (const [notedPath, { role, date, size, title, description, isRemnant, isListed }] of notes) {
    if (role === 'page' || !notedPath.startsWith(top) || !isListable(notedPath)) continue;
    // What lies deeper than the pages reach only adds to the date of its folder.
    const onBranch = foldersAbove(notedPath).find((folder) => !parents.has(folder)) ?? notedPath;
    const path = onBranch.slice(top.length);
    const isRun = role === 'run' && onBranch === notedPath;
    const real = aliases.has(onBranch) ? aliases.get(onBranch) : onBranch;
    const isShown = isRun || (isListed && onBranch === notedPath) || !ofSites.has(folderOf(onBranch));
    if (real === undefined || !isShown) continue;
    const kind = isRun && !isRemnant ? 'run' : folders.has(real) ? 'folder' : 'file';
    const earlier = rows.get(path);
    const row: Row =
      onBranch === notedPath
        ? { path, kind, date, size, title, description }
        : (earlier ?? { path, kind, date });
    rows.set(path, { ...row, date: Math.max(date, earlier?.date ?? 0) });
  }
  return [...rows.values()];
}
