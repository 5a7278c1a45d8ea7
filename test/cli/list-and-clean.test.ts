import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex } from '../support/bundle.ts';
import { BASE, NAMES } from '../support/site.ts';
import { listTree, makeTree, readTree, writeTree } from '../support/tree.ts';

const FILES = {
  '.makeindexignore': '# Private\npay/\n',
  'a.md': '# A',
  'a.md.d': 'The first',
  draft: '',
  'draft.d': '',
  'pay/2024.csv': '',
};

test('list prints what becomes of every path and why, and writes nothing', () => {
  const root = makeTree(FILES);
  const { status, stdout } = makeIndex(['list', root]);
  assert.deepEqual(
    stdout
      .trimEnd()
      .split('\n')
      .slice(0, 7)
      .map((line) => line.split(/ {2,}/)),
    [
      ['withheld', '.makeindexignore', 'its name starts with a dot'],
      ['listed', 'a.md', 'no rule applies'],
      ['sidecar', 'a.md.d', 'describes a.md'],
      ['unlisted', 'draft', 'its description is blank: draft.d'],
      ['sidecar', 'draft.d', 'describes draft'],
      ['withheld', 'pay/', 'is excluded: pay/ (.makeindexignore:2)'],
      ['withheld', 'pay/2024.csv', 'is excluded: pay/ (.makeindexignore:2)'],
    ],
  );
  assert.deepEqual([status, readTree(root)], [0, FILES]);
});

test('list gives the same as JSON, and a build ends with the counts', () => {
  const root = makeTree(FILES);
  const { paths, counts } = JSON.parse(makeIndex(['list', root, '--format', 'json']).stdout);
  assert.deepEqual([paths.at(-1).reason, paths.at(-1).detail], ['excluded', 'pay/ (.makeindexignore:2)']);
  assert.deepEqual(counts, { published: 2, unlisted: 1, sidecars: 2, withheld: { dotfile: 1, excluded: 1 } });
  const { stdout, stderr } = makeIndex([root]);
  assert.match(
    stdout + stderr,
    /Published 2 files \(1 unlisted\); withheld 1 excluded, 1 dotfile, 2 sidecars\.\n/,
  );
});

test('clean removes exactly what builds made, and --dry-run lists that', () => {
  const files = { ...FILES, 'own/index.html': 'mine', 'own/SHA256SUMS': 'mine' };
  const root = makeTree(files);
  makeIndex([root, '--base-url', BASE, '--previews', '--checksums', '--json-index', '--catalog']);
  const built = listTree(root);
  const listed = [...makeIndex(['clean', root, '--dry-run']).stdout.matchAll(/^remove +(.*)/gm)].map(
    ([, path]) => path,
  );
  assert.deepEqual([listed.sort(), listTree(root)], [built.filter((path) => !(path in files)), built]);
  assert.equal(makeIndex(['clean', root]).status, 0);
  assert.deepEqual([readTree(root), fs.existsSync(join(root, 'makeindex-assets'))], [files, false]);
});

test('clean puts back the page that a template replaced', () => {
  const files = { '.index.html': NAMES, 'app/index.html': '<h1>Mine</h1>' };
  const root = makeTree(files);
  makeIndex([root]);
  makeIndex(['clean', root]);
  assert.deepEqual(readTree(root), files);
});

test("clean empties a mirror of all but other people's files", () => {
  const [root, out] = [makeTree(FILES), makeTree({ CNAME: 'example.org' })];
  makeIndex([root, '--out', out]);
  writeTree(out, { draft: 'edited' });
  makeIndex(['clean', out]);
  assert.deepEqual([listTree(out), readTree(root)], [['CNAME', 'draft'], FILES]);
});

test("a folder with a new command's name is still built", () => {
  for (const name of ['list', 'clean']) {
    const cwd = makeTree({ [`${name}/a`]: '' });
    assert.equal(makeIndex([name], { cwd }).status, 0);
    assert.ok(fs.existsSync(join(cwd, name, 'index.html')));
  }
});

test('help is the same as --help, unless there is a folder of that name', () => {
  assert.equal(
    makeIndex(['help', 'clean'], { cwd: makeTree() }).stdout,
    makeIndex(['clean', '--help']).stdout,
  );
  assert.match(makeIndex(['help'], { cwd: makeTree({ 'help/a': '' }) }).stdout, /^Built 1 page/);
});

test('flags may come before the command', () => {
  const root = makeTree(FILES);
  const { stdout } = makeIndex(['--format', 'json', 'check', root]);
  assert.deepEqual([JSON.parse(stdout).ok, readTree(root)], [true, FILES]);
});
