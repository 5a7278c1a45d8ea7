import { type FileKind, kindOf } from '../io/faults.ts';
import { listOrNothing } from '../io/inspect.ts';
import { isReserved, MANIFEST_NAME, TEMPORARY_PREFIX } from '../io/reserved.ts';
import { keyOf } from '../ownership/manifest.ts';

export interface Found {
  path: string;
  kind: FileKind;
  /** The output folder of another build that it lies in, if any. */
  site: string | undefined;
}

export interface Scan {
  /** By manifest key. */
  existing: Map<string, Found>;
  /** The temporary files of a killed build. */
  leftovers: string[];
}

/** What an output folder holds. One that cannot be read is most likely someone else's, and counts as empty. */
export function scanFolder(out: string): Scan {
  const scan: Scan = { existing: new Map(), leftovers: [] };
  const visit = (folder: string, above: string | undefined): void => {
    const dirents = listOrNothing(out + folder);
    const site = folder !== '' && dirents.some(({ name }) => name === MANIFEST_NAME) ? folder : above;
    for (const dirent of dirents) {
      const path = folder + dirent.name;
      // Another build may be at work in an output folder within this one.
      if (dirent.name.startsWith(TEMPORARY_PREFIX) && site === undefined) scan.leftovers.push(path);
      if (isReserved(dirent.name)) continue;
      scan.existing.set(keyOf(path), { path, kind: kindOf(dirent), site });
      if (dirent.isDirectory()) visit(`${path}/`, site);
    }
  };
  visit('', undefined);
  return scan;
}
