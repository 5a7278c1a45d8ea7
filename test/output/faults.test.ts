import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { cleanEnv, cli, makeIndex } from '../support/bundle.ts';
import { NAMES, POSIX } from '../support/site.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const manyFolders = (count, template) => ({
  ...Object.fromEntries(Array.from({ length: count }, (_, n) => [`d${n}/f`, 'x'])),
  '.index.html': template,
});
const pagesOf = (root) =>
  listTree(root)
    .filter((path) => /(^|\/)index\.html$/.test(path))
    .map((path) => readText(root, path));
const debris = (root) => listTree(root).filter((path) => /\.makeindex-(tmp|lock)/.test(path));

/** Runs the command under a limit that the shell sets; its arguments are not parsed by the shell. */
const underLimit = (limit, args) =>
  spawnSync('sh', ['-c', `ulimit ${limit} && exec "$@"`, 'sh', process.execPath, cli, ...args], {
    encoding: 'utf8',
    env: cleanEnv(),
  });

/** Node's arguments for a process that kills itself at its tenth call of a file function. */
function killedAt(name) {
  const script = `import fs from 'node:fs'; const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => (++calls === 10 ? process.kill(process.pid, 'SIGKILL') : real(...args));`;
  return ['--import', pathToFileURL(join(makeTree({ 'kill.mjs': script }), 'kill.mjs')).href, cli];
}

for (const step of ['writeFileSync', 'renameSync']) {
  for (const where of ['in place', 'into a mirror']) {
    test(`a kill at ${step}, ${where}, leaves whole files, and the next build cleans up`, () => {
      const root = makeTree(manyFolders(20, 'old'));
      const site = where === 'in place' ? root : makeTree();
      const args = site === root ? [root] : [root, '--out', site];
      makeIndex(args);
      writeTree(root, { '.index.html': 'new', 'a/f': 'x' });
      assert.notEqual(
        spawnSync(process.execPath, [...killedAt(step), ...args], { env: cleanEnv() }).status,
        0,
      );
      assert.deepEqual([...new Set(pagesOf(site))].sort(), step === 'renameSync' ? ['new', 'old'] : ['old']);
      assert.ok(debris(site).length > 1);

      fs.rmSync(join(root, 'a'), { recursive: true });
      assert.equal(makeIndex(args).status, 0);
      assert.deepEqual([pagesOf(site), debris(site)], [Array(21).fill('new'), []]);
      assert.deepEqual(
        listTree(site).filter((path) => path.startsWith('a/')),
        [],
      );
    });
  }
}

test('a write that the system refuses changes nothing, and names the cause', POSIX, () => {
  const root = makeTree(manyFolders(3, '@(content)'));
  makeIndex([root]);
  writeTree(root, { 'd0/index.d': 'small', 'd1/index.d': 'x'.repeat(100_000) });
  const before = readTree(root);
  const run = underLimit('-f 16', [root]);
  assert.equal(run.status, 1);
  assert.match(
    run.stderr,
    /d1\/index\.html error cannot be written: the file is larger than the system allows/,
  );
  assert.deepEqual(readTree(root), before);
});

test('256 open files are enough', POSIX, () => {
  const root = makeTree(manyFolders(1500, NAMES));
  const out = makeTree();
  assert.equal(underLimit('-n 256', [root, '--out', out, '--threads', '4']).status, 0);
  assert.equal(listTree(out).length, 3002);
});

/** Permissions do not hold for root, so root runs these as nobody. */
function asOrdinaryUser(args, folders) {
  if (process.getuid() !== 0) return makeIndex(args);
  const nobody = 65534;
  for (const folder of folders) {
    for (const path of ['', ...fs.readdirSync(folder, { recursive: true })])
      fs.chownSync(join(folder, path), nobody, nobody);
  }
  // Root's own Node may lie where nobody else can reach it.
  const node = join(makeTree(), 'node');
  fs.copyFileSync(process.execPath, node);
  fs.chmodSync(join(node, '..'), 0o755);
  return spawnSync(node, [cli, ...args], {
    encoding: 'utf8',
    env: cleanEnv(),
    uid: nobody,
    gid: nobody,
    cwd: '/',
  });
}

const PERMISSIONS = [
  ['an unreadable folder', 'd1', 0o000, false, /d1 error cannot be read: permission denied/],
  ['an unreadable sidecar', 'd1/f.d', 0o000, false, /d1\/f\.d error cannot be read: permission denied/],
  ['an unreadable file', 'd1/f', 0o000, true, /d1\/f error cannot be read: permission denied/],
  ['a read-only folder', 'd1', 0o555, false, /d1\/index\.html error cannot be written: permission denied/],
  ['a read-only root', '', 0o555, false, /cannot write in .*: permission denied/],
];

for (const [what, path, mode, mirrors, message] of PERMISSIONS) {
  test(`${what} is named, and nothing is written`, POSIX, () => {
    const root = makeTree({ ...manyFolders(3, NAMES), 'd1/f.d': 'Text' });
    const out = makeTree();
    const before = listTree(root);
    fs.chmodSync(join(root, path), mode);
    const run = asOrdinaryUser(mirrors ? [root, '--out', out] : [root], [root, out]);
    fs.chmodSync(join(root, path), 0o755);
    assert.equal(run.status, 1);
    assert.match(run.stderr, message);
    assert.deepEqual([listTree(root), fs.readdirSync(out)], [before, []]);
  });
}

test('builds at once take turns, and leave one whole site', async () => {
  const root = makeTree(manyFolders(300, '@(sitetitle)'));
  const out = makeTree();
  const runs = [...'abc'].map((title) =>
    spawn(process.execPath, [cli, root, '--out', out, '--title', title], {
      env: cleanEnv(),
      stdio: 'ignore',
    }),
  );
  assert.deepEqual(
    (await Promise.all(runs.map((run) => once(run, 'exit')))).map(([status]) => status),
    [0, 0, 0],
  );
  assert.deepEqual([pagesOf(out).length, new Set(pagesOf(out)).size, debris(out)], [301, 1, []]);
});

test('a build that cannot get its turn names the one that has it', () => {
  const root = makeTree({ '.index.html': '', '.makeindex-lock': `${process.pid} ${hostname()}\n` });
  const run = makeIndex([root]);
  assert.equal(run.status, 1);
  assert.match(run.stderr, new RegExp(`another build \\(process ${process.pid} `));
  assert.deepEqual(listTree(root), ['.index.html', '.makeindex-lock']);
});
