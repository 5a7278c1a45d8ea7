import { type Entry, type Folder, foldersBelow, type Site } from './model.ts';
import type { Reason } from './reasons.ts';

export interface Located {
  folder: Folder;
  entry: Entry;
}

/** Finds what is published by its path. A folder's names are indexed when it is first asked about. */
export class Lookup {
  readonly #root: Folder;
  readonly #indexes = new Map<Folder, Map<string, Entry>>();

  constructor(site: Site) {
    this.#root = site.root;
  }

  /** `path` is relative to the root, without a final slash. */
  find(path: string): Located | undefined {
    let folder: Folder | undefined = this.#root;
    let found: Located | undefined;
    for (const name of path.split('/')) {
      const entry: Entry | undefined = folder && this.child(folder, name);
      if (!folder || !entry) return undefined;
      found = { folder, entry };
      folder = entry.folder;
    }
    return found;
  }

  /** The same for a folder, whose path may be empty or end in a slash. */
  folder(path: string): Folder | undefined {
    return path === '' ? this.#root : this.find(path.replace(/\/$/, ''))?.entry.folder;
  }

  /** Why a path, or a folder above it, is in the root and not in the site. */
  whyAbsent(path: string): Reason | undefined {
    let folder = this.#root;
    for (const name of path.split('/')) {
      const next = this.child(folder, name)?.folder;
      if (!next) return folder.aside.find((aside) => aside.name === name)?.verdict.reason;
      folder = next;
    }
    return undefined;
  }

  child(folder: Folder, name: string): Entry | undefined {
    let index = this.#indexes.get(folder);
    if (!index) {
      const published = folder.entries.concat(folder.unlisted).filter((entry) => entry.kind !== 'link');
      index = new Map(published.map((entry) => [entry.name, entry]));
      this.#indexes.set(folder, index);
    }
    return index.get(name);
  }
}

/** Every file of the root that is published as it is. */
export function publishedFiles(site: Site): Located[] {
  return foldersBelow(site.root, true).flatMap((folder) =>
    folder.entries
      .concat(folder.unlisted)
      .filter((entry) => entry.kind === 'file' && !entry.extra?.generated)
      .map((entry) => ({ folder, entry })),
  );
}
