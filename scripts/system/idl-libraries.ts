import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../../test/support/bundle.ts';
import { unpackedPackage } from './debian-packages.ts';

/** The folder that holds Debian's two IDL libraries, `astrolib` and `coyote`. Fetches them if they are missing. */
export function idlLibraries(): string {
  const libraries = join(project, '.cache', 'idl-libraries');
  for (const name of ['astrolib', 'coyote']) {
    if (existsSync(join(libraries, name))) continue;
    // Unpacked, not installed: installing would bring in the whole of GDL.
    const unpacked = join(unpackedPackage(`gdl-${name}`), 'usr/share/gnudatalanguage', name);
    cpSync(unpacked, join(libraries, name), { recursive: true, verbatimSymlinks: true });
  }
  return libraries;
}
