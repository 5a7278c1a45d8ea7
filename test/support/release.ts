import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cleanEnv, project } from './bundle.ts';
import { makeTree } from './tree.ts';

const RELEASE = 'bc0a427';

let released: string | undefined;

/** Release 1.0's `dist/`, taken from git's history. The rest of that commit lies beside it. */
export function releasedDist() {
  if (!released) {
    released = makeTree();
    // An index of its own leaves the project's untouched.
    const options = { cwd: project, env: { ...process.env, GIT_INDEX_FILE: join(makeTree(), 'index') } };
    execFileSync('git', ['read-tree', RELEASE], options);
    execFileSync(
      'git',
      ['-c', 'core.autocrlf=false', 'checkout-index', '--all', `--prefix=${released}/`],
      options,
    );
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
