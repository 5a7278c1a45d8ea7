// index.json and SHA256SUMS cannot hold the mark, so a build knows its own by its record alone.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { build } from '../../src/index.ts';
import { makeIndex } from '../support/bundle.ts';
import { BASE } from '../support/site.ts';
import { listTree, makeTree, readText, writeTree } from '../support/tree.ts';

const BOTH = { jsonIndex: true, checksums: true };
const OWN = { 'own/SHA256SUMS': `${'0'.repeat(64)}  a\n`, 'own/index.json': '{"version":1,"entries":[]}' };
const FILES = { '.index.html': '@(files){@(filename)\n}', 'a.txt': 'a', 'sub/b.txt': 'b' };
const OURS = ['SHA256SUMS', 'index.json', 'sub/SHA256SUMS', 'sub/index.json'];

const forPrograms = (site) =>
  Object.fromEntries(
    listTree(site)
      .filter((path) => /(?:index\.json|SHA256SUMS)$/.test(path))
      .map((path) => [path, readText(site, path)]),
  );

function start(isInPlace, files = {}) {
  const root = makeTree({ ...FILES, ...files });
  const out = isInPlace ? undefined : makeTree();
  return {
    root,
    site: out ?? root,
    async run(options) {
      const result = await build({ root, out, baseUrl: BASE, ...options });
      assert.ok(result.ok, JSON.stringify(result.problems));
      return result;
    },
    clean() {
      const { status, stderr } = makeIndex(['clean', root, ...(out ? ['--out', out] : [])]);
      assert.equal(status, 0, stderr);
    },
  };
}

for (const isInPlace of [true, false]) {
  describe(isInPlace ? 'in place' : 'in an output folder', () => {
    test("ours go with their option, and a user's own outlast overwrite", async () => {
      const { site, run } = start(isInPlace, OWN);
      await run({ ...BOTH, overwrite: true });
      const first = forPrograms(site);
      assert.deepEqual(Object.keys(first).sort(), [...OURS, ...Object.keys(OWN)].sort());
      await run({ ...BOTH, overwrite: true });
      assert.deepEqual(forPrograms(site), first, 'a second build neither lists nor changes them');
      await run({ checksums: true });
      assert.deepEqual(
        OURS.filter((path) => path in forPrograms(site)),
        ['SHA256SUMS', 'sub/SHA256SUMS'],
      );
      await run({});
      assert.deepEqual(forPrograms(site), OWN);
    });

    test('clean removes ours and no others, without being told the options', async () => {
      const { root, site, run, clean } = start(isInPlace, OWN);
      await run(BOTH);
      clean();
      assert.deepEqual(forPrograms(root), OWN);
      assert.equal(fs.existsSync(site), isInPlace);
    });

    test("one that a user writes after a build is the user's from then on", async () => {
      const { root, site, run, clean } = start(isInPlace);
      await run(BOTH);
      const own = { 'index.json': '[]', 'sub/SHA256SUMS': 'mine\n' };
      writeTree(root, own);
      await run({ ...BOTH, overwrite: true });
      for (const [path, text] of Object.entries(own)) assert.equal(readText(site, path), text);
      await run({});
      assert.deepEqual(forPrograms(site), own);
      clean();
      assert.deepEqual(forPrograms(root), own);
    });

    test('what becomes unlisted, excluded or removed is named no more', async () => {
      const secrets = ['secret.txt', 'secret.log', 'secret-1/a', 'secret-2/a', 'secret-3/a', 'sub/secret'];
      const { root, site, run } = start(isInPlace, Object.fromEntries(secrets.map((path) => [path, 'x'])));
      await run(BOTH);
      for (const path of ['secret-3/a', 'sub/secret', 'sub/b.txt']) fs.rmSync(join(root, path));
      writeTree(root, {
        '.makeindexignore': '*.log\nsecret-2/\n',
        'secret.txt.d': '',
        'secret-1.d': '',
        'secret-3.d': '',
        id_rsa: '-----BEGIN OPENSSH PRIVATE KEY-----\n',
      });
      await run(BOTH);
      const left = forPrograms(site);
      assert.deepEqual(
        Object.keys(left).filter((path) => !OURS.includes(path)),
        [],
      );
      assert.doesNotMatch(Object.values(left).join(), /secret|id_rsa|b\.txt/);
    });
  });
}

test('one that is only in the output folder outlasts overwrite too', async () => {
  const { site, run } = start(false);
  await run({});
  const own = { 'index.json': '[]', 'sub/SHA256SUMS': 'mine\n' };
  writeTree(site, own);
  const { problems } = await run({ ...BOTH, overwrite: true });
  assert.match(problems.find(({ code }) => code === 'output/kept').hint, /^rename or move/);
  await run({});
  assert.deepEqual(forPrograms(site), own);
});

test('those left by a build in place are not copied into an output folder', async () => {
  const { root, run } = start(true);
  await run(BOTH);
  const out = makeTree();
  await run({ out });
  assert.deepEqual(forPrograms(out), {});
  writeTree(root, { 'a.txt': 'changed' });
  await run({ ...BOTH, out });
  assert.notEqual(readText(out, 'SHA256SUMS'), readText(root, 'SHA256SUMS'));
});
