import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cleanEnv, project } from './bundle.ts';
import { makeTree } from './tree.ts';

const RELEASE = 'bc0a427';

let released: string | undefined;

/** Release 1.0's `dist/`, taken from git's history. Its `action.yml` and `docs/` lie beside it. */
export function releasedDist() {
  if (!released) {
    released = makeTree();
    const archive = execFileSync('git', ['archive', RELEASE, 'dist', 'action.yml', 'docs', 'example'], {
      cwd: project,
      maxBuffer: 2 ** 28,
    });
    execFileSync('tar', ['-x'], { cwd: released, input: archive });
  }
  return join(released, 'dist');
}

/** Runs that release's command to its end. */
export function releasedMakeIndex(args, { env = {}, ...options } = {}) {
  return spawnSync(process.execPath, [join(releasedDist(), 'cli.js'), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: cleanEnv({ NODE_DISABLE_COMPILE_CACHE: '1', ...env }),
    ...options,
  });
}
