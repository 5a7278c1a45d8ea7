import { fingerprintFiles } from '../io/files.ts';
import { isRegularFile, listOrNothing } from '../io/inspect.ts';
import { isReserved, MANIFEST_NAME, RECORD_NAME, TEMPORARY_PREFIX } from '../io/reserved.ts';
import { filesBelow } from './files-below.ts';
import { keyOf, Manifest, PENDING } from './manifest.ts';
import { isAssetFolder } from './names.ts';
import { isAnotherSite, type Ownership } from './ownership.ts';

/** All that builds have made in a folder. Paths are relative to it. */
export interface Made {
  files: string[];
  /** The files by which the others are known. */
  bookkeeping: string[];
  /** Whether a folder, given with its final slash, was made for those files. */
  isOurFolder(path: string): boolean;
}

const isLeftover = (path: string): boolean => path.startsWith(TEMPORARY_PREFIX, path.lastIndexOf('/') + 1);

/** The folders below a root that are the roots of other builds in place, each with its final slash. */
export function nestedRoots(location: string, below = ''): string[] {
  const dirents = listOrNothing(location + below);
  if (below !== '' && dirents.some(({ name }) => name === MANIFEST_NAME)) return [];
  if (below !== '' && isAnotherSite(dirents)) return [below];
  return dirents.flatMap((dirent) =>
    dirent.isDirectory() && !isReserved(dirent.name) ? nestedRoots(location, `${below}${dirent.name}/`) : [],
  );
}

export function madeInRoot(location: string, ownership: Ownership): Made {
  return {
    files: [...ownership.find('', true), ...filesBelow(location).filter(isLeftover)],
    bookkeeping: isRegularFile(location + RECORD_NAME) ? [RECORD_NAME] : [],
    isOurFolder: isAssetFolder,
  };
}

/** A file that someone has changed since a build wrote it is theirs. */
export function madeInMirror(out: string): Made {
  const { fingerprints } = new Manifest(out);
  const isOurs = (path: string): boolean => {
    const recorded = fingerprints.get(keyOf(path));
    return recorded === PENDING || (recorded !== undefined && recorded === fingerprintFiles([out + path])[0]);
  };
  return {
    files: filesBelow(out).filter((path) => isOurs(path) || isLeftover(path)),
    bookkeeping: isRegularFile(out + MANIFEST_NAME) ? [MANIFEST_NAME] : [],
    isOurFolder: () => true,
  };
}
