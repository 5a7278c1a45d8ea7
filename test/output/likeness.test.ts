import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { build } from '../../src/index.ts';
import { BASE, render, told } from '../support/site.ts';
import { makeTree, readText, writeTree } from '../support/tree.ts';
import { replaceFiles, rootWith, twoStates, UNMARKED_PAGES } from '../support/unmarked.ts';

const ESSAYS = [
  '<h1>My essay</h1>',
  '<html><body><h1>My essay</h1><p>See <a href="x">x</a></p></body></html>',
  '<!doctype html><title>Mine</title><h1>Links</h1><ul><li><a href="../">Up</a></ul>',
];

/** Leaves pages that nothing is known of, as release 1.0 did. */
async function buildAndForget(root, out = undefined) {
  assert.ok((await build({ root, out, baseUrl: BASE })).ok);
  fs.rmSync(out ? join(out, '.makeindex-manifest') : join(root, '.makeindex-record'));
}

test('pages of the same template get no warning, whatever the folders held then', async () => {
  const way = fc.constantFrom('in place', 'mirror', 'in place, then mirror');
  await fc.assert(
    fc.asyncProperty(twoStates, way, async ([page, before, after], way) => {
      const [root, out] = [rootWith(page, before), way === 'in place' ? undefined : makeTree()];
      await buildAndForget(root, way === 'mirror' ? out : undefined);
      const { found } = await render(replaceFiles(root, before, after), { out, baseUrl: BASE });
      assert.deepEqual(
        found.filter((code) => code !== 'output/empty-site'),
        [],
      );
    }),
    { seed: 3, numRuns: 130 },
  );
});

test('a page is known by its rows after git has changed its line ends', async () => {
  const root = makeTree({
    '.index.html': '@(files){<p>@(filename)\n@(filedesc)\n}',
    a: '',
    'a.d': '<i>A</i>',
  });
  await buildAndForget(root);
  const page = readText(root, 'index.html').replaceAll('\n', '\r\n');
  replaceFiles(root, { a: '', 'a.d': '' }, { 'index.html': page, zz: '' });
  assert.deepEqual(told(await render(root)), ['notice output/replaced index.html']);
});

test('pages of a template that prints only the text are known by their neighbours', async () => {
  const root = makeTree({ '.index.html': '@(content)', 'a/content.d': '<h2>Old</h2>' });
  await buildAndForget(root);
  assert.deepEqual((await render(writeTree(root, { 'a/content.d': 'New' }))).found, []);
  fs.rmSync(join(root, 'index.html'));
  assert.deepEqual((await render(root)).found, ['output/replaced a/index.html']);
});

test('the page of a root that had only a text is known by its frame', async () => {
  const page = '@(content)<ul>@(files){<li>@(filename)}</ul>';
  const root = makeTree({ '.index.html': page, 'content.d': '<h2>Soon</h2>' });
  await buildAndForget(root);
  assert.deepEqual((await render(replaceFiles(root, { 'content.d': '' }, { zz: '' }))).found, []);
});

test('pages that list their folders get no warning after the template is rewritten', async () => {
  const root = makeTree({ '.index.html': UNMARKED_PAGES[0], 'one/alpha': '', 'two/beta': '', 'none/': '' });
  await buildAndForget(root);
  assert.deepEqual((await render(writeTree(root, { '.index.html': UNMARKED_PAGES[2] }))).found, []);
});

test('a hand-written page gets a warning and a copy, with any template', async () => {
  for (const page of UNMARKED_PAGES) {
    for (const essay of ESSAYS) {
      for (const path of ['index.html', 'app/index.html']) {
        const root = makeTree({ '.index.html': page, 'app/photo.jpg': '', [path]: essay });
        assert.deepEqual(told(await build({ root })), [`warning output/replaced ${path}`], page + essay);
        assert.equal(readText(root, '.makeindex-replaced/1', path), essay);
      }
    }
  }
});

test('a hand-written page gets a warning among generated ones, and among others like it', async () => {
  for (const page of UNMARKED_PAGES) {
    const root = makeTree({ '.index.html': page, 'one/alpha': '', 'two/beta': '', 'app/': '' });
    await buildAndForget(root);
    const { found } = await render(writeTree(root, { 'app/index.html': ESSAYS[1] }));
    assert.deepEqual(found, ['output/replaced app/index.html'], page);
  }
  const essays = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}/index.html`, ESSAYS[0]]));
  assert.equal((await render({ '.index.html': UNMARKED_PAGES[0], ...essays })).found.length, 3);
});

test('a whole document is not the work of a template that prints none, though its links fit the rows', async () => {
  const page = '@(content)@(files){<a href="@(filehref)">@(filename)</a>@(filedesc)}';
  const { found } = await render({ '.index.html': page, 'photo.jpg': '', 'index.html': ESSAYS[1] });
  assert.deepEqual(found, ['output/replaced index.html']);
});

test('a long page that nearly fits a template of many gaps is judged', async () => {
  const page = '@(content)@(readme)@(files){<i>@(filedesc)@(filesummary)}<hr>';
  const { found } = await render({ '.index.html': page, a: '', 'index.html': '<i>'.repeat(30_000) });
  assert.deepEqual(found, ['output/replaced index.html']);
});
