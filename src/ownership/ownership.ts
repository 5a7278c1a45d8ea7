import type { Dirent } from 'node:fs';
import { headOrNothing, listOrNothing, lookAt } from '../io/inspect.ts';
import { readHead } from '../io/read.ts';
import { isReserved, MANIFEST_NAME, RECORD_NAME } from '../io/reserved.ts';
import { LIMITS } from '../limits.ts';
import { hasMark } from './mark.ts';
import { isAssetFolder, type OutputNames } from './names.ts';
import { EMPTY_FOLDER, fingerprintOf, OutputRecord } from './record.ts';

/** The mark is nearly always this near the start. */
const USUAL_HEAD_BYTES = 4096;
const SIGNS_OF_A_SITE = new Set([MANIFEST_NAME, RECORD_NAME, '.makeindex.yml', '.index.html']);

export function fileHasMark(path: string): boolean {
  const head = headOrNothing(path, USUAL_HEAD_BYTES);
  if (hasMark(path, head)) return true;
  return head.length === USUAL_HEAD_BYTES && hasMark(path, headOrNothing(path, LIMITS.validatedBytes));
}

/** Whether a folder below the root is the root or the output of builds of its own. */
export function isAnotherSite(dirents: readonly Dirent[]): boolean {
  return dirents.some(({ name }) => SIGNS_OF_A_SITE.has(name) || isAssetFolder(`${name}/`));
}

/** Knows which files in a root were made by builds. Paths are relative to the root. */
export class Ownership {
  readonly names: OutputNames;
  readonly record: OutputRecord;
  readonly #location: string;
  /** The fingerprints of the files that the record has vouched for. */
  readonly #vouched = new Map<string, string>();

  constructor(location: string, names: OutputNames) {
    this.#location = location;
    this.names = names;
    this.record = OutputRecord.read(location);
  }

  /** Whether a regular file that has an output's name is as a build left it, or has the mark. */
  isOurs(path: string): boolean {
    return this.#isRecorded(path) || fileHasMark(this.#location + path);
  }

  /** Whether a folder that holds only our files was empty before them, and not emptied since. */
  wasAlwaysEmpty(folderPath: string): boolean {
    return this.record.fingerprintsOf(folderPath)?.has(EMPTY_FOLDER) ?? false;
  }

  /**
   * Our files in a folder that the walk does not enter, and below it. Every folder that a build has
   * listed has a page, so unless `everywhere` is set, the search ends where there is none.
   */
  find(folderPath: string, everywhere = false): string[] {
    const folder = this.#location + folderPath;
    if (!everywhere && !lookAt(folder + this.names.page) && !lookAt(`${folder}index.htm`)) return [];
    const dirents = listOrNothing(folder);
    if (folderPath !== '' && isAnotherSite(dirents)) return [];
    return dirents.flatMap((dirent) => {
      const path = folderPath + dirent.name;
      if (isReserved(dirent.name)) return [];
      if (dirent.isDirectory()) return this.find(`${path}/`, everywhere);
      if (!dirent.isFile()) return [];
      const isOurs = this.names.has(folderPath, dirent.name) ? this.isOurs(path) : this.#isRecorded(path);
      return isOurs ? path : [];
    });
  }

  /** The record that is true once `outputs` are written and `obsolete` is gone. */
  nextRecord(
    outputs: ReadonlyMap<string, Uint8Array>,
    obsolete: readonly string[],
    emptyFolders: readonly string[],
  ): OutputRecord {
    const record = new OutputRecord();
    const gone = new Set(obsolete);
    for (const [path, fingerprint] of this.#vouched)
      if (!outputs.has(path) && !gone.has(path)) record.add(path, fingerprint);
    for (const [path, content] of outputs)
      if (!bytesHaveMark(path, content)) record.add(path, fingerprintOf(content));
    for (const folder of emptyFolders) record.add(folder, EMPTY_FOLDER);
    return record;
  }

  #isRecorded(path: string): boolean {
    const recorded = this.record.fingerprintsOf(path);
    if (!recorded) return false;
    try {
      const fingerprint = fingerprintOf(readHead(this.#location + path, 4 * LIMITS.outputCharacters));
      if (recorded.has(fingerprint)) this.#vouched.set(path, fingerprint);
      return recorded.has(fingerprint);
    } catch {
      return false;
    }
  }
}

export function bytesHaveMark(path: string, content: Uint8Array): boolean {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  if (hasMark(path, bytes.toString('latin1', 0, USUAL_HEAD_BYTES))) return true;
  const mayBeFurtherIn = bytes.length > USUAL_HEAD_BYTES && bytes.includes('makeindex-action');
  return mayBeFurtherIn && hasMark(path, bytes.toString('latin1', 0, LIMITS.validatedBytes));
}
