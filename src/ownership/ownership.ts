import type { Dirent } from 'node:fs';
import { headOrNothing, isRegularFile, listOrNothing, lookAt } from '../io/inspect.ts';
import { folderOf, foldersAbove } from '../io/paths.ts';
import { readHead } from '../io/read.ts';
import { isReserved, MANIFEST_NAME, RECORD_NAME } from '../io/reserved.ts';
import { LIMITS } from '../limits.ts';
import { filesBelow } from './files-below.ts';
import { FormerNames, type Naming, placesOf } from './former.ts';
import { hasMark } from './mark.ts';
import { isAssetFolder, type OutputNames } from './names.ts';
import { EMPTY_FOLDER, fingerprintOf, OutputRecord } from './record.ts';

/** The mark is nearly always this near the start. */
const USUAL_HEAD_BYTES = 4096;
/** All empty files are alike, so this tells nothing of who made one. */
const OF_NOTHING = fingerprintOf(new Uint8Array());
const SIGNS_OF_A_SITE = new Set([MANIFEST_NAME, '.makeindex.yml', '.index.html']);

export function fileHasMark(path: string): boolean {
  const head = headOrNothing(path, USUAL_HEAD_BYTES);
  if (hasMark(path, head)) return true;
  return head.length === USUAL_HEAD_BYTES && hasMark(path, headOrNothing(path, LIMITS.validatedBytes));
}

/** Whether a build in place leaves something of this name in its root alone. */
export function isSignOfBuild(name: string): boolean {
  return name === RECORD_NAME || isAssetFolder(`${name}/`);
}

/** Whether a folder below the root is the root or the output of builds of its own. */
export function isAnotherSite(dirents: readonly Dirent[]): boolean {
  return dirents.some(({ name }) => SIGNS_OF_A_SITE.has(name) || isSignOfBuild(name));
}

/** Whether a folder, given with its final slash, is such a site or lies in one. */
export function isInAnotherSite(location: string, folderPath: string): boolean {
  return foldersAbove(folderPath).some((path) => isAnotherSite(listOrNothing(location + path)));
}

/** Knows which files in a root were made by builds. Paths are relative to the root. */
export class Ownership {
  readonly names: OutputNames;
  readonly record: OutputRecord;
  readonly former: FormerNames;
  readonly #location: string;
  readonly #usual: readonly string[];
  /** The fingerprints of the files that the record has vouched for. */
  readonly #vouched = new Map<string, string>();
  /** By path, the places of our files that have a former name. */
  readonly #renamed = new Map<string, string>();
  #recorded: Set<string> | undefined;
  #missed: Set<string> | undefined;

  constructor(location: string, names: OutputNames, naming: Naming) {
    this.#location = location;
    this.names = names;
    this.record = OutputRecord.read(location);
    this.former = new FormerNames(names, this.record.places, naming);
    this.#usual = naming.usual;
  }

  /** Whether a regular file that has an output's name is as a build left it, or has the mark. */
  isOurs(path: string): boolean {
    return (
      this.#isRecorded(path) ||
      this.names.provesOurs(path) ||
      fileHasMark(this.#location + path) ||
      this.#isMoved(path)
    );
  }

  /** Whether a regular file is ours under a name that a template's output no longer has. */
  isFormerOutput(folderPath: string, name: string): boolean {
    const place = this.former.placeOf(folderPath, name);
    if (place === undefined || !this.isOurs(folderPath + name)) return false;
    this.#renamed.set(folderPath + name, place);
    return true;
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
    const pages = [this.names.page, 'index.htm', ...this.former.pages];
    if (!everywhere && !pages.some((page) => lookAt(folder + page))) return [];
    const dirents = listOrNothing(folder);
    // In another site, the mark may be that site's.
    if (folderPath !== '' && isAnotherSite(dirents))
      return everywhere
        ? filesBelow(this.#location, folderPath).filter((path) => this.#isRecorded(path))
        : [];
    return dirents.flatMap((dirent) => {
      const path = folderPath + dirent.name;
      if (isReserved(dirent.name)) return [];
      if (dirent.isDirectory()) return this.find(`${path}/`, everywhere);
      if (!dirent.isFile()) return [];
      const isOurs = this.names.has(folderPath, dirent.name)
        ? this.isOurs(path)
        : this.isFormerOutput(folderPath, dirent.name) || this.#isRecorded(path);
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
    const kept = [...this.#renamed].flatMap(([path, place]) => (gone.has(path) ? [] : place));
    const written = placesOf(this.names).filter((place) => place.includes('/') || outputs.has(place));
    for (const place of [...kept, ...written]) if (!this.#usual.includes(place)) record.places.add(place);
    return record;
  }

  #isRecorded(path: string): boolean {
    const recorded = this.record.fingerprintsOf(path);
    return recorded !== undefined && this.#vouch(path, (fingerprint) => recorded.has(fingerprint));
  }

  /** A folder that is renamed takes our files along, with its page. A copy is someone's own. */
  #isMoved(path: string): boolean {
    if (this.record.isEmpty) return false;
    const pages = [this.names.page, ...this.former.pages].map((name) => folderOf(path) + name);
    const isOurPage = (page: string): boolean => isRegularFile(this.#location + page) && this.isOurs(page);
    if (!pages.includes(path) && !pages.some(isOurPage)) return false;
    return this.#vouch(path, (fingerprint) => fingerprint !== OF_NOTHING && this.#isMissed(fingerprint));
  }

  /** Whether a build wrote this content somewhere that no longer has it. */
  #isMissed(fingerprint: string): boolean {
    this.#recorded ??= this.record.fingerprintsApartFrom([]);
    // The search of the whole root is only made once there is a likeness to explain.
    if (!this.#recorded.has(fingerprint)) return false;
    this.#missed ??= this.record.fingerprintsApartFrom(
      filesBelow(this.#location).filter((path) => this.#isRecorded(path)),
    );
    return this.#missed.has(fingerprint);
  }

  #vouch(path: string, isKnown: (fingerprint: string) => boolean): boolean {
    try {
      const fingerprint = fingerprintOf(readHead(this.#location + path, 4 * LIMITS.outputCharacters));
      if (!isKnown(fingerprint)) return false;
      this.#vouched.set(path, fingerprint);
      return true;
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
