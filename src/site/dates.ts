import { statSync } from 'node:fs';
import type { Wanted } from '../git/history.ts';
import type { History } from '../git/log.ts';
import { type Entry, type Folder, foldersBelow, type Site } from './model.ts';

const pathInGit = (folder: Folder, entry: Entry): string =>
  entry.extra?.realPath ?? folder.realPath + entry.name;

/** What `applyDates` will look up. */
export function wantedHistory(site: Site, withAdded: boolean): Wanted {
  const paths: string[] = [];
  for (const folder of foldersBelow(site.root, true)) {
    for (const { name } of folder.sidecars) paths.push(folder.realPath + name);
    for (const entry of folder.entries.concat(folder.unlisted)) {
      if (entry.folder || entry.extra?.generated) continue;
      paths.push(pathInGit(folder, entry));
      if (withAdded && entry.extra?.realPath) paths.push(folder.realPath + entry.name);
    }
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

function dateFolder(folder: Folder, history: History | undefined, withAdded: boolean): void {
  const lookUp = (times: Map<string, number>, path: string): number | undefined =>
    // On macOS git stores NFC, whatever the disk has.
    times.get(path) ?? (/[^ -~]/.test(path) ? times.get(path.normalize()) : undefined);
  const inSubmodule = history && submoduleDate(folder, history);
  const committed = (path: string): number | undefined =>
    history && (lookUp(history.changed, path) || inSubmodule);

  for (const sidecar of folder.sidecars) {
    folder.date = Math.max(folder.date, committed(folder.realPath + sidecar.name) ?? sidecar.date);
  }
  for (const entry of folder.entries.concat(folder.unlisted)) {
    if (entry.folder) entry.date = entry.folder.date;
    else if (history) {
      entry.date = committed(pathInGit(folder, entry)) ?? entry.date;
      if (withAdded) entry.add({ added: lookUp(history.added, folder.realPath + entry.name) });
    }
    if (!entry.extra?.generated && !entry.extra?.undated) folder.date = Math.max(folder.date, entry.date);
  }
}

/** The log names a submodule, but not the files in it. */
function submoduleDate(folder: Folder | undefined, history: History): number | undefined {
  return (
    folder?.parent &&
    (history.changed.get(folder.realPath.slice(0, -1)) || submoduleDate(folder.parent, history))
  );
}
