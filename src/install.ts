import { readFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// `theme/` and `workers/` lie beside this module both in src/ and in dist/.
const thisFile = fileURLToPath(import.meta.url);

export function readThemeFile(name: string): string {
  return readFileSync(join(dirname(thisFile), 'theme', name), 'utf8');
}

/** The script of the worker thread whose source is `src/workers/NAME.ts`. */
export function workerPath(name: string): string {
  return join(dirname(thisFile), 'workers', name + extname(thisFile));
}

export function installedVersion(): string {
  const manifest = readFileSync(join(dirname(thisFile), 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
