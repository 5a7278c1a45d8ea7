import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeTree, writeTree } from '../support/tree.ts';
import { eventually, serve } from './server.ts';

test('follows new, replaced and deleted folders, and saves by renaming', async (t) => {
  const root = makeTree({ 'a.txt': '', 'a.txt.d': 'zero' });
  const { get, shows } = await serve(t, root);
  for (const text of ['first save', 'second save']) {
    fs.writeFileSync(join(root, '.saving'), text);
    fs.renameSync(join(root, '.saving'), join(root, 'a.txt.d'));
    await shows('/', text);
  }
  for (const round of ['made', 'replaced']) {
    fs.rmSync(join(root, 'new'), { recursive: true, force: true });
    writeTree(root, { [`new/deep/${round}.txt`]: '' });
    await shows('/new/deep/', `${round}.txt`);
    writeTree(root, { [`new/deep/${round}-later.txt`]: '' });
    await shows('/new/deep/', `${round}-later.txt`);
  }
  fs.rmSync(join(root, 'new'), { recursive: true });
  await eventually(async () => (await get('/new/')).status === 404);

  fs.rmSync(root, { recursive: true });
  await shows('/', 'serve/build-failed');
  writeTree(root, { 'back.txt': '' });
  await shows('/', 'back.txt');
});

test('follows the config, and the files that options name', async (t) => {
  const root = makeTree({ 'a.txt': '' });
  const { get, shows, output } = await serve(t, root);
  writeTree(root, { '.makeindex.yml': 'css: .theme/own.css' });
  await shows('/', '.theme/own.css');
  for (const rule of ['.first {}', '.second {}']) {
    writeTree(root, { '.theme/own.css': rule });
    await shows('/makeindex-assets/style.css', rule);
  }
  writeTree(root, { '.makeindex.yml': 'base-url: https://example.org/moved/\nexclude: a.txt' });
  await shows('/moved/', 'This folder is empty');
  assert.equal((await get('/moved/a.txt')).status, 404);
  await eventually(() => /Serving at \S+\/moved\//.test(output()));
});

test('shows problems, and keeps the last site under a broken template', async (t) => {
  const root = makeTree({ '.index.html': '@(nope)', 'sub/a.txt': '' });
  const { get, shows, output } = await serve(t, root);
  const first = await get('/');
  assert.equal(first.status, 500);
  assert.match(first.text, /template\/unknown-symbol/);

  writeTree(root, { '.index.html': 'good @(files){@(filename) }' });
  await shows('/', 'good sub');
  assert.doesNotMatch((await get('/')).text, /makeindex-problems/);

  writeTree(root, { '.index.html': '<b>@(filenam)' });
  await shows('/', 'Showing the last site');
  assert.match((await get('/')).text, /^good sub.*\.index\.html:1:4 error.*&lt;b&gt;@\(filenam\)/s);
  await eventually(() => output().includes('.index.html:1:4 error'));

  writeTree(root, { '.index.html': 'mended @(files){@(filename) }' });
  await shows('/sub/', 'mended .. a.txt');
});

test('does not build again for what is no part of the site', async (t) => {
  const root = makeTree({
    '.git/HEAD': '',
    'node_modules/x/a.js': '',
    '.makeindexignore': '*.log',
    'sub/a': '',
  });
  const { output, shows } = await serve(t, root);
  const builds = () => output().match(/Built /g).length;
  writeTree(root, { '.git/index': '', 'node_modules/x/b.js': '', 'sub/run.log': '', 'sub/.a.swp': '' });
  await sleep(500);
  assert.equal(builds(), 1);
  writeTree(root, { 'sub/real.txt': '' });
  await shows('/sub/', 'real.txt');
});
