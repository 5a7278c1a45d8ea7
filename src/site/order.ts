import { compareBytes } from '../text/compare.ts';
import type { Entry } from './model.ts';

export interface Order {
  sort: 'natural' | 'name' | 'date' | 'size';
  reverse: boolean;
}

// Letters that Unicode does not decompose into a base and an accent.
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ς: 'σ',
};

const isDigit = (unit: number): boolean => unit >= 48 && unit <= 57;

function withoutCaseOrAccents(name: string): string {
  if (!/[^ -~]/.test(name)) return name.toLowerCase();
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøđðħıłς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

const withoutAsciiCase = (name: string): string => name.replace(/[A-Z]+/g, (run) => run.toLowerCase());

/** Compares runs of digits as numbers. Intl.Collator is slower, and its order changes with Node's ICU. */
function compareNaturally(a: string, b: string): number {
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const first = a.charCodeAt(i);
    const second = b.charCodeAt(j);
    if (!isDigit(first) || !isDigit(second)) {
      if (first !== second) return first - second;
      i++;
      j++;
      continue;
    }
    while (i < a.length && a.charCodeAt(i) === 48) i++;
    while (j < b.length && b.charCodeAt(j) === 48) j++;
    let difference = 0;
    for (; ; i++, j++) {
      const moreInA = i < a.length && isDigit(a.charCodeAt(i));
      const moreInB = j < b.length && isDigit(b.charCodeAt(j));
      if (moreInA !== moreInB) return moreInA ? 1 : -1;
      if (!moreInA) break;
      difference ||= a.charCodeAt(i) - b.charCodeAt(j);
    }
    if (difference) return difference;
  }
  return a.length - i - (b.length - j);
}

interface Keyed {
  entry: Entry;
  key: string;
}

const COMPARISONS: Record<Order['sort'], (a: Keyed, b: Keyed) => number> = {
  natural: (a, b) => compareNaturally(a.key, b.key),
  name: (a, b) => compareBytes(a.key, b.key),
  date: (a, b) => a.entry.date - b.entry.date,
  size: (a, b) => a.entry.size - b.entry.size,
};

/** Whether sorting needs more than the names. */
export function needsMeasures({ sort }: Order): boolean {
  return sort === 'date' || sort === 'size';
}

/** The order until they are measured. */
export function foldersFirst(entries: readonly Entry[]): Entry[] {
  return entries
    .filter(({ kind }) => kind === 'folder')
    .concat(entries.filter(({ kind }) => kind !== 'folder'));
}

/** Folders, then files. */
export function sortEntries(entries: readonly Entry[], { sort, reverse }: Order): Entry[] {
  const keyOf = sort === 'natural' ? withoutCaseOrAccents : withoutAsciiCase;
  const compare = COMPARISONS[sort];
  const direction = reverse ? -1 : 1;
  return entries
    .map((entry) => ({ entry, isFile: entry.kind === 'folder' ? 0 : 1, key: keyOf(entry.name) }))
    .sort(
      (a, b) =>
        a.isFile - b.isFile || direction * (compare(a, b) || compareBytes(a.entry.name, b.entry.name)),
    )
    .map(({ entry }) => entry);
}
