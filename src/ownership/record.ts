import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { headOrNothing, isRegularFile } from '../io/inspect.ts';
import { RECORD_NAME } from '../io/reserved.ts';
import { LIMITS } from '../limits.ts';

const HEADER = 'makeindex-record 1\n';
// Other lines are passed over, so a record with git's conflict markers in it still works.
const LINE = /^([\w-]{22}) (\S+)\r?$/gm;
const NAME_LINE = /^name ([^\r\n]+)/gm;
const CARRIAGE_RETURN = 13;

/** Stands for the fingerprint of a folder that was empty before it got a page. */
export const EMPTY_FOLDER = 'empty';

/**
 * What builds have put in the root that the mark cannot vouch for: fingerprints by the hash of each path.
 * It is committed and served with the pages, so it must not give away a name, other than a template's output.
 */
export class OutputRecord {
  /** The unusual names that builds have given to the outputs of templates, as `placesOf` writes them. */
  readonly places = new Set<string>();
  readonly #fingerprints = new Map<string, Set<string>>();

  static read(location: string): OutputRecord {
    const path = location + RECORD_NAME;
    return new OutputRecord().merge(isRegularFile(path) ? headOrNothing(path, LIMITS.validatedBytes) : '');
  }

  get isEmpty(): boolean {
    return this.#fingerprints.size + this.places.size === 0;
  }

  get text(): string {
    const lines = [...this.#fingerprints].flatMap(([key, all]) => [...all].map((one) => `${key} ${one}\n`));
    for (const place of this.places) lines.push(`name ${place}\n`);
    return HEADER + lines.sort().join('');
  }

  /** Adds the lines of another record. */
  merge(text: string): this {
    for (const [, key = '', fingerprint = ''] of text.matchAll(LINE)) this.#add(key, fingerprint);
    for (const [, place = ''] of text.matchAll(NAME_LINE)) this.places.add(place);
    return this;
  }

  add(path: string, fingerprint: string): void {
    this.#add(keyOf(path), fingerprint);
  }

  /** Those of the contents that builds have written at a path. */
  fingerprintsOf(path: string): ReadonlySet<string> | undefined {
    return this.isEmpty ? undefined : this.#fingerprints.get(keyOf(path));
  }

  /** The fingerprints of the files at all other paths. */
  fingerprintsApartFrom(paths: readonly string[]): Set<string> {
    const keys = new Set(paths.map(keyOf));
    return new Set([...this.#fingerprints].flatMap(([key, all]) => (keys.has(key) ? [] : [...all])));
  }

  #add(key: string, fingerprint: string): void {
    this.#fingerprints.set(key, (this.#fingerprints.get(key) ?? new Set<string>()).add(fingerprint));
  }
}

/** The same on every system, since a clone may be on any. */
function keyOf(path: string): string {
  return hash('sha256', path.normalize(), 'base64url').slice(0, 22);
}

/** It ignores carriage returns, which git adds to a clone on Windows. */
export function fingerprintOf(content: Uint8Array): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const plain = bytes.includes(CARRIAGE_RETURN)
    ? Buffer.from(bytes.toString('latin1').replaceAll('\r', ''), 'latin1')
    : bytes;
  return `${plain.length}:${crc32(plain).toString(16)}`;
}
