import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ProblemError } from '../problems/problem.ts';
import { codeOf } from './errors.ts';
import { writeFailure } from './faults.ts';
import { removeQuietly, renameFiles, stageFiles } from './files.ts';
import { TEMPORARY_PREFIX } from './reserved.ts';

/** Writes one file whole or not at all. A failure is a ProblemError. */
export function writeFileAtomically(path: string, text: string, { groupWritable = false } = {}): void {
  const temporary = join(dirname(path), `${TEMPORARY_PREFIX}${process.pid}`);
  removeQuietly(temporary);
  const failure =
    stageFiles([{ target: temporary, content: Buffer.from(text), groupWritable }])[0] ??
    renameFiles([{ from: temporary, to: path }])[0];
  if (!failure) return;
  removeQuietly(temporary);
  throw new ProblemError(writeFailure(path, failure));
}

/** Writes a file only if nothing has its name, not even a dangling link. Returns whether it did. */
export function createFile(path: string, text: string, { groupWritable = false } = {}): boolean {
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
  } catch (thrown) {
    throw new ProblemError(writeFailure(path, codeOf(thrown)));
  }
  const [failure] = stageFiles([{ target: path, content: Buffer.from(text), groupWritable }]);
  if (!failure || failure === 'EEXIST') return !failure;
  removeQuietly(path);
  throw new ProblemError(writeFailure(path, failure));
}
