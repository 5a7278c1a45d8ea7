import { readFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// `features/` and `threads/` lie beside this module both in src/ and in dist/.
const thisFile = fileURLToPath(import.meta.url);
const here = dirname(thisFile);

/** A file of `src/features/FEATURE/static/`, which is shipped as it is. */
export function readStaticFile(feature: string, name: string): string {
  return readFileSync(join(here, 'features', feature, 'static', name), 'utf8');
}

/** Where a file is that only bundling makes, such as a script for browsers. The source borrows it from a bundle. */
export function bundledPath(path: string): string {
  const isSource = extname(thisFile) === '.ts';
  return join(isSource ? (process.env.MAKEINDEX_DIST ?? join(here, '..', 'dist')) : here, path);
}

/** The script of the thread whose source is `src/threads/NAME.ts`. */
export function threadPath(name: string): string {
  return join(here, 'threads', name + extname(thisFile));
}

export function installedVersion(): string {
  const manifest = readFileSync(join(here, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
