import { posix } from 'node:path';
import { haveSameContent } from '../io/files.ts';
import { isRegularFile } from '../io/inspect.ts';
import { folderOf, foldersAbove } from '../io/paths.ts';
import { readUnpacked, withoutCompression } from '../io/unpack.ts';
import { isListForPrograms, listLooksMade } from '../ownership/lists.ts';
import { hasMark } from '../ownership/mark.ts';
import { isAssetFolder, NOT_FOUND_PAGE, type OutputNames } from '../ownership/names.ts';
import type { Withheld } from '../ownership/plan.ts';
import { concealedNamedIn, type WithheldTest } from './concealed.ts';
import type { Site } from './model.ts';
import { isCredential } from './private/inspect.ts';

// What the files that stay in an output folder give away.

/** A later step often copies these, which are excluded only to keep them off the list. */
const SERVER_SETTING = /^(?:CNAME|robots\.txt|_headers|_redirects|favicon\.\w+)$/;

export interface Mirror {
  /** Absolute, with a final slash. */
  out: string;
  site: Site;
  names: OutputNames;
  /** What the build makes now. */
  outputs: ReadonlyMap<string, Uint8Array>;
  withholds: WithheldTest;
  /** It holds a site of ours and no manifest, so any file in it may be one that a build put there. */
  isManifestLost: boolean;
}

/**
 * The withheld thing that a `file` of the output folder holds or names. `path` is what it was published as, which
 * differs for a kept copy. `isKnown` says that a build has written or adopted it.
 */
export function revealedBy(
  mirror: Mirror,
  file: string,
  path: string,
  isKnown: boolean,
): Withheld | undefined {
  const { out, site, names, outputs, withholds } = mirror;
  const plain = withoutCompression(path);
  const hasOutputName = plain === NOT_FOUND_PAGE || names.has(folderOf(plain), posix.basename(plain));
  let text: string | undefined;
  const read = (): string => {
    text ??= readUnpacked(out + file);
    return text;
  };
  const looksMade = (): boolean =>
    (plain !== path && outputs.has(plain)) ||
    hasMark(plain, read()) ||
    (isListForPrograms(plain) &&
      (listLooksMade(read(), out + folderOf(path), names.page) || site.excludes(path)));
  const wasPublished = (): boolean => isKnown || (hasOutputName && looksMade());

  const source = withholds(path, () => mirror.isManifestLost || wasPublished());
  if (source)
    return wasPublished() || !mayBeMeant(mirror, path, source) ? source : { ...source, mayBeMeant: true };
  if (isKnown && isCredential(out, file) && !isRegularFile(site.location + path))
    return { path, reason: 'credential' };
  if (!hasOutputName || !wasPublished()) return undefined;
  const isAboutAll = names.inRoot.includes(plain) || isAssetFolder(plain) || /\.part-\d+\./.test(plain);
  // What was in a folder that has left the site is noted in the nearest one above it.
  const folders = isAboutAll
    ? site.folders
    : site.folders.filter((each) => path.startsWith(each.path)).slice(-1);
  return concealedNamedIn(read, folders, outputs.get(plain));
}

/** A file that no build published may be the server's own namesake, or part of what another program has built there. */
function mayBeMeant({ out, site, isManifestLost }: Mirror, path: string, source: Withheld): boolean {
  if (source.reason === 'credential') return false;
  const hasOwnPage = (folder: string): boolean => {
    const page = `${folder}/index.html`;
    return (
      isRegularFile(out + page) &&
      !isRegularFile(site.location + page) &&
      !hasMark(page, readUnpacked(out + page))
    );
  };
  const isOther =
    !isManifestLost && source.path === path && !haveSameContent(out + path, site.location + path);
  return isOther || SERVER_SETTING.test(path) || foldersAbove(path).some(hasOwnPage);
}
