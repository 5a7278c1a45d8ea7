import type { Dirent } from 'node:fs';
import type { Problem } from '../problems/problem.ts';
import { causeOf } from './errors.ts';

export type FileKind = 'file' | 'folder' | 'symbolic link' | 'special file';

export function kindOf(stats: Pick<Dirent, 'isDirectory' | 'isSymbolicLink' | 'isFile'>): FileKind {
  if (stats.isFile()) return 'file';
  return stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'symbolic link' : 'special file';
}

export function inTheWay(file: string, kind: FileKind): Problem {
  return {
    severity: 'error',
    code: 'output/in-the-way',
    file,
    message: `is a ${kind} that stands where the build must write`,
    hint: 'move it or rename it; nothing is written through a link or over a folder',
  };
}

export function writeFailure(file: string, code: string): Problem {
  return {
    severity: 'error',
    code: 'output/write-failed',
    file,
    message: `cannot be written: ${causeOf(code)}`,
  };
}

/** One notice for all the outputs that gave way to someone's own files. */
export function keptOwn(files: string[]): Problem[] {
  const [file] = files;
  if (file === undefined) return [];
  const others = files.length > 1 ? `, like ${files.length - 1} more` : '';
  return [
    {
      severity: 'notice',
      code: 'output/kept',
      file,
      message: `was not made by a build, and is kept${others}`,
      hint: 'rename or move it if the build should write its own',
    },
  ];
}
