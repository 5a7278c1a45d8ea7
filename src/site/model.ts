import type { Labels } from '../labels/kinds.ts';
import type { Prose } from './prose-model.ts';

export type { Prose };

/** A published file or folder, or a `.link`. */
export class Entry {
  readonly name: string;
  kind: 'file' | 'folder' | 'link';
  size: number;
  /** Last change, in ms. */
  date: number;
  folder: Folder | undefined;
  description: Prose | undefined;
  /** What few entries have; kept apart so that a million entries stay small. */
  extra: EntryExtra | undefined;

  constructor(name: string, kind: Entry['kind']) {
    this.name = name;
    this.kind = kind;
    // With initialisers, V8 would lay these out as small integers, and rebuild every entry at the first large one.
    this.size = 0;
    this.date = 0;
  }

  add(extra: EntryExtra): this {
    this.extra = { ...this.extra, ...extra };
    return this;
  }
}

export interface EntryExtra {
  /** The name of its icon, in the same folder. */
  icon?: string;
  /** A URL that it leads to in place of itself. */
  target?: string;
  /** The name of a page about it, in the same folder. */
  page?: string;
  labels?: Labels;
  /** Where a symbolic link leads, relative to the root. */
  realPath?: string;
  /** The build makes it: the sitemap or the feed. */
  generated?: boolean;
  /** An earlier build made it, so it says nothing of when its folder changed. */
  undated?: boolean;
  verdict?: { fate: 'unlisted'; reason: string; detail: string };
  /** When git first saw it, in ms. */
  added?: number;
}

export type Markup = 'html' | 'md' | 'txt' | 'tex';

/** A file that is read for what it says, and is not published. */
export interface Sidecar {
  name: string;
  role: 'entry' | 'index' | 'content' | 'news' | 'link' | 'title' | 'prefix' | 'postfix' | 'DESCRIPTION';
  markup: Markup;
  /** What it is about. */
  subject: Entry | undefined;
  /** Missing until it is read, or if it cannot be. */
  text: string | undefined;
  date: number;
}

export class Folder {
  readonly name: string;
  readonly parent: Folder | undefined;
  /** The names from the root down. */
  readonly segments: string[];
  /** Relative to the root: empty, or with a final slash. */
  readonly path: string;
  /** The same, once symbolic links are resolved. */
  realPath: string;
  /** An unlisted folder is published as it is. */
  listed = true;
  /** What its page lists, in order. Folders come first. */
  entries: Entry[] = [];
  /** What is published and not listed. */
  unlisted: Entry[] = [];
  sidecars: Sidecar[] = [];
  /** Someone's own page stands where the build would put one. */
  ownPage: Entry | undefined;
  date = 0;
  title: string | undefined;
  /** For its parent's list. */
  description: Prose | undefined;
  /** For its own page. */
  content: Prose | undefined;
  readme: Prose | undefined;
  prefix: Prose | undefined;
  postfix: Prose | undefined;

  constructor(name: string, parent?: Folder) {
    this.name = name;
    this.parent = parent;
    this.segments = parent ? [...parent.segments, name] : [];
    this.path = parent ? `${parent.path}${name}/` : '';
    this.realPath = parent ? `${parent.realPath}${name}/` : '';
  }

  /** Takes the entries that pass a test off the list. */
  unlist(test: (entry: Entry) => boolean): void {
    this.unlisted = this.unlisted.concat(this.entries.filter(test));
    this.entries = this.entries.filter((entry) => !test(entry));
  }

  get throughLink(): boolean {
    return this.path !== this.realPath;
  }
}

export interface Site {
  /** Absolute, without symbolic links, with a final slash. */
  location: string;
  /** Where to read the bytes that are published under a path. */
  sourceOf(path: string): string;
  root: Folder;
  /** The listed folders, each before its children. */
  folders: Folder[];
  /** What an earlier build made in the root, apart from its pages, sitemap and feed. */
  earlierOutputs: string[];
  /** Where someone's own file has a name that an output could have. */
  keptOwn: Set<string>;
  /** Temporary files that a killed build left, relative to the root. */
  leftovers: string[];
}

/** The entries that are folders, without a look at each listed file. With `all`, the unlisted ones too. */
export function subfoldersOf({ entries, unlisted }: Folder, all: boolean): Entry[] {
  const firstFile = entries.findIndex((entry) => entry.kind !== 'folder');
  const listed = entries.slice(0, firstFile < 0 ? entries.length : firstFile);
  return all ? listed.concat(unlisted.filter((entry) => entry.kind === 'folder')) : listed;
}

/** `folder` and all below it, each before its children. With `all`, the unlisted ones too. */
export function foldersBelow(folder: Folder, all: boolean, found: Folder[] = []): Folder[] {
  found.push(folder);
  for (const { folder: child } of subfoldersOf(folder, all)) if (child) foldersBelow(child, all, found);
  return found;
}
