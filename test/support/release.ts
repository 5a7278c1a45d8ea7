import { execFileSync, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cleanEnv, project } from './bundle.ts';
import { makeTree } from './tree.ts';

function checkOut(commit) {
  const folder = makeTree();
  // An index of its own leaves the project's untouched.
  const options = { cwd: project, env: { ...process.env, GIT_INDEX_FILE: join(makeTree(), 'index') } };
  execFileSync('git', ['read-tree', commit], options);
  execFileSync(
    'git',
    ['-c', 'core.autocrlf=false', 'checkout-index', '--all', `--prefix=${folder}/`],
    options,
  );
  return folder;
}

function fromHistory({ version, commit, format }) {
  let checkedOut: string | undefined;
  const folder = () => {
    checkedOut ??= checkOut(commit);
    return checkedOut;
  };
  const dist = () => join(folder(), 'dist');
  return {
    version,
    format,
    /** All the files of its commit. */
    folder,
    dist,
    library: () => createRequire(import.meta.url)(join(dist(), 'index.js')),
    /** Runs its command to its end. */
    makeIndex: (args, { env = {}, ...options } = {}) =>
      spawnSync(process.execPath, [join(dist(), 'cli.js'), ...args], {
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        env: cleanEnv({ NODE_DISABLE_COMPILE_CACHE: '1', ...env }),
        ...options,
      }),
  };
}

/** Oldest first. `format` is that of what it stores: 2 adds `.makeindex-record`, `.makeindex-runs` and `index.json`. */
export const RELEASES = [
  { version: '1.0', commit: 'bc0a427', format: 1 },
  { version: '1.1', commit: '45f62dd', format: 2 },
].map(fromHistory);

/** Release 1.0, which the benchmark is measured against. */
export const { dist: releasedDist, makeIndex: releasedMakeIndex } = RELEASES[0];
