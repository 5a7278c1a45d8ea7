import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Subtree } from '../../src/features/zip/browser/plan.ts';

const ROOT = 'https://example.org/tides/';
const CONTENTS = {
  title: 'Tides: north/south.',
  generated: ['sitemap.xml'],
  folders: [
    ['', 'sitemap.xml', [1]],
    ['a #1/', 'é 100%.txt/fit.pro', [2, 4]],
    ['a #1/deep/', '', []],
    ['a #1/deep/er/', 'x.pdf', [8]],
    ['a #10/', 'y', [16]],
  ],
};

const subtree = (page, sourceUrl?) =>
  new Subtree({ ...CONTENTS, sourceUrl }, new URL(ROOT), new URL(page, ROOT));
const paths = ({ files, bareFolders }) => [...files.map(({ path }) => path), ...bareFolders];

test('a folder holds what is below it, and no namesake', () => {
  const plan = subtree('a%20%231/index.page-2.html?sort=2#x').plan([]);
  assert.deepEqual(paths(plan), ['é 100%.txt', 'fit.pro', 'deep/er/x.pdf', 'deep/']);
  assert.deepEqual([plan.name, plan.bytes], ['a #1', 14]);
  assert.equal(plan.files[0].url, `${ROOT}a%20%231/%C3%A9%20100%25.txt`);
});

test('the root is named by the title, and a folder that has gone has no plan', () => {
  assert.equal(subtree('').plan([]).name, 'Tides- north-south');
  assert.equal(subtree('gone/').plan([]), undefined);
});

test('a row stands for its file or folder, wherever its link leads', () => {
  const folder = subtree('a%20%231/');
  const pathOf = (href, isFolder) => folder.pathOf(`${ROOT}a%20%231/${href}`, isFolder);
  const ticked = [pathOf('fit.pro.html', false), pathOf('deep/index.html', true)];
  assert.deepEqual(paths(folder.plan(ticked)), ['fit.pro', 'deep/er/x.pdf', 'deep/']);
  assert.deepEqual(paths(folder.plan([pathOf('deep/er/x.pdf', false)])), ['deep/er/x.pdf']);
  assert.equal(pathOf('new.txt', false), undefined);
});

test('under a source URL only generated files come from the site', () => {
  const root = subtree('', 'https://files.example.org/v1/');
  const path = root.pathOf('https://files.example.org/v1/a%20%2310/y', false);
  assert.deepEqual(
    root.plan(['sitemap.xml', path]).files.map(({ url }) => url),
    [`${ROOT}sitemap.xml`, 'https://files.example.org/v1/a%20%2310/y'],
  );
});
