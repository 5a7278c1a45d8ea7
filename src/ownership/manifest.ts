import { hash } from 'node:crypto';
import fs from 'node:fs';
import { writeFileAtomically } from '../io/atomic.ts';
import { codeOf } from '../io/errors.ts';
import { writeFailure } from '../io/faults.ts';
import { spellingOnDisk } from '../io/paths.ts';
import { MANIFEST_NAME } from '../io/reserved.ts';
import { ProblemError } from '../problems/problem.ts';

const HEADER = 'makeindex-manifest 1';
const LINE = /^([\w-]{22}) (\S*)$/;

/** The fingerprint of a file that is about to be put in place. It matches whatever a kill leaves there. */
export const PENDING = '*';
/**
 * Stands before the fingerprint of a file that was there already with the right bytes. Such a file may be updated,
 * and is never dropped. Releases 1.0 and 1.1 wrote this sign alone.
 */
export const ADOPTED = '-';

/**
 * The files that builds have put in an output folder: a fingerprint by the hash of each path. A server
 * may well publish the manifest, so it must not give away the names of unlisted files.
 */
export class Manifest {
  readonly fingerprints = new Map<string, string>();
  readonly #path: string;
  #saved = '';

  constructor(folder: string) {
    this.#path = folder + MANIFEST_NAME;
    try {
      this.#saved = fs.readFileSync(this.#path, 'utf8').replaceAll('\r', '');
    } catch (thrown) {
      if (codeOf(thrown) === 'ENOENT') return;
      throw new ProblemError(writeFailure(this.#path, codeOf(thrown)));
    }
    const [header, ...lines] = this.#saved.split('\n');
    if (header !== HEADER) {
      throw new ProblemError({
        code: 'output/manifest',
        message: `${this.#path} is damaged, or from a newer release`,
        hint: 'restore it, or build into a new folder; without it, a build cannot tell its own files there from others',
      });
    }
    for (const line of lines) {
      const [, key, fingerprint] = LINE.exec(line) ?? [];
      if (key) this.fingerprints.set(key, fingerprint ?? '');
    }
  }

  save(groupWritable: boolean): void {
    const lines = [...this.fingerprints].map(([key, fingerprint]) => `${key} ${fingerprint}\n`);
    const text = `${HEADER}\n${lines.sort().join('')}`;
    if (text !== this.#saved) writeFileAtomically(this.#path, text, { groupWritable });
    this.#saved = text;
  }
}

/** Paths that the file system takes for one have one key. */
export function keyOf(path: string): string {
  return hash('sha256', spellingOnDisk(path), 'base64url').slice(0, 22);
}
