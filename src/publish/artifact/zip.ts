// Lays a zip out as GitHub's artifact client does, but compresses on several cores, and only where it pays.
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, deflateRawSync } from 'node:zlib';
import { joinSmall, mapAhead } from './chunks.ts';

/** A chunk ends where a piece does, so that a photo seldom shares one with text and gets compressed with it. */
const SMALLEST_CHUNK = 2 ** 18;
/** Node has four threads for zlib. */
const CHUNKS_AT_ONCE = 4;
/** On text, this takes under half the time of zlib's default level, for about a tenth more bytes. */
const LEVEL = 2;
/** With a prime number of them, the samples do not all hit the headers between files of one size. */
const SAMPLES = 31;
const SAMPLE_SIZE = 128;
const LAST_DEFLATE_BLOCK = Buffer.of(3, 0);
/** Stands for a number that is in a Zip64 record. */
const OVERFLOW = 0xffffffff;

interface Entry {
  name: Buffer;
  time: Date;
  crc: number;
  size: number;
  packedSize: number;
}

/** A zip of one file, in pieces. */
export async function* zipOf(
  name: string,
  content: Iterable<Uint8Array>,
  time: Date,
): AsyncGenerator<Buffer> {
  const entry: Entry = { name: Buffer.from(name), time, crc: 0, size: 0, packedSize: 0 };
  const header = Buffer.concat([u32(0x04034b50), ...describe(entry, false), u16(0), entry.name]);
  yield header;
  const compressed = mapAhead(joinSmall(content, SMALLEST_CHUNK), CHUNKS_AT_ONCE, (chunk) => {
    entry.crc = crc32(chunk, entry.crc);
    entry.size += chunk.length;
    return deflateChunk(chunk);
  });
  for await (const piece of compressed) {
    entry.packedSize += piece.length;
    yield piece;
  }
  entry.packedSize += LAST_DEFLATE_BLOCK.length;
  yield LAST_DEFLATE_BLOCK;
  yield trailer(entry, header.length + entry.packedSize);
}

/** Each result ends on a whole byte and leaves the stream open, so that the results can be joined. */
function deflateChunk(chunk: Buffer): Promise<Buffer> {
  return promisify(deflateRaw)(chunk, {
    level: isCompressible(chunk) ? LEVEL : 0,
    finishFlush: constants.Z_SYNC_FLUSH,
    // With room for the whole result, zlib's thread never waits for this one.
    chunkSize: chunk.length + 1024,
  });
}

/** Archives and photos take the longest to compress, and gain nothing. Samples tell, whatever a file is named. */
function isCompressible(chunk: Buffer): boolean {
  const samples = Array.from({ length: SAMPLES }, (_, index) => {
    const start = Math.floor(((index + 0.5) * chunk.length) / SAMPLES);
    return chunk.subarray(start, start + SAMPLE_SIZE);
  });
  const sample = Buffer.concat(samples);
  return deflateRawSync(sample, { level: LEVEL }).length < 0.9 * sample.length;
}

/** What follows the data, which ends at `offset`: its checksum and sizes, the directory, and where that is. */
function trailer(entry: Entry, offset: number): Buffer {
  const { name, crc, size, packedSize } = entry;
  const zip64 = Math.max(size, packedSize) >= OVERFLOW;
  const descriptor = Buffer.concat([u32(0x08074b50), u32(crc), ...[packedSize, size].map(zip64 ? u64 : u32)]);
  const extra = Buffer.concat(zip64 ? [u16(1), u16(16), u64(size), u64(packedSize)] : []);
  const directory = Buffer.concat([
    u32(0x02014b50),
    u16(0x032d), // made on Unix, to version 4.5
    ...describe(entry, zip64),
    u16(extra.length),
    Buffer.alloc(6), // no comment, the first disk, not text
    u32(0o100644 * 2 ** 16 + 0x20), // a plain file, for Unix and for DOS
    u32(0), // where the entry starts
    name,
    extra,
  ]);
  return Buffer.concat([descriptor, directory, ...endRecords(offset + descriptor.length, directory.length)]);
}

/** The fields that the entry's header and the directory share. */
function describe({ name, time, crc, size, packedSize }: Entry, zip64: boolean): Buffer[] {
  return [
    u16(zip64 ? 45 : 20), // the version needed to read it
    u16(8), // the checksum and sizes follow the data
    u16(8), // deflated
    u16((time.getUTCHours() << 11) | (time.getUTCMinutes() << 5) | (time.getUTCSeconds() >> 1)),
    u16(((time.getUTCFullYear() - 1980) << 9) | ((time.getUTCMonth() + 1) << 5) | time.getUTCDate()),
    u32(crc),
    u32(zip64 ? OVERFLOW : packedSize),
    u32(zip64 ? OVERFLOW : size),
    u16(name.length),
  ];
}

/** Says that a directory of one entry has this offset and length, on the only disk. */
function endRecords(offset: number, length: number): Buffer[] {
  const end = [u32(0x06054b50), u32(0), u16(1), u16(1), u32(length), u32(Math.min(offset, OVERFLOW)), u16(0)];
  if (offset < OVERFLOW) return end;
  const end64 = [u32(0x06064b50), u64(44), u16(45), u16(45), ...[0, 1, 1, length, offset].map(u64)];
  const locator = [u32(0x07064b50), u32(0), u64(offset + length), u32(1)];
  return [...end64, ...locator, ...end];
}

function littleEndian(length: number): (value: number) => Buffer {
  return (value) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt(value));
    return bytes.subarray(0, length);
  };
}

const u16 = littleEndian(2);
const u32 = littleEndian(4);
const u64 = littleEndian(8);
