import { headOrNothing } from '../io/inspect.ts';
import { acceptText, readHead, readTextFile } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import { decodeText } from '../text/decode.ts';
import type { Listing, Walk } from './listing.ts';
import { Entry, type Folder, type Markup, type Sidecar } from './model.ts';

/** In order of preference. */
export const ICON_TYPES = ['png', 'jpeg', 'jpg', 'svg', 'webp', 'gif'];

const MAY_BE_SIDECAR = /\.(?:d|news|link|title|prefix|postfix)\b|^DESCRIPTION$/;
const SIDECAR_SUFFIX = /\.(?:d(?:\.(md|txt|tex)|\.(png|jpe?g|svg|webp|gif))?|news|link)$/;
const HIDDEN_IN_CLASSIC = /\.d(?:$|\.)/;
const FOLDER_ROLES = new Map<string, Sidecar['role']>([
  ['.title', 'title'],
  ['.prefix', 'prefix'],
  ['.postfix', 'postfix'],
  ['DESCRIPTION', 'DESCRIPTION'],
]);
const BLANK_FILE_BYTES = 256;

type Subject = Entry | 'excluded' | 'skipped' | undefined;

/** Tells a listed folder's sidecars from its entries, by the listing alone wherever that settles it. */
export function classify(folder: Folder, listing: Listing, walk: Walk): void {
  const { classic } = walk.rules;
  const search = subjectFinder(listing);
  // A directory read is sorted, so a sidecar usually comes right after its subject.
  const find = (name: string): Subject => {
    const latest = folder.entries.at(-1);
    return latest?.name === name ? latest : search(name);
  };
  folder.unlisted = listing.unlisted;
  for (const entry of listing.entries) {
    const role =
      entry.kind === 'file' && MAY_BE_SIDECAR.test(entry.name) ? roleOf(folder, entry, find, walk) : 'entry';
    if (role === 'sidecar') continue;
    const listed = role === 'entry' && !(classic && HIDDEN_IN_CLASSIC.test(entry.name));
    (listed ? folder.entries : folder.unlisted).push(entry);
  }
}

function roleOf(
  folder: Folder,
  entry: Entry,
  find: (name: string) => Subject,
  walk: Walk,
): 'entry' | 'icon' | 'sidecar' {
  const { classic, location, rootOutputNames } = walk.rules;
  const { name } = entry;
  const add = (role: Sidecar['role'], subject?: Subject, markup = 'html'): 'sidecar' => {
    const about = subject instanceof Entry ? subject : undefined;
    folder.sidecars.push({ name, role, markup: markup as Markup, subject: about, text: undefined, date: 0 });
    return 'sidecar';
  };

  const match = SIDECAR_SUFFIX.exec(name);
  if (!match || match.index === 0) {
    const role = classic ? undefined : FOLDER_ROLES.get(name);
    if (!role || (role === 'DESCRIPTION' && isPackageDescription(location + folder.path + name)))
      return 'entry';
    return add(role);
  }

  const [suffix, markup, iconType] = match;
  if (suffix === '.link') {
    entry.kind = 'link';
    add('link', entry);
    return 'entry';
  }
  const subjectName = name.slice(0, match.index);
  const aboutFolder = subjectName === 'index' || subjectName === 'content';
  if (aboutFolder && !classic && (markup || suffix === '.d')) return add(subjectName, undefined, markup);
  const subject = find(subjectName);
  // News of something that is kept off the site stays off it too.
  if (suffix === '.news') return subject === 'excluded' ? 'sidecar' : add('news', subject);
  if (iconType) {
    if (subject instanceof Entry) offerIcon(subject, name);
    return subject === undefined ? 'entry' : subject instanceof Entry ? 'icon' : 'sidecar';
  }
  if (markup && classic) return 'entry';
  if (aboutFolder) {
    // In the C program, index.d also describes a file named index.
    if (subject instanceof Entry) add('entry', subject);
    return add(subjectName);
  }
  if (subject instanceof Entry) return add('entry', subject, markup);
  const aboutOutput =
    subjectName === walk.rules.indexName || (!folder.parent && rootOutputNames.includes(subjectName));
  const isSidecar =
    subject !== undefined || classic || aboutOutput || (!markup && isBlank(location + folder.path + name));
  return isSidecar ? 'sidecar' : 'entry';
}

/** Finds what a sidecar is about, across NFC and NFD. */
function subjectFinder({ entries, unlisted, withheld }: Listing): (name: string) => Subject {
  let exact: Map<string, Subject> | undefined;
  let normalized: Map<string, Subject> | undefined;
  return (name) => {
    if (!exact) {
      exact = new Map(withheld);
      for (const entry of entries) exact.set(entry.name, entry);
      for (const entry of unlisted) exact.set(entry.name, entry);
    }
    const found = exact.get(name);
    if (found || !/[^ -~]/.test(name)) return found;
    normalized ??= new Map([...exact].map(([key, subject]) => [key.normalize(), subject]));
    return normalized.get(name.normalize());
  };
}

function offerIcon(subject: Entry, icon: string): void {
  const rank = (name: string): number => ICON_TYPES.indexOf(name.slice(name.lastIndexOf('.') + 1));
  const current = subject.extra?.icon;
  if (current === undefined || rank(icon) < rank(current)) subject.add({ icon });
}

function isBlank(path: string): boolean {
  try {
    const head = readHead(path, BLANK_FILE_BYTES);
    return head.length < BLANK_FILE_BYTES && decodeText(head).text.trim() === '';
  } catch {
    return false;
  }
}

/** R and Octave packages have a DESCRIPTION of `Field: value` lines. */
function isPackageDescription(path: string): boolean {
  const text = headOrNothing(path, 64 * 1024).replace(/^\xef\xbb\xbf/, '');
  return /^Package:/m.test(text) || (/^Name:/m.test(text) && /^Version:/m.test(text));
}

/** Whether a description's text takes its subject off the list. */
export function unlists({ text, markup }: Sidecar): boolean {
  return text !== undefined && (markup === 'html' ? /^[^\S\n]*(?:\n|$)/.test(text) : text.trim() === '');
}

/** Reads now the descriptions that decide how subfolders are walked, and returns the unlisted subfolders. */
export function findUnlistedFolders(folder: Folder, { rules }: Walk): Set<Entry> {
  const found = new Set<Entry>();
  for (const sidecar of folder.sidecars) {
    if (sidecar.role !== 'entry' || sidecar.subject?.kind !== 'folder') continue;
    const file = folder.path + sidecar.name;
    // It is read again with all the others, which reports any problem with it.
    const text = acceptText(readTextFile(rules.location + file, LIMITS.sidecarBytes), file, []);
    if (unlists({ ...sidecar, text })) found.add(sidecar.subject);
  }
  return found;
}
