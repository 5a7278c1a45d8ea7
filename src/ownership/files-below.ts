import { listOrNothing } from '../io/inspect.ts';
import { isReserved, MANIFEST_NAME } from '../io/reserved.ts';

/** The regular files below a folder, without those of git and of output folders within it. */
export function filesBelow(folder: string, below = ''): string[] {
  const dirents = listOrNothing(folder + below);
  if (below !== '' && dirents.some(({ name }) => name === MANIFEST_NAME)) return [];
  return dirents.flatMap((dirent) => {
    if (dirent.isFile()) return below + dirent.name;
    return dirent.isDirectory() && !isReserved(dirent.name)
      ? filesBelow(folder, `${below}${dirent.name}/`)
      : [];
  });
}
