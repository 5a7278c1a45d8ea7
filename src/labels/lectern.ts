import { decodeText } from '../text/decode.ts';
import { cleanAuthors, cleanText, cleanTitle } from './clean.ts';
import { type OpenFile, withOpenFile } from './file.ts';
import type { Labels } from './kinds.ts';

const MARKER = 'lect';
/** Every integer is stored with this added. */
const BIAS = 32_000;
const MAX_TEXT_BYTES = 100_000;
const MAX_ATTRIBUTES = 10_000;
const PAGE_BYTES = 56;
const REVISION_2_PAGE_BYTES = 24;

/** Reads a Lectern file's directory from front to back. */
class Directory {
  readonly #file: OpenFile;
  #offset: number;

  constructor(file: OpenFile, offset: number) {
    this.#file = file;
    this.#offset = offset;
  }

  skip(length: number): void {
    this.#offset += length;
    if (this.#offset > this.#file.size) throw new Error('it ends before its directory does');
  }

  bytes(length: number): Buffer {
    this.skip(length);
    return this.#file.read(this.#offset - length, length);
  }

  int(): number {
    return this.bytes(4).readInt32LE() - BIAS;
  }

  count(what: string, most = Number.POSITIVE_INFINITY): number {
    const count = this.int();
    if (count < 0 || count > most) throw new Error(`it gives ${count} as ${what}`);
    return count;
  }

  text(): string {
    return decodeText(this.bytes(this.count('the length of a text', MAX_TEXT_BYTES))).text;
  }
}

/** Throws, with the reason, if the file is not a whole Lectern document. */
export function readLecternLabels(source: string): Labels {
  return withOpenFile(source, (file) => {
    const hasMarker = (offset: number): boolean => file.read(offset, 4).toString('latin1') === MARKER;
    if (!hasMarker(0)) throw new Error(`it does not begin with "${MARKER}"`);
    if (file.size < 16 || !hasMarker(file.size - 4)) throw new Error(`it does not end with "${MARKER}"`);
    const start = new Directory(file, file.size - 8).count('the offset of its directory', file.size);
    return readDirectory(new Directory(file, start));
  });
}

function readDirectory(directory: Directory): Labels {
  directory.skip(12); // Page origin, contents page and index page.
  const revision = directory.int();
  directory.skip(24); // Spare integers and the outline.
  const postScriptSpan = [directory.int(), directory.int()];
  const pages = directory.count('the number of pages');
  directory.skip(pages * PAGE_BYTES);
  const attributes = new Map<string, string>();
  for (let left = directory.count('the number of attributes', MAX_ATTRIBUTES); left > 0; left--) {
    const key = directory.text().toLowerCase();
    const value = directory.text();
    if (/^(title|author|date)$/.test(key) && !attributes.has(key)) attributes.set(key, value);
  }
  directory.skip(4 * directory.count('the number of gamma values'));
  if (revision >= 2) directory.skip(pages * REVISION_2_PAGE_BYTES);
  return {
    title: cleanTitle(attributes.get('title')),
    author: cleanAuthors([attributes.get('author')]),
    date: cleanText(attributes.get('date')),
    pages,
    postScript: !postScriptSpan.includes(0),
  };
}
