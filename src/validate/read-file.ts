import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { describeBytes, LIMITS } from '../limits.ts';
import { messageOf } from '../problems/problem.ts';
import { error, type Fault } from './finding.ts';

/** Each line costs memory when a problem is placed. */
const MAX_LINES = 5_000_000;
const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

/** The bytes of a file or a pipe, unpacked if it is gzipped as sitemaps may be. */
export function readDocument(path: string): Buffer | Fault {
  const limit = describeBytes(LIMITS.validatedBytes);
  const tooLarge = error('xml/too-large', `the file holds more than ${limit}`, 'split it');
  try {
    const stats = statSync(path);
    if (stats.isDirectory())
      return error('xml/unreadable', 'this is a folder', 'name the feed or sitemap in it');
    const bytes = stats.size > LIMITS.validatedBytes ? undefined : readAtMost(path, LIMITS.validatedBytes);
    if (!bytes) return tooLarge;
    const unpacked = bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes) : bytes;
    const isTooLong = hasTooManyLines(unpacked, '\n') || hasTooManyLines(unpacked, '\r');
    return isTooLong ? error('xml/too-large', 'the file has over 5,000,000 lines', 'split it') : unpacked;
  } catch (thrown) {
    const { code = '' } = thrown as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return tooLarge;
    return error('xml/unreadable', `cannot read the file: ${REASONS[code] ?? messageOf(thrown)}`);
  }
}

/** A pipe has no size to check beforehand. */
function readAtMost(path: string, limit: number): Buffer | undefined {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(limit + 1);
    let length = 0;
    while (length <= limit) {
      const read = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (read === 0) return buffer.subarray(0, length);
      length += read;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

function gunzip(bytes: Buffer): Buffer {
  // Loaded here so that a build does not pay for it.
  return process.getBuiltinModule('node:zlib').gunzipSync(bytes, { maxOutputLength: LIMITS.validatedBytes });
}

function hasTooManyLines(bytes: Buffer, lineEnd: string): boolean {
  const byte = lineEnd.charCodeAt(0);
  let lines = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) {
    if (++lines > MAX_LINES) return true;
  }
  return false;
}
