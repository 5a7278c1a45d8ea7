import { type Entry, type Folder, foldersBelow, realPathOf, type Site } from '../model.ts';
import { HEAD_BYTES } from './credentials/kinds.ts';
import { type Suggestion, suggestedByFolder, suggestedByName, suggestedByPath } from './credentials/names.ts';
import { extensionOf, isLog, type TypeByName, typeOf } from './file-types.ts';
import type { Inspection } from './inspect.ts';

// Chooses the published files that are opened. Opening all of them would double the time of a large build.

const KIB = 1024;
const MIB = 1024 * KIB;
/** The most files of one extension that are opened although their names suggest nothing. */
const MOST_FILES = { usual: 500, logs: 5000, withoutExtension: 5000 };
/** The most that is searched for tokens in one site. */
const MOST_BYTES = { logs: 256 * MIB, otherText: 16 * MIB };
/** A photo of this size is always opened. A smaller picture is more often an icon, a tile or a plot. */
const PHOTO_BYTES = { png: 256 * KIB, other: 32 * KIB };

export interface Candidate extends Inspection {
  /** Where it is published. */
  path: string;
  /** Where it lies, once symbolic links are resolved. */
  realPath: string;
}

/** Files that share a limit. Two arrays spare a large site an object for each file. */
interface Group {
  type: TypeByName;
  most: number;
  folders: Folder[];
  entries: Entry[];
}

export function chooseCandidates(site: Site): Candidate[] {
  const chosen: Candidate[] = [];
  const choose = (folder: Folder, entry: Entry, byName: TypeByName, suggested: Suggestion[]): void => {
    const path = folder.path + entry.name;
    const type = byName === 'opaque' ? 'unknown' : byName;
    const file = { source: site.sourceOf(path), size: entry.size, type, suggested, bytes: 0 };
    chosen.push({ ...file, path, realPath: realPathOf(folder, entry), isLog: isLog(path, type) });
  };
  const groups = new Groups();
  for (const folder of foldersBelow(site.root, true)) {
    const entries = folder.entries.concat(folder.unlisted);
    const suggestionsFor = suggesterIn(folder, entries);
    for (const entry of entries) {
      if (!isUsersFile(entry)) continue;
      const extension = extensionOf(entry.name);
      const group = groups.of(extension);
      const suggested = suggestionsFor(entry);
      const isPhoto =
        group.type === 'photo' && entry.size >= PHOTO_BYTES[extension === 'png' ? 'png' : 'other'];
      if (isPhoto || suggested.length > 0) choose(folder, entry, group.type, suggested);
      else if (group.type !== 'opaque') {
        group.folders.push(folder);
        group.entries.push(entry);
      }
    }
  }
  for (const { type, most, folders, entries } of groups.all())
    for (const index of leastNumbered(entries, most))
      choose(folders[index] as Folder, entries[index] as Entry, type, []);
  allotBytes(chosen);
  return chosen.filter(({ bytes }) => bytes > 0);
}

function isUsersFile({ kind, size, extra }: Entry): boolean {
  return kind === 'file' && size > 0 && !extra?.generated && extra?.verdict?.reason !== 'earlier-output';
}

/** A file is also judged by its folder, by a public key beside it, and by the name of what it links to. */
function suggesterIn(folder: Folder, entries: Entry[]): (entry: Entry) => Suggestion[] {
  const byFolder = suggestedByFolder(folder.realPath);
  const publicKeys = [...entries, ...folder.aside].filter(({ name }) => name.endsWith('.pub'));
  const paired = new Set(publicKeys.map(({ name }) => name.slice(0, -'.pub'.length)));
  return ({ name, extra }) => {
    const own = suggestedByName(name);
    const target = extra?.realPath;
    if (target === undefined && byFolder.length + paired.size === 0) return own;
    const byPlace = target === undefined ? byFolder : suggestedByPath(target);
    return [...own, ...byPlace, ...(paired.has(name) ? ['key' as const] : [])];
  };
}

class Groups {
  readonly #byExtension = new Map([['', newGroup('unknown', MOST_FILES.withoutExtension)]]);
  /** Unknown extensions share one limit, since there can be as many of them as there are files. */
  readonly #unknown = newGroup('unknown', MOST_FILES.usual);

  of(extension: string): Group {
    const known = this.#byExtension.get(extension);
    if (known) return known;
    const type = typeOf(extension);
    const most = type === 'log' ? MOST_FILES.logs : MOST_FILES.usual;
    const group = type === 'unknown' ? this.#unknown : newGroup(type, most);
    this.#byExtension.set(extension, group);
    return group;
  }

  all(): Iterable<Group> {
    return new Set(this.#byExtension.values());
  }
}

const newGroup = (type: TypeByName, most: number): Group => ({ type, most, folders: [], entries: [] });

/** The indexes of those with the fewest digits in their names, since a program numbers the files that it makes. */
function leastNumbered(entries: Entry[], most: number): number[] {
  const byDigits: number[][] = [];
  for (let index = 0; index < entries.length; index++) {
    const name = entries[index]?.name ?? '';
    let digits = 0;
    for (let at = 0; at < name.length; at++)
      if (name.charCodeAt(at) >= 48 && name.charCodeAt(at) <= 57) digits++;
    byDigits[digits] ??= [];
    byDigits[digits]?.push(index);
  }
  return byDigits.flatMap((indexes) => indexes.slice(0, most)).slice(0, most);
}

/** The smallest files are served first, so that one huge file does not leave all the others unread. */
function allotBytes(files: Candidate[]): void {
  const left = { ...MOST_BYTES };
  for (const file of files.toSorted((a, b) => a.size - b.size)) {
    const { type, size, suggested } = file;
    if (type === 'photo') {
      file.bytes = size;
      continue;
    }
    const account = file.isLog ? 'logs' : 'otherText';
    const share = Math.min(size, left[account]);
    left[account] -= share;
    const mayBeCredential = suggested.length > 0 || (type !== 'code' && type !== 'document' && size <= MIB);
    file.bytes = Math.max(share, mayBeCredential || file.isLog ? Math.min(size, HEAD_BYTES) : 0);
  }
}
