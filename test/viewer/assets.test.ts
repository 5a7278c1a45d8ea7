import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { build } from '../../src/index.ts';
import { BASE, renderClean } from '../support/site.ts';
import { listTree, makeTree } from '../support/tree.ts';

const scripts = (paths) =>
  paths.flatMap((path) => /^makeindex-assets\/((?:viewer|zip).*)\.js$/.exec(path)?.[1] ?? []).sort();
const scriptsOf = async (files) => scripts(Object.keys(await renderClean(files)));

function contentsOf(out) {
  const script = `${out['makeindex-assets/zip-list.js']}; JSON.stringify(makeIndexScripts['zip-list'])`;
  return JSON.parse(runInNewContext(script));
}

test('a site gets the large scripts only if it lists a file for them', async () => {
  assert.deepEqual(await scriptsOf({ 'a.txt': '', 'b.py/': '', '.hidden.csv': '' }), [
    'viewer',
    'zip',
    'zip-list',
  ]);
  const out = await renderClean({ 'a/b.py': '', 'c/d.csv': '' });
  assert.match(out['makeindex-assets/viewer-code.js'], /highlight\.js [\d.]+\s+BSD 3-Clause/);
  assert.match(out['makeindex-assets/viewer-table.js'], /papaparse [\d.]+\s+The MIT License/);
  assert.match(out['makeindex-assets/zip.js'], /client-zip [\d.]+\s+Copyright/);
});

test('an own template gets only what it can use', async () => {
  const script = '<script src="@(assets)script.js" defer></script>';
  const cases = [
    ['<table id="file-list"></table>', []],
    [script, []],
    [`${script}<table id="file-list" data-zip="off"></table>`, ['viewer']],
    [`${script}<table id="file-list" data-viewer=off></table>`, ['zip', 'zip-list']],
  ];
  for (const [template, expected] of cases)
    assert.deepEqual(await scriptsOf({ '.index.html': template, 'a.txt': '' }), expected, template);
});

test('in place, a script that is no longer needed is removed', async () => {
  const root = makeTree({ 'a.csv': '' });
  await build({ root });
  assert.ok(scripts(listTree(root)).includes('viewer-table'));
  fs.rmSync(join(root, 'a.csv'));
  await build({ root });
  assert.deepEqual(scripts(listTree(root)), ['viewer', 'zip', 'zip-list']);
});

test("the zip's list names what is listed, and nothing else", async () => {
  const files = {
    'a/é.txt': 'abc',
    'a/é.txt.d': 'A description',
    'a/.hidden': '',
    'a/.git/config': '',
    'a/secret.key': '',
    'a/drafts/one.txt': '',
    'a/drafts.d': '\n',
    'a/away.link': 'https://example.org/',
    'report/index.html': '<p>Own',
    'report/style.css': '',
  };
  const out = await renderClean(files, { exclude: ['*.key'] });
  assert.deepEqual(contentsOf(out).folders, [
    ['', '', []],
    ['a/', 'é.txt', [3]],
    ['report/', 'style.css/index.html', [0, 6]],
  ]);
});

test('a listed sitemap has the size that this build gave it', async () => {
  const out = await renderClean({ 'sitemap.xml.d': 'The map' }, { baseUrl: BASE });
  const { generated, folders } = contentsOf(out);
  assert.deepEqual(
    [generated, folders],
    [['sitemap.xml'], [['', 'sitemap.xml', [out['sitemap.xml'].length]]]],
  );
});
