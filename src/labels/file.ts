import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { causeOf, codeOf } from '../io/errors.ts';
import { messageOf } from '../problems/problem.ts';

export interface OpenFile {
  size: number;
  /** Up to `length` bytes; fewer where the file ends. */
  read(offset: number, length: number): Buffer;
}

export function openFile(source: string): OpenFile & { close(): void } {
  const descriptor = openSync(source, 'r');
  const { size } = fstatSync(descriptor);
  return {
    size,
    read(offset, length) {
      const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, size - offset)));
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
    },
    close: () => closeSync(descriptor),
  };
}

export function withOpenFile<Result>(source: string, use: (file: OpenFile) => Result): Result {
  const file = openFile(source);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** The first bytes of a text file. Cut inside a UTF-8 sequence, they would pass for another encoding. */
export function readStart(file: OpenFile, length: number): Buffer {
  const bytes = file.read(0, length + 1);
  if (bytes.length <= length) return bytes;
  let end = length;
  while (end > length - 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
  // UTF-16, which has zero bytes, must keep its even length instead.
  return bytes.subarray(0, bytes.includes(0) ? length : end);
}

/** Without the absolute path that a system error's message has. */
export function whyUnreadable(thrown: unknown): string {
  return thrown instanceof Error && 'syscall' in thrown ? causeOf(codeOf(thrown)) : messageOf(thrown);
}
