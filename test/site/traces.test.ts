import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../../src/index.ts';
import { clean } from '../../src/pipeline/clean.ts';
import { BASE, POSIX, publishedPaths, render, told } from '../support/site.ts';
import { listTree, makeTree, readTree, writeTree } from '../support/tree.ts';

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

const UNMARKED = '<title>Index of files</title>@(files){<a href="@(fileurl)">@(filename)</a>}';

test('the files of a renamed folder are still ours', async () => {
  for (const template of [{}, { '.index.html': UNMARKED }]) {
    const root = makeTree({ 's/deep/hush.txt': 'x', 's/deep/a': 'a', ...template });
    const options = { root, checksums: true, jsonIndex: true };
    await build(options);
    fs.renameSync(join(root, 's'), join(root, 't'));
    assert.deepEqual(told(await build({ ...options, exclude: ['hush.txt'] })), []);
    assert.deepEqual(holding(root, 'hush'), []);
    fs.renameSync(join(root, 't'), join(root, 'u'));
    await clean({ root }, false);
    assert.deepEqual(listTree(root), [...Object.keys(template), 'u/deep/a', 'u/deep/hush.txt']);
  }
});

test('what a build wrote under other names does not tell of what is excluded or unlisted since', async () => {
  const renamed = { outputIndex: 'list.html', outputSitemap: 'map.xml', outputNewsfeed: 'f.rss' };
  const rules = [{ '.makeindexignore': '*é*' }, { 's.d': '' }, { '.makeindexignore': 's/' }];
  for (const template of [{}, { '.index.html': UNMARKED }])
    for (const [first, second] of [
      [renamed, {}],
      [{}, renamed],
    ])
      for (const rule of rules) {
        const root = makeTree({ 's/é & hush/a': '', 's/b': '', ...template });
        await build({ root, baseUrl: BASE, ...first });
        writeTree(root, rule);
        const out = makeTree();
        await build({ root, baseUrl: BASE, ...second, out });
        await build({ root, baseUrl: BASE, ...second });
        assert.deepEqual([holding(out, 'hush'), holding(root, 'hush')], [[], []], JSON.stringify(rule));
      }
});

test('a page without mark or record in an unlisted folder gets a notice if it looks generated', async () => {
  const root = makeTree({ '.index.html': UNMARKED, 's/hush.txt': '' });
  await build({ root, classic: true });
  writeTree(root, { 's.d': '', 's/app/index.html': '<h1>Mine</h1>' });
  const { problems } = await build({ root, out: makeTree() });
  assert.deepEqual(told({ problems }), ['notice output/old-page s/index.html']);
  assert.doesNotMatch(problems[0].message, /more like it/);
});
