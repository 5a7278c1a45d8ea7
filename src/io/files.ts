import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { codeOf } from './errors.ts';
import { type FileKind, kindOf } from './faults.ts';
import { readHead, withFile } from './read.ts';

// The steps of writing, for any thread. Paths are absolute.

const GROUP_WRITE = 0o020;
const CHUNK_BYTES = 1024 * 1024;
const FINGERPRINT_BYTES = 64 * 1024;

/** Bytes to write, or the path of a file to copy. */
export type Content = Uint8Array | string;

export interface FileWrite {
  target: string;
  content: Content;
}

export type Comparison = 'missing' | 'same' | 'different' | Exclude<FileKind, 'file'>;

export function compareFiles(writes: FileWrite[]): Comparison[] {
  return writes.map(({ target, content }) => {
    try {
      const stats = fs.lstatSync(target, { throwIfNoEntry: false });
      const kind = stats ? kindOf(stats) : 'missing';
      if (kind !== 'file') return kind;
      return stats && isSame(target, stats, content) ? 'same' : 'different';
    } catch {
      // Writing it will either mend it or say what is wrong.
      return 'different';
    }
  });
}

function isSame(target: string, stats: fs.Stats, content: Content): boolean {
  if (typeof content !== 'string')
    return stats.size === content.length && readHead(target, stats.size).equals(content);
  // The same time proves nothing: archives and reproducible builds give every version one time.
  return fs.statSync(content).size === stats.size && haveSameBytes(target, content, stats.size);
}

export function haveSameContent(first: string, second: string): boolean {
  return compareFiles([{ target: first, content: second }])[0] === 'same';
}

function haveSameBytes(first: string, second: string, size: number): boolean {
  const [a, b] = [Buffer.alloc(Math.min(size, CHUNK_BYTES)), Buffer.alloc(Math.min(size, CHUNK_BYTES))];
  return withFile(first, (one) =>
    withFile(second, (other) => {
      for (let at = 0; at < size; at += CHUNK_BYTES) {
        if (fs.readSync(one, a, 0, a.length, at) !== fs.readSync(other, b, 0, b.length, at) || !a.equals(b))
          return false;
      }
      return true;
    }),
  );
}

/** Runs `step` on each item, and gives for each the code of its failure, or nothing. */
function attempt<Item>(items: Item[], step: (item: Item) => void): (string | undefined)[] {
  return items.map((item) => {
    try {
      step(item);
      return undefined;
    } catch (thrown) {
      return codeOf(thrown);
    }
  });
}

/** Creates new files. It never opens one that exists, so it cannot write through a link. */
export function stageFiles(writes: (FileWrite & { groupWritable: boolean })[]): (string | undefined)[] {
  return attempt(writes, ({ target, content, groupWritable }) => {
    if (typeof content === 'string') {
      const { atimeMs, mtimeMs } = fs.statSync(content);
      fs.copyFileSync(content, target, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(target, atimeMs / 1000, mtimeMs / 1000);
    } else {
      fs.writeFileSync(target, content, { flag: 'wx' });
    }
    if (groupWritable) allowGroupWrite(target);
  });
}

export function renameFiles(moves: { from: string; to: string }[]): (string | undefined)[] {
  return attempt(moves, ({ from, to }) => fs.renameSync(from, to));
}

/** Enough of each file to tell whether someone has replaced it since. Empty if it cannot be read. */
export function fingerprintFiles(paths: string[]): string[] {
  return paths.map((path) => {
    try {
      const head = readHead(path, FINGERPRINT_BYTES);
      return `${head.length < FINGERPRINT_BYTES ? head.length : fs.statSync(path).size}:${crc32(head).toString(16)}`;
    } catch {
      return '';
    }
  });
}

export function allowGroupWrite(path: string): void {
  fs.chmodSync(path, fs.statSync(path).mode | GROUP_WRITE);
}

/** For files of our own whose removal is only tidying. */
export function removeQuietly(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {
    // Gone already, or left for the next build.
  }
}

export function removeIfEmpty(folder: string): boolean {
  try {
    fs.rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}
