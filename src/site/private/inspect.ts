import { readSync } from 'node:fs';
import { posix } from 'node:path';
import { headOrNothing, isRegularFile } from '../../io/inspect.ts';
import { withFile } from '../../io/read.ts';
import { defineTask } from '../../workers/task.ts';
import {
  asText,
  credentialKind,
  type FileType,
  HEAD_BYTES,
  inTheClear,
  isBinary,
} from './credentials/kinds.ts';
import { type Suggestion, suggestedByPath } from './credentials/names.ts';
import { findSecret } from './credentials/tokens.ts';
import { extensionOf, typeOf } from './file-types.ts';
import { holdsPosition } from './photos/position.ts';

/** A file to open, and how much of it to read. */
export interface Inspection {
  source: string;
  size: number;
  type: FileType | 'photo';
  suggested: Suggestion[];
  isLog: boolean;
  /** How much of its start is searched for tokens. */
  bytes: number;
}

export type Discovery =
  | { is: 'credential'; what: string }
  /** The line is unknown if the middle of the file was not read. */
  | { is: 'possible-secret'; what: string; line: number | undefined }
  | { is: 'position' };

const CHUNK_BYTES = 1024 * 1024;
/** Chunks overlap, so that a secret on the border of two is whole in one. */
const OVERLAP_BYTES = 16 * 1024;
let buffer: Buffer | undefined;

export const INSPECT_FILES = defineTask('inspect', (files: Inspection[]) => files.map(inspect));

/** For one file of the root that the survey has not opened, such as a dotfile. */
export function isCredential(location: string, path: string): boolean {
  const type = typeOf(extensionOf(posix.basename(path)));
  const suggested = suggestedByPath(path);
  if (type === 'photo' || (type === 'opaque' && suggested.length === 0)) return false;
  if (!isRegularFile(location + path)) return false;
  const head = headOrNothing(location + path, HEAD_BYTES);
  return credentialKind(head, type === 'opaque' ? 'unknown' : type, suggested) !== undefined;
}

function inspect(file: Inspection): Discovery | undefined {
  const { source, size, type, suggested } = file;
  if (type === 'photo') return holdsPosition(source, size) ? { is: 'position' } : undefined;
  try {
    return withFile(source, (descriptor) => {
      const head = readAt(descriptor, 0, Math.min(size, HEAD_BYTES));
      const what = credentialKind(head, type, suggested);
      if (what) return { is: 'credential', what };
      return type === 'log' || !isBinary(head) ? search(descriptor, head, type, file) : undefined;
    });
  } catch (thrown) {
    // Copying an unreadable file reports it.
    if (thrown instanceof Error && 'syscall' in thrown) return undefined;
    throw thrown;
  }
}

function readAt(descriptor: number, offset: number, length: number): string {
  buffer ??= Buffer.allocUnsafe(CHUNK_BYTES + OVERLAP_BYTES);
  return buffer.toString('latin1', 0, readSync(descriptor, buffer, 0, length, offset));
}

/** Reads as much as the file is allowed from its start, and then its end, where a failed job says the most. */
function search(
  descriptor: number,
  head: string,
  type: FileType,
  { size, bytes, isLog, suggested }: Inspection,
): Discovery | undefined {
  const textAt = (offset: number, length: number): string =>
    size <= head.length ? inTheClear(asText(head)) : asText(readAt(descriptor, offset, length));
  for (let offset = 0; offset < bytes; offset += CHUNK_BYTES) {
    const text = textAt(offset, Math.min(bytes - offset, CHUNK_BYTES + OVERLAP_BYTES));
    const found = findSecret(text, type, suggested);
    if (!found) continue;
    let line = 1 + countLines(text.slice(0, found.index));
    for (let before = 0; before < offset; before += CHUNK_BYTES)
      line += countLines(textAt(before, CHUNK_BYTES));
    return { is: 'possible-secret', what: found.what, line };
  }
  const found = isLog && bytes < size && findSecret(textAt(size - HEAD_BYTES, HEAD_BYTES), type, suggested);
  return found ? { is: 'possible-secret', what: found.what, line: undefined } : undefined;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
