import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../../src/index.ts';
import { BASE, POSIX, publishedPaths, render } from '../support/site.ts';
import { makeTree, readTree, writeTree } from '../support/tree.ts';

const holding = (folder, text) =>
  Object.entries(readTree(folder)).flatMap(([path, content]) => (content.includes(text) ? path : []));

test('pages and feeds of an earlier build in place do not tell of what is excluded since', async () => {
  const root = makeTree({ 'sub/hush.txt': '', 'sub/hush.txt.news': '2024-01-01\nhush\n', 'sub/a': '' });
  await build({ root, baseUrl: BASE });
  assert.ok(holding(root, 'hush').includes('newsfeed.rss'));
  writeTree(root, { '.makeindexignore': 'hush.txt' });
  const out = makeTree();
  await build({ root, out });
  assert.deepEqual(holding(out, 'hush'), []);
  await build({ root });
  assert.deepEqual(holding(root, 'hush'), ['.makeindexignore', 'sub/hush.txt.news']);
});

test('a folder that is unlisted or excluded loses its earlier pages', async () => {
  for (const rule of [{ 'sub.d': '' }, { '.makeindexignore': 'sub/' }]) {
    const root = makeTree({ 'sub/deep/hush.txt': '' });
    await build({ root });
    writeTree(root, rule);
    const out = makeTree();
    await build({ root, out });
    await build({ root });
    assert.deepEqual([holding(out, 'hush'), holding(root, 'hush')], [[], []]);
  }
});

test('a README that is unlisted or excluded is not shown', async () => {
  for (const rule of [{ 'README.md.d': '' }, { '.makeindexignore': 'README.md' }])
    assert.doesNotMatch(Object.values((await render({ 'README.md': '# hush', ...rule })).out).join(), /hush/);
});

test('a description of what is excluded stays private, even if its subject is missing or it is misnamed', async () => {
  const files = {
    '.makeindexignore': '*.xlsx',
    'gone.xlsx.d': 'hush',
    'pay.xlsx': '',
    'Pay.xlsx.d': 'hush',
    'pay.xlsx.d.png': '',
  };
  const result = await render(files);
  assert.deepEqual(publishedPaths(result), []);
  assert.doesNotMatch(Object.values(result.out).join(), /hush/);
});

test('a link does not publish a sidecar', POSIX, async () => {
  const root = makeTree({ a: '', 'a.d': '\nhush', 'a.news': '2024-01-01\nTitle\n' });
  fs.symlinkSync('a.d', join(root, 'one.txt'));
  fs.symlinkSync('a.news', join(root, 'two.txt'));
  assert.deepEqual(publishedPaths(await render(root)), ['a']);
});
