import { inflateSync } from 'node:zlib';

// Finds the EXIF and XMP blocks of a picture by following its lengths and offsets, without reading the pixels.
// The start of the file is not enough: WebP, TIFF and some PNG writers put these blocks last.

/** A file's bytes from an offset; fewer near its end. */
export type ReadAt = (offset: number, length: number) => Buffer;

/** EXIF data has the layout of a TIFF file, and its offsets count from its own start. */
export type Metadata = { exif: ReadAt } | { xmp: string };

const BLOCK_BYTES = 256 * 1024;
const PNG_TAIL_BYTES = 64 * 1024;
const PNG_BLOCKS = ['eXIf', 'iTXt', 'zTXt', 'tEXt'];
/** A damaged file can seem to have millions of parts. */
const MOST_PARTS = 256;

const latin1 = (bytes: Buffer, start = 0, end = bytes.length): string => bytes.toString('latin1', start, end);
const block = (read: ReadAt, offset: number, length: number): Buffer =>
  read(offset, Math.min(length, BLOCK_BYTES));

/** The content decides the format. A damaged file may throw, after the blocks that could be read. */
export function metadataOf(read: ReadAt, size: number): Iterable<Metadata> {
  const start = latin1(read(0, 12));
  if (start.startsWith('\xff\xd8')) return inJpeg(read);
  if (start.startsWith('\x89PNG')) return inPng(read, size);
  if (start.endsWith('WEBP')) return inWebp(read, size);
  if (start.startsWith('ftyp', 4)) return inHeif(read);
  return /^(?:II|MM)/.test(start) ? [{ exif: read }] : [];
}

function exifAt(read: ReadAt, start: number): Metadata {
  const base = latin1(read(start, 4)) === 'Exif' ? start + 6 : start;
  return { exif: (offset, length) => read(base + offset, length) };
}

function* inJpeg(read: ReadAt): Iterable<Metadata> {
  const [APP1, START_OF_SCAN, PADDING] = [0xe1, 0xda, 0xff];
  for (let at = 2, parts = 0; parts < MOST_PARTS; parts++) {
    const header = read(at, 8);
    const marker = header[1];
    if (header[0] !== 0xff || marker === START_OF_SCAN) return;
    const length = header.readUInt16BE(2);
    if (marker === APP1)
      yield latin1(header, 4) === 'Exif' ? exifAt(read, at + 4) : { xmp: latin1(read(at + 4, length)) };
    at += marker === PADDING ? 1 : 2 + length;
  }
}

function* inWebp(read: ReadAt, size: number): Iterable<Metadata> {
  for (let at = 12, parts = 0; at < size && parts < MOST_PARTS; parts++) {
    const header = read(at, 8);
    const [type, length] = [latin1(header, 0, 4), header.readUInt32LE(4)];
    if (type === 'EXIF') yield exifAt(read, at + 8);
    if (type === 'XMP ') yield { xmp: latin1(block(read, at + 8, length)) };
    at += 8 + length + (length % 2);
  }
}

function* inPng(read: ReadAt, size: number): Iterable<Metadata> {
  let at = 8;
  for (let parts = 0; parts < MOST_PARTS && latin1(read(at + 4, 4)) !== 'IDAT'; parts++) {
    yield* inPngChunk(read, at);
    at += 12 + read(at, 4).readUInt32BE();
  }
  // The pixels can fill thousands of chunks, so those after them are found by their names.
  const tailStart = Math.max(at, size - PNG_TAIL_BYTES);
  const tail = read(tailStart, PNG_TAIL_BYTES);
  for (const type of PNG_BLOCKS) {
    let found = tail.indexOf(type, 4);
    for (let parts = 0; found >= 0 && parts < MOST_PARTS; parts++) {
      yield* inPngChunk(read, tailStart + found - 4);
      found = tail.indexOf(type, found + 1);
    }
  }
}

function* inPngChunk(read: ReadAt, at: number): Iterable<Metadata> {
  const header = read(at, 40);
  const type = latin1(header, 4, 8);
  if (type === 'eXIf') yield exifAt(read, at + 8);
  // ImageMagick repeats each field as a text of its own, such as `exif:GPSLatitude`.
  if (/^tEXt\w+:GPS/.test(latin1(header, 4)))
    yield { xmp: latin1(block(read, at + 8, header.readUInt32BE())).replace('\0', '>') };
  const keyword = /^(?:XML:com\.adobe\.xmp|Raw profile type (?:exif|APP1|xmp))\0/.exec(
    latin1(header, 8),
  )?.[0];
  if (!keyword || !PNG_BLOCKS.includes(type)) return;
  const text = pngText(type, block(read, at + 8, header.readUInt32BE()).subarray(keyword.length));
  if (keyword.startsWith('XML')) {
    yield { xmp: text };
    return;
  }
  // ImageMagick writes a name and a length, and then the block in hexadecimal.
  const bytes = Buffer.from(text.replace(/^\s*\S+\s+\d+|\s/g, ''), 'hex');
  yield keyword.includes('xmp')
    ? { xmp: latin1(bytes) }
    : exifAt((offset, length) => bytes.subarray(offset, offset + length), 0);
}

/** `data` is what follows the keyword of a text chunk. */
function pngText(type: string, data: Buffer): string {
  const inflate = (bytes: Buffer): string => latin1(inflateSync(bytes, { maxOutputLength: BLOCK_BYTES }));
  if (type === 'tEXt') return latin1(data);
  if (type === 'zTXt') return inflate(data.subarray(1));
  // Two flags, a language and a translated keyword come first.
  const text = data.subarray(data.indexOf(0, data.indexOf(0, 2) + 1) + 1);
  return data[0] ? inflate(text) : latin1(text);
}

/** HEIC and AVIF. One box names the items of the file, and another says where they lie. */
function* inHeif(read: ReadAt): Iterable<Metadata> {
  let at = 0;
  for (let parts = 0; parts < MOST_PARTS && latin1(read(at + 4, 4)) !== 'meta'; parts++)
    at += read(at, 4).readUInt32BE();
  const meta = block(read, at, read(at, 4).readUInt32BE());
  const items = Array.from(latin1(meta).matchAll(/infe.{4}(..)..(Exif|mime)/gs)).slice(0, MOST_PARTS);
  const types = new Map(items.map(({ index, 2: type }) => [meta.readUInt16BE(index + 8), type]));
  for (const { id, offset, length } of itemLocations(meta.subarray(meta.indexOf('iloc') + 4))) {
    const type = types.get(id);
    if (type === 'Exif') yield exifAt(read, offset + 4 + read(offset, 4).readUInt32BE());
    if (type === 'mime') yield { xmp: latin1(block(read, offset, length)) };
    types.delete(id);
  }
}

/** The extents in the body of an `iloc` box, as ISO 14496-12 lays it out. */
function* itemLocations(box: Buffer): Iterable<{ id: number; offset: number; length: number }> {
  let at = 0;
  const next = (bytes: number): number => {
    at += bytes;
    return box.subarray(at - bytes, at).reduce((value, byte) => value * 256 + byte, 0);
  };
  const version = next(4) >>> 24;
  const widths = next(2);
  const width = (shift: number): number => (widths >> shift) & 15;
  const idBytes = version < 2 ? 2 : 4;
  for (let items = next(idBytes); items > 0 && at < box.length; items--) {
    const id = next(idBytes);
    at += version > 0 ? 4 : 2;
    const base = next(width(4));
    for (let extents = Math.min(next(2), MOST_PARTS); extents > 0; extents--) {
      at += version > 0 ? width(0) : 0;
      yield { id, offset: base + next(width(12)), length: next(width(8)) };
    }
  }
}
