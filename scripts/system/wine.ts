// Runs the bundled command with Windows' own Node, which .ci/run fetches, under Wine. Needs root.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { cleanEnv, cli, project } from '../../test/support/bundle.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

const NODE = join(project, '.cache', 'node-windows', 'bin', 'node.exe');

/** Sets up a Windows of its own. The caller stops it. */
export function startWine() {
  assert.ok(fs.existsSync(NODE), `${NODE} is missing; .ci/run fetches it`);
  const home = makeTree();
  const env = cleanEnv({
    HOME: home,
    WINEPREFIX: join(home, 'wine'),
    // Otherwise Wine offers to download Mono and Gecko, and adds itself to the desktop's menus.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
    WINEDEBUG: '-all',
    DISPLAY: '',
    // Wine reads file names in the locale's encoding.
    LC_ALL: 'C.UTF-8',
  });

  /** The program has no network. It writes to files, because Node cannot write to Wine's pipes. */
  function run(program, args, cwd) {
    const logs = makeTree();
    const files = ['stdout', 'stderr'].map((name) => fs.openSync(join(logs, name), 'w'));
    const options = { cwd, env, stdio: ['ignore', ...files], timeout: 300_000 };
    const { status, error } = spawnSync('unshare', ['--net', program, ...args], options);
    for (const file of files) fs.closeSync(file);
    assert.ifError(error);
    return { status, stdout: readText(logs, 'stdout'), stderr: readText(logs, 'stderr') };
  }

  const stop = () => run('wineserver', ['--kill']);
  fs.mkdirSync(env.WINEPREFIX);
  // A server that stays for a minute saves each command from starting Windows again.
  run('wineserver', ['--persistent=60']);
  const { status, stderr } = run('wine', ['winecfg', '-v', 'win10']);
  assert.equal(status, 0, stderr);
  return {
    stop,
    /** Where `C:\` is. */
    driveC: join(env.WINEPREFIX, 'drive_c'),
    node: (args, cwd) => run('wine', [NODE, ...args], cwd),
    // Wine shows Linux's files as drive Z.
    makeIndex: (args, { cwd }) => run('wine', [NODE, `Z:${cli}`, ...args], cwd),
  };
}
