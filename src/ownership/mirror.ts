import { folderOf } from '../io/paths.ts';
import { isListForPrograms } from './lists.ts';
import { ADOPTED, PENDING } from './manifest.ts';
import { isAssetFolder, type OutputNames } from './names.ts';
import { fileHasMark } from './ownership.ts';
import type { Owner, Step } from './plan.ts';

// Whose the files of an output folder are.

export interface Occupant {
  /** The output folder: absolute, with a final slash. */
  out: string;
  path: string;
  /** Its fingerprint in the manifest, if it has one there, and as it is now. */
  recorded: string | undefined;
  actual: string | undefined;
}

const isAsWritten = ({ recorded, actual }: Occupant): boolean =>
  recorded !== undefined && (recorded === PENDING || recorded === actual);

/** What becomes of a file that differs from the site's. `isOutput` says that the build makes the site's, and does not copy it. */
export function stepForOccupant(occupant: Occupant, isOutput: boolean, overwrite: boolean): Step {
  const { out, path, recorded, actual } = occupant;
  const isAsAdopted = recorded === ADOPTED || recorded === ADOPTED + actual;
  if (isAsWritten(occupant) || isAsAdopted || (isOutput && fileHasMark(out + path)))
    return { path, action: 'replace', owner: 'site' };
  const owner = recorded === undefined ? 'other' : 'edited';
  const isOwnOutput = owner === 'other' && isOutput;
  if (overwrite && !(isOwnOutput && isListForPrograms(path)))
    return { path, action: 'replace', owner, cause: 'overwrite' };
  if (owner === 'edited') return { path, action: 'replace', owner, backup: 'copy' };
  return { path, action: isOwnOutput ? 'leave' : 'replace', owner };
}

/** Whose a file is that the site does not have. A later step, such as a minifier, does not make our page its own. */
export function ownerOfUnwanted(occupant: Occupant, names: OutputNames, isInOtherSite: boolean): Owner {
  const { out, path, recorded } = occupant;
  if (isAsWritten(occupant)) return 'site';
  if (isInOtherSite) return 'other-site';
  if (names.provesOurs(path)) return 'site';
  const folder = folderOf(path);
  const wasWritten = recorded !== undefined && !recorded.startsWith(ADOPTED);
  const isOurAsset = isAssetFolder(folder) && names.has(folder, path.slice(folder.length));
  if ((wasWritten || isOurAsset) && fileHasMark(out + path)) return 'site';
  return wasWritten ? 'edited' : 'other';
}
