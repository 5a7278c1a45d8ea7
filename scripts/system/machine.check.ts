// Faults that need a real small disk or a real terminal. Needs root.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cleanEnv, cli, makeIndex } from '../../test/support/bundle.ts';
import { makeTree, readText, readTree, writeTree } from '../../test/support/tree.ts';

test('a full disk leaves the site as it was, and is named', (t) => {
  const disk = makeTree();
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=256k', 'tmpfs', disk]);
  t.after(() => execFileSync('umount', [disk]));
  const root = writeTree(join(disk, 'root'), {
    '.index.html': '@(content)',
    'a/index.d': 'old',
    'b/index.d': 'old',
  });
  const builds = [[root], [root, '--out', join(disk, 'site')]];
  for (const args of builds) assert.equal(makeIndex(args).status, 0);
  writeTree(root, { 'a/index.d': 'new', 'b/index.d': 'x'.repeat(150_000), 'c/f': 'new' });
  const before = readTree(disk);
  for (const args of builds) {
    const run = makeIndex(args);
    assert.equal(run.status, 1);
    assert.match(run.stderr, /b\/index\.html error cannot be written: no space left on the disk/);
    assert.deepEqual(readTree(disk), before);
  }
});

test('describe asks on a terminal, and writes each answer as text', () => {
  const root = makeTree({ 'index.d': 'Root', 'a/': '', 'b/': '', 'c/': '' });
  const env = cleanEnv({ NODE: process.execPath, CLI: cli });
  const input = 'R&D <notes>\n\nThird\n';
  const run = spawnSync('script', ['-qec', '"$NODE" "$CLI" describe --group-writable', '/dev/null'], {
    cwd: root,
    env,
    input,
    encoding: 'utf8',
  });
  assert.equal(run.status, 0, run.stdout);
  assert.match(run.stdout, /a\/: .*b\/: .*c\/: .*Wrote 2 descriptions/s);
  assert.deepEqual(
    [readText(root, 'a/index.d'), fs.readdirSync(join(root, 'b')), readText(root, 'c/index.d')],
    ['R&amp;D &lt;notes&gt;\n', [], 'Third\n'],
  );
  assert.ok(fs.statSync(join(root, 'a/index.d')).mode & 0o020);
});
