import { type Dirent, fstatSync, lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { LIMITS } from '../limits.ts';
import { codeOf } from './errors.ts';
import { readHead, readTextFile, type TextResult } from './read.ts';

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid sha256:/;
const LFS_POINTER_BYTES = { least: 126, most: 142 };

/** Files of one folder. Their names travel between threads as one string, joined by slashes. */
export interface FileGroup {
  /** Absolute, with a final slash. */
  folder: string;
  names: string;
}

export interface Measures {
  sizes: Float64Array;
  dates: Float64Array;
  /** System error codes, by the index of the file. */
  failures: Map<number, string>;
  lfsPointers: Set<number>;
}

export function isLfsPointer(text: string): boolean {
  return LFS_POINTER.test(text);
}

export function measureFiles({ groups, count }: { groups: FileGroup[]; count: number }): Measures {
  const measures: Measures = {
    sizes: new Float64Array(count),
    dates: new Float64Array(count),
    failures: new Map(),
    lfsPointers: new Set(),
  };
  let index = 0;
  for (const { folder, names } of groups) {
    for (const name of names.split('/')) {
      try {
        const { size, mtimeMs } = statSync(folder + name);
        measures.sizes[index] = size;
        measures.dates[index] = mtimeMs;
        if (size >= LFS_POINTER_BYTES.least && size <= LFS_POINTER_BYTES.most) {
          if (isLfsPointer(headOrNothing(folder + name, size))) measures.lfsPointers.add(index);
        }
      } catch (thrown) {
        measures.failures.set(index, codeOf(thrown));
      }
      index++;
    }
  }
  return measures;
}

/** The start of a file as Latin-1, for a look at what it is. An unreadable file gives nothing. */
export function headOrNothing(path: string, most: number): string {
  try {
    return readHead(path, most).toString('latin1');
  } catch {
    return '';
  }
}

export function readSidecars({ groups, dated }: { groups: FileGroup[]; dated: boolean }): {
  texts: TextResult[];
  dates: Float64Array;
} {
  const texts: TextResult[] = [];
  const paths = groups.flatMap(({ folder, names }) => names.split('/').map((name) => folder + name));
  const dates = new Float64Array(paths.length);
  const noteDate = (descriptor: number): void => {
    dates[texts.length] = fstatSync(descriptor).mtimeMs;
  };
  for (const path of paths) texts.push(readTextFile(path, LIMITS.sidecarBytes, dated ? noteDate : undefined));
  return { texts, dates };
}

/** What stands at a path, without following a link there. Nothing if it is missing or cannot be asked about. */
export function lookAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isRegularFile(path: string): boolean {
  return lookAt(path)?.isFile() ?? false;
}

/** A folder's entries, or none if it cannot be read. */
export function listOrNothing(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
