// Writes the bytes that GNU tar writes, since no other kind of tar is known to deploy to Pages.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { foldersOf } from '../../io/paths.ts';
import { messageOf, ProblemError } from '../../problems/problem.ts';
import type { SiteFile } from '../site.ts';

export const TAR_BLOCK = 512;
const RECORD = 20 * TAR_BLOCK;
const NAME_FIELD = 100;
const LARGEST_OCTAL_SIZE = 8 ** 11 - 1;
const READ_SIZE = 2 ** 20;

const FILE = { flag: '0', mode: 0o644 };
const FOLDER = { flag: '5', mode: 0o755 };
const LONG_NAME = { flag: 'L', mode: 0o644 };
type Kind = typeof FILE;

/** The site as a tar of plain files and folders, in pieces. Files are read only as the pieces are taken. */
export function* tarOf(files: readonly SiteFile[], time: Date): Generator<Uint8Array> {
  let length = 0;
  for (const piece of entriesOf(files, Math.floor(time.getTime() / 1000))) {
    length += piece.length;
    yield piece;
  }
  yield Buffer.alloc(2 * TAR_BLOCK);
  yield padding(length + 2 * TAR_BLOCK, RECORD);
}

function* entriesOf(files: readonly SiteFile[], seconds: number): Generator<Uint8Array> {
  const folders = ['', ...Array.from(foldersOf(files), (folder) => `${folder}/`)].map((path) => ({ path }));
  for (const entry of inTreeOrder<SiteFile | { path: string }>([...folders, ...files])) {
    const name = `./${entry.path}`;
    if ('content' in entry) {
      const { content } = entry;
      yield* [headerOf(name, FILE, content.length, seconds), content, padding(content.length)];
    } else if ('source' in entry) {
      try {
        yield* fileEntry(name, entry.source, entry.size, seconds);
      } catch (error) {
        const message = `could not be put in the artifact: ${messageOf(error)}`;
        throw new ProblemError({ code: 'pages/archive-failed', message, file: entry.path });
      }
    } else {
      yield headerOf(name, FOLDER, 0, seconds);
    }
  }
}

/** Each folder is followed by all that it holds. */
function inTreeOrder<Entry extends { path: string }>(entries: Entry[]): Entry[] {
  return entries
    .map((entry) => ({ entry, key: entry.path.replaceAll('/', '\0') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

function* fileEntry(
  name: string,
  source: string,
  listedSize: number,
  seconds: number,
): Generator<Uint8Array> {
  const file = openSync(source, 'r');
  try {
    // A log may have grown since it was listed.
    const size = Math.max(listedSize, fstatSync(file).size);
    yield headerOf(name, FILE, size, seconds);
    for (let left = size; left > 0; ) {
      const piece = Buffer.allocUnsafe(Math.min(left, READ_SIZE));
      const length = readSync(file, piece);
      if (length === 0) throw new Error('it became shorter during the build');
      left -= length;
      yield piece.subarray(0, length);
    }
    yield padding(size);
  } finally {
    closeSync(file);
  }
}

/** A name that does not fit in its header goes first, as the content of an entry of its own. */
function headerOf(name: string, kind: Kind, size: number, seconds: number): Buffer {
  const header = headerBlock(name, kind, size, seconds);
  if (Buffer.byteLength(name) <= NAME_FIELD) return header;
  const longName = Buffer.from(`${name}\0`);
  const announcement = headerBlock('././@LongLink', LONG_NAME, longName.length, 0);
  return Buffer.concat([announcement, longName, padding(longName.length), header]);
}

function headerBlock(name: string, { flag, mode }: Kind, size: number, seconds: number): Buffer {
  const block = Buffer.alloc(TAR_BLOCK);
  const writeOctal = (offset: number, digits: number, value: number) =>
    block.write(`${value.toString(8).padStart(digits, '0')}\0`, offset);
  Buffer.from(name).copy(block, 0, 0, NAME_FIELD);
  writeOctal(100, 7, mode);
  writeOctal(108, 7, 0); // user
  writeOctal(116, 7, 0); // group
  if (size <= LARGEST_OCTAL_SIZE) {
    writeOctal(124, 11, size);
  } else {
    block[124] = 0x80; // The size is binary.
    block.writeBigUInt64BE(BigInt(size), 128);
  }
  writeOctal(136, 11, seconds);
  block.write(flag, 156);
  block.write('ustar  ', 257);
  // The checksum counts its own field as spaces.
  block.fill(' ', 148, 156);
  const checksum = block.reduce((sum, byte) => sum + byte, 0);
  writeOctal(148, 6, checksum);
  return block;
}

function padding(length: number, unit = TAR_BLOCK): Buffer {
  return Buffer.alloc((unit - (length % unit)) % unit);
}
