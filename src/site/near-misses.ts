import { unlists } from './blank.ts';
import { COMPILED_SOURCE, foreignKind, readStart } from './foreign.ts';
import type { Item, Listing } from './listing.ts';
import { LIKE_A_SIDECAR, type Meaning, meaningOf } from './names.ts';
import { parseNewsDate } from './news-date.ts';

const SUFFIX = /\.(?:d(?:\.[a-z]+)?|news|link|title|prefix|postfix)$/i;
const BACKUP = /\.(?:bak|backup|old|orig|save)$/i;
/** Each turns a name with one kind of slip into the name without it. */
const SLIPS: [slip: RegExp, right: string][] = [
  // Notepad adds .txt to a name that it does not know.
  [/\.txt$/i, ''],
  [/\.d\.html?$/i, '.d'],
  [/\.d\.(?:markdown|mdown|mkd)$/i, '.d.md'],
  [/\.d\.text$/i, '.d.txt'],
  [/\.d\.latex$/i, '.d.tex'],
  [/ (?=\.d(?:\.[a-z]+)?$)| $/i, ''],
  [BACKUP, ''],
];

export interface NearMiss {
  /** The name that would work. */
  name: string;
  meaning: Meaning;
}

const looseName = (name: string): string => name.normalize().toLowerCase();
const withLowerSuffix = (name: string): string => name.replace(SUFFIX, (suffix) => suffix.toLowerCase());
const looseIndexes = new WeakMap<Listing, Map<string, Item>>();

/** Finds a name in any letter case, or without its extension. */
function findLoosely(name: string, listing: Listing): Item | undefined {
  let index = looseIndexes.get(listing);
  if (!index) {
    const subjects = listing.items.filter(
      (item) => item.kind === 'folder' || !meaningOf(withLowerSuffix(item.name), false),
    );
    const stem = (item: Item): string => looseName(item.name).replace(/(?<=.)(?:\.tar)?\.[^.]+$/, '');
    index = new Map([
      ...subjects.toReversed().map((item) => [stem(item), item] as const),
      ...subjects.map((item) => [looseName(item.name), item] as const),
    ]);
    looseIndexes.set(listing, index);
  }
  return listing.find(name) ?? index.get(looseName(name));
}

/** The sidecar that a file was probably meant to be, if its name is slightly wrong. */
export function nearMiss(name: string, listing: Listing): NearMiss | undefined {
  if (!LIKE_A_SIDECAR.test(name)) return undefined;
  for (const typed of new Set([name, ...SLIPS.map(([slip, right]) => name.replace(slip, right))])) {
    const spelt = withLowerSuffix(typed);
    const folderWide = meaningOf(spelt.toLowerCase(), false);
    const isFolderWide =
      folderWide && folderWide.subject === undefined && !listing.find(spelt.replace(SUFFIX, ''));
    const meant = isFolderWide
      ? { name: spelt.toLowerCase(), meaning: folderWide }
      : withSubject(spelt, listing);
    if (!meant) continue;
    if (meant.name.normalize() === name.normalize() || !reads(name, meant, listing)) return undefined;
    return meant;
  }
  return undefined;
}

/** Whether the slip leaves an entry on the list that a blank description was meant to take off it. */
export function failsToUnlist(name: string, { meaning }: NearMiss, listing: Listing): boolean {
  // A compiler may leave an empty main.d beside main.c.
  if (meaning.role !== 'entry' || BACKUP.test(name) || COMPILED_SOURCE.test(meaning.subject ?? ''))
    return false;
  return unlists({ markup: meaning.markup, text: readStart(listing.locate(name)) });
}

function withSubject(name: string, listing: Listing): NearMiss | undefined {
  const meaning = meaningOf(name, false);
  if (meaning?.subject === undefined) return undefined;
  const subject = meaning.role === 'link' ? undefined : findLoosely(meaning.subject, listing)?.name;
  // Only a description or an icon is no use without its subject, so only those are matched without the extension.
  const isSame = subject !== undefined && looseName(subject) === looseName(meaning.subject);
  if (subject !== undefined && (isSame || meaning.role !== 'news'))
    return {
      name: subject + name.slice(meaning.subject.length),
      meaning: { ...meaning, subject },
    };
  return meaning.role === 'news' || meaning.role === 'link' ? { name, meaning } : undefined;
}

/** Whether a file's content would do for that sidecar. */
function reads(name: string, { meaning }: NearMiss, listing: Listing): boolean {
  if (meaning.role === 'icon') return true;
  const text = readStart(listing.locate(name));
  if (text === undefined || foreignKind(meaning, text)) return false;
  const firstLine = text.trim().split('\n', 1)[0] ?? '';
  if (meaning.role === 'news') return typeof parseNewsDate(firstLine.slice(0, 100)) !== 'string';
  if (meaning.role === 'link') return /^(?:https?:\/\/\S+|\[InternetShortcut\])\s*$/i.test(firstLine);
  // Measurements and test scripts are kept in .d files too.
  return meaning.markup !== 'html' || /^$|^["'(\d\s]*[\p{L}<]{2}|^\p{L}\s/u.test(firstLine);
}
