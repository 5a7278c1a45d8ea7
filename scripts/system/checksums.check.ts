// GNU's sha256sum accepts our SHA256SUMS, whatever the names.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { makeIndex } from '../../test/support/bundle.ts';
import { makeTree, readText, writeTree } from '../../test/support/tree.ts';

const ASCII = Array.from({ length: 127 }, (_, n) => String.fromCharCode(n + 1)).filter(
  (c) => !'/.'.includes(c),
);
const NAMES = [
  ...ASCII.flatMap((character) => [character, `${character}ab`, `a${character}b`, `ab${character}`]),
  ...[
    '--help',
    'a\\n',
    '\\\n',
    'a\r\n',
    '  two',
    'SHA256 (a) = b',
    'é',
    'e\u0301',
    '潮',
    '🌊',
    '\u2028',
    '\ufeffa',
  ],
  'n'.repeat(255),
];

const check = (cwd) =>
  spawnSync('sha256sum', ['--check', '--strict', 'SHA256SUMS'], { cwd, encoding: 'utf8' });

test('it checks every file, and notices a change', () => {
  const files = Object.fromEntries(NAMES.map((name) => [name, name]));
  const out = makeTree();
  // A name that ends in ~ would be withheld as an editor's backup.
  const run = makeIndex([makeTree(files), '--out', out, '--include', '*~', '--checksums', '--json-index']);
  assert.equal(run.status, 0, run.stderr);
  const { status, stdout, stderr } = check(out);
  assert.deepEqual([status, stderr, stdout.match(/: OK\n/g).length], [0, '', Object.keys(files).length]);

  for (const { name, url } of JSON.parse(readText(out, 'index.json')).entries) {
    const { pathname } = new URL(url, 'https://example.org/');
    assert.equal(readText(out, decodeURIComponent(pathname)), name);
  }
  assert.equal(check(writeTree(out, { '-': 'changed' })).status, 1);
});
