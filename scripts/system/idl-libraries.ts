import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = ['gdl-astrolib', 'gdl-coyote'];
const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url));

/** The folder that holds Debian's two IDL libraries, `astrolib` and `coyote`. Fetches them if it is missing. */
export function idlLibraries(): string {
  const libraries = join(CACHE, 'idl-libraries');
  if (existsSync(libraries)) return libraries;
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, 'idl-download-'));
  try {
    // Unpacked, not installed: installing would bring in the whole of GDL.
    execFileSync('apt-get', ['download', ...PACKAGES], { cwd: scratch, stdio: 'pipe' });
    for (const archive of readdirSync(scratch))
      execFileSync('dpkg', ['-x', archive, 'root'], { cwd: scratch });
    renameSync(join(scratch, 'root/usr/share/gnudatalanguage'), libraries);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return libraries;
}
