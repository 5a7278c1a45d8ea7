import { element } from '../../../browser/element.ts';
import { decodePath } from '../../../browser/rows.ts';
import type { IndexEntry, SearchIndex } from '../../search/format.ts';
import { settings } from './page.ts';
import { simplify } from './words.ts';

declare global {
  var makeIndexSearch: SearchIndex | undefined;
}

/** Something that a search can find. */
export interface Findable {
  /** `section` is a part of a page, such as a heading. */
  type: 'file' | 'folder' | 'link' | 'section';
  /** Of the folder that lists it. A section has none. */
  path: string;
  name: string;
  text: string;
  href: string | undefined;
  /** The path, name and text, simplified. */
  place: string;
  key: string;
  about: string;
}

let loading: Promise<Findable[]> | undefined;

/** Gives nothing if the index cannot be loaded, and tries again the next time. */
export function loadIndex(): Promise<Findable[] | undefined> {
  loading ??= new Promise((onload, onerror) => {
    document.head.append(element('script', { src: settings.search, onload, onerror }));
  }).then(() => readIndex(globalThis.makeIndexSearch as SearchIndex));
  return loading.catch(() => (loading = undefined));
}

function readIndex({ folders, more }: SearchIndex): Findable[] {
  const entries = folders.flatMap(([path, listed]) => {
    const place = simplify(path);
    return listed.map((entry) => readEntry(entry, path, place));
  });
  return entries.concat(
    more.map(([name, text, href]) => {
      return {
        type: 'section',
        path: '',
        name,
        text,
        href,
        place: '',
        key: simplify(name),
        about: simplify(text),
      };
    }),
  );
}

function readEntry(entry: IndexEntry, path: string, place: string): Findable {
  const [written, text = '', href] = typeof entry === 'string' ? [entry] : entry;
  const type = written.endsWith('/') ? 'folder' : href && written.endsWith('.link') ? 'link' : 'file';
  const name = written.slice(0, { folder: -1, link: -'.link'.length, file: undefined }[type]);
  return { type, path, name, text, href, place, key: simplify(name), about: text && simplify(text) };
}

/** The rank of what matches only with the help of its folder's path. */
export const FOUND_BY_PLACE = 4;

/** From 0, the best. A folder's path may hold some of the words, but not all. */
export function rankOf({ key, about, place }: Findable, words: string[]): number | undefined {
  const isOwn = (word: string): boolean => key.includes(word) || about.includes(word);
  if (!words.some(isOwn)) return undefined;
  const [first = ''] = words;
  if (words.every((word) => key.includes(word))) return key === first ? 0 : key.startsWith(first) ? 1 : 2;
  if (words.every(isOwn)) return 3;
  return words.every((word) => isOwn(word) || place.includes(word)) ? FOUND_BY_PLACE : undefined;
}

export function bestFirst(all: Findable[], words: string[]): Findable[] {
  const ranks: Findable[][] = [[], [], [], [], []];
  for (const findable of all) {
    const rank = rankOf(findable, words);
    if (rank !== undefined) ranks[rank]?.push(findable);
  }
  return ranks.flat();
}

export function addressOf({ path, name, href, type }: Findable): string {
  const root = new URL(settings.root ?? './', location.href);
  const folder = new URL(path.split('/').map(encodeURIComponent).join('/'), root);
  if (href !== undefined) return URL.canParse(href, folder) ? new URL(href, folder).href : href;
  const own = folder + encodeURIComponent(name);
  // Other folders' pages are named like this one's, unless that is an author's own.
  const page = settings.folderUrl === 'index.htm' ? settings.indexName : settings.folderUrl;
  return type === 'folder' ? new URL(page ?? './', `${own}/`).href : own;
}

/** The folder that lists it, or the file that it is a part of. */
export function locationOf({ type, path, href = '' }: Findable): string {
  return type === 'section' ? decodePath(href.replace(/(?:\.html)?(?:#.*)?$/, '')) : path;
}
