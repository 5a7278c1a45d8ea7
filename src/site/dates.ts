import { statSync } from 'node:fs';
import type { Wanted } from '../git/history.ts';
import type { History } from '../git/log.ts';
import { type Entry, type Folder, foldersBelow, realPathOf, type Sidecar, type Site } from './model.ts';

/** Visits the files that give a folder its date, each with the path under which git knows its content. */
function forEachSource(folder: Folder, visit: (file: Entry | Sidecar, path: string) => void): void {
  for (const sidecar of folder.sidecars) visit(sidecar, folder.realPath + sidecar.name);
  for (const entry of folder.entries.concat(folder.unlisted))
    if (!entry.folder && !entry.extra?.generated) visit(entry, realPathOf(folder, entry));
}

/** What `applyDates` will look up. */
export function wantedHistory(site: Site, withAdded: boolean): Wanted {
  const paths: string[] = [];
  for (const folder of foldersBelow(site.root, true)) {
    forEachSource(folder, ({ name }, path) => {
      paths.push(path);
      // A link was added when it was made, not when its target was.
      if (withAdded && path !== folder.realPath + name) paths.push(folder.realPath + name);
    });
  }
  // A path's last change is never older than its adding.
  return { times: withAdded ? 'added' : 'changed', paths };
}

/**
 * Dates each file by its last commit, where it has one, and each folder by its newest source at any depth.
 * A folder's own modification time is no use: writing its page changes it.
 */
export function applyDates(site: Site, history: History | undefined, withAdded: boolean): void {
  const folders = foldersBelow(site.root, true);
  for (const folder of folders.toReversed()) dateFolder(folder, history, withAdded);
  site.root.date ||= statSync(site.location).birthtimeMs;
  for (const folder of folders) {
    for (const entry of folder.entries.concat(folder.unlisted)) {
      if (entry.folder) entry.date = entry.folder.date ||= folder.date;
      else if (entry.extra?.generated) entry.date = folder.date;
    }
  }
}

/** Its subfolders must have their dates already. */
function dateFolder(folder: Folder, history: History | undefined, withAdded: boolean): void {
  const lookUp = (times: Map<string, number>, path: string): number | undefined =>
    // On macOS git stores NFC, whatever the disk has.
    times.get(path) ?? (/[^ -~]/.test(path) ? times.get(path.normalize()) : undefined);
  const inSubmodule = history && submoduleDate(folder, history);
  forEachSource(folder, (file, path) => {
    const entry = 'kind' in file ? file : undefined;
    if (history) file.date = (lookUp(history.changed, path) || inSubmodule) ?? file.date;
    if (history && withAdded) entry?.add({ added: lookUp(history.added, folder.realPath + file.name) });
    if (entry?.extra?.verdict?.reason !== 'earlier-output') folder.date = Math.max(folder.date, file.date);
  });
  if (folder.parent) folder.parent.date = Math.max(folder.parent.date, folder.date);
}

/** The log names a submodule, but not the files in it. */
function submoduleDate(folder: Folder | undefined, history: History): number | undefined {
  return (
    folder?.parent &&
    (history.changed.get(folder.realPath.slice(0, -1)) || submoduleDate(folder.parent, history))
  );
}
