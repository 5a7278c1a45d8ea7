import { type Dirent, readdirSync } from 'node:fs';
import { type FileKind, kindOf } from '../io/faults.ts';
import { removeQuietly } from '../io/files.ts';
import { isReserved, MANIFEST_NAME, TEMPORARY_PREFIX } from '../io/reserved.ts';
import { keyOf } from '../ownership/manifest.ts';

export interface Found {
  path: string;
  kind: FileKind;
}

/** What an output folder holds, by manifest key. It clears away a killed build's temporary files, so it needs the lock. */
export function scanFolder(out: string, folder = '', found = new Map<string, Found>()): Map<string, Found> {
  let dirents: Dirent[];
  try {
    dirents = readdirSync(out + folder, { withFileTypes: true });
  } catch {
    // Someone else's, most likely. If the site needs it, writing will say what is wrong.
    return found;
  }
  // Another build may be at work in an output folder within this one.
  const isAnotherSite = folder !== '' && dirents.some(({ name }) => name === MANIFEST_NAME);
  for (const dirent of dirents) {
    const path = folder + dirent.name;
    if (dirent.name.startsWith(TEMPORARY_PREFIX) && !isAnotherSite) removeQuietly(out + path);
    if (isReserved(dirent.name)) continue;
    found.set(keyOf(path), { path, kind: kindOf(dirent) });
    if (dirent.isDirectory()) scanFolder(out, `${path}/`, found);
  }
  return found;
}
