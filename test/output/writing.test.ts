import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build, UsageError } from '../../src/index.ts';
import { BASE, brief, NAMES, POSIX } from '../support/site.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const siteFiles = (out) => listTree(out).filter((path) => path !== '.makeindex-manifest');
const identities = (root) =>
  listTree(root).map(
    (path) => `${path} ${fs.statSync(join(root, path)).ino} ${fs.statSync(join(root, path)).mtimeMs}`,
  );

for (const where of ['in place', 'into a mirror']) {
  test(`${where}, only what changed is written, unless forced`, async () => {
    const root = makeTree({ 'a/x': 'x', 'b/y': 'y', 'n.news': '2024-01-01\nT' });
    const options = { root, baseUrl: BASE, out: where === 'in place' ? undefined : makeTree() };
    const first = await build(options);
    const before = identities(first.path);
    assert.equal((await build(options)).written, 0);
    assert.deepEqual(identities(first.path), before);
    assert.equal((await build({ ...options, force: true })).written, first.written);
    writeTree(root, { 'a/new': '' });
    await build(options);
    assert.match(readText(first.path, 'a/index.html'), /href="new"/);
  });
}

test('a build with an error writes nothing, not even its output folder', async () => {
  const root = makeTree({ 'a/x.link': 'javascript:x' });
  for (const out of [undefined, join(root, 'site')]) assert.equal((await build({ root, out })).ok, false);
  assert.deepEqual(fs.readdirSync(root, { recursive: true }), ['a', join('a', 'x.link')]);
});

test('a root gets exactly the outputs that it has templates for', async () => {
  const root = makeTree({ '.index.html': NAMES, 'sitemap.xml': 'mine', 'index.html': 'old' });
  await build({ root, baseUrl: BASE });
  assert.deepEqual(readTree(root), {
    '.index.html': NAMES,
    'sitemap.xml': 'mine',
    'index.html': 'sitemap.xml|',
    '.makeindex-record': readText(root, '.makeindex-record'),
    '.makeindex-replaced/1/index.html': 'old',
  });
});

test('the built-in templates keep hand-written pages until told to overwrite them', async () => {
  const root = makeTree({ 'compare/index.html': 'mine', 'sitemap.xml': 'mine' });
  for (const out of [makeTree(), undefined]) {
    const { path, problems } = await build({ root, out, baseUrl: BASE });
    assert.deepEqual(
      [readText(path, 'compare/index.html'), readText(path, 'sitemap.xml'), problems.map(({ code }) => code)],
      ['mine', 'mine', ['output/kept']],
    );
    await build({ root, out, baseUrl: BASE, overwrite: true });
    assert.match(readText(path, 'compare/index.html'), /makeindex-action/);
    assert.match(readText(path, 'sitemap.xml'), /<urlset/);
  }
});

test("the theme's files make way for a folder of the user's", async () => {
  const root = makeTree({ 'makeindex-assets/style.css': 'mine' });
  await build({ root });
  assert.equal(readText(root, 'makeindex-assets/style.css'), 'mine');
  assert.match(readText(root, 'index.html'), /"makeindex-assets-2\/style\.css"/);
  assert.equal((await build({ root })).written, 0);
});

test('further pages of a long list go when it shrinks', async () => {
  const template = '@(pagenumber)/@(pagecount) @(nexturl) @(files){.}';
  const root = makeTree({
    ...Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`f${n}`, ''])),
    '.index.html': template,
  });
  await build({ root });
  const otherEntries = '<div id="other-entries" hidden>\n<a href="f1000"></a>\n</div>\n';
  assert.equal(readText(root, 'index.html'), `1/2 index.page-2.html ${'.'.repeat(1000)}${otherEntries}`);
  assert.match(readText(root, 'index.page-2.html'), /^2\/2 {2}\.<!--/);
  fs.rmSync(join(root, 'f0'));
  assert.deepEqual(
    [(await build({ root })).removed, fs.existsSync(join(root, 'index.page-2.html'))],
    [1, false],
  );
});

test('a mirror drops its own stale files, and never those of others', async () => {
  const root = makeTree({
    '.index.html': NAMES,
    'a/b/x': 'x',
    gone: 'x',
    replaced: 'x',
    same: 'x',
    'secret-name': 'x',
  });
  const out = makeTree({ CNAME: 'example.org', same: 'x' });
  const sources = readTree(root);
  await build({ root, out });
  assert.deepEqual(readTree(root), sources);
  assert.doesNotMatch(readText(out, '.makeindex-manifest'), /secret-name/);
  writeTree(out, { 'a/theirs': '', replaced: 'y' });
  for (const path of ['a', 'gone', 'replaced', 'same']) fs.rmSync(join(root, path), { recursive: true });
  await build({ root, out });
  assert.deepEqual(siteFiles(out), ['CNAME', 'a/theirs', 'index.html', 'replaced', 'same', 'secret-name']);
  assert.equal(fs.existsSync(join(out, 'a/b')), false);
});

test('a mirror follows a file that becomes a folder, and back', async () => {
  const root = makeTree({ '.index.html': NAMES });
  const out = makeTree();
  for (const [files, expected] of [
    [{ a: 'x' }, ['a']],
    [{ 'a/b/c': 'x' }, ['a/b/c', 'a/b/index.html', 'a/index.html']],
    [{ a: 'y' }, ['a']],
  ]) {
    fs.rmSync(join(root, 'a'), { recursive: true, force: true });
    assert.deepEqual((await build({ root: writeTree(root, files), out })).problems, []);
    assert.deepEqual(siteFiles(out), [...expected, 'index.html']);
  }
});

test("a mirror does not overwrite someone else's file unless told to", async () => {
  const root = makeTree({ '.index.html': NAMES, a: 'ours' });
  const out = makeTree({ a: 'theirs' });
  assert.deepEqual((await build({ root, out })).problems.map(brief), [`output/not-ours ${join(out, 'a')}`]);
  assert.deepEqual(readTree(out), { a: 'theirs' });
  await build({ root, out, overwrite: true });
  assert.equal(readText(out, 'a'), 'ours');
});

test('an output folder inside the root is not walked, then or later', async () => {
  const root = makeTree({ '.index.html': NAMES, a: '' });
  const out = join(root, 'build/site');
  await build({ root, out });
  assert.equal((await build({ root, out })).written, 0);
  assert.deepEqual(siteFiles(out), ['a', 'index.html']);
  assert.deepEqual(
    (await build({ root, write: false })).files().map(({ path }) => path),
    ['a'],
  );
});

test('the output folder may not be or contain the root, and no output may replace its template', async () => {
  const parent = makeTree({ 'root/page.html': '' });
  const root = join(parent, 'root');
  for (const options of [
    { out: root },
    { out: parent },
    { out: join(root, 'page.html') },
    { inputIndex: 'page.html', outputIndex: 'page.html' },
    { outputIndex: '../x' },
  ]) {
    await assert.rejects(build({ root, ...options }), UsageError);
  }
});

test('an output path that is a folder or a link is named, and nothing is written', POSIX, async () => {
  const victim = makeTree({ file: 'precious' });
  const cases = [
    (root) => [fs.mkdirSync(join(root, 'a/index.html')), undefined],
    (root) => [fs.symlinkSync(join(victim, 'file'), join(root, 'a/index.html')), undefined],
    (_, out) => [fs.symlinkSync(join(victim, 'file'), join(out, 'index.html')), out],
    (_, out) => [fs.symlinkSync(victim, join(out, 'a')), out],
    (_, out) => [writeTree(out, { 'a/index.html/theirs': '' }), out],
  ];
  for (const prepare of cases) {
    const root = makeTree({ '.index.html': NAMES, 'a/file': 'new' });
    const [, out] = prepare(root, makeTree());
    const { ok, written, problems } = await build({ root, out, failOn: 'never' });
    assert.deepEqual([ok, written, problems.map(({ code }) => code)], [false, 0, ['output/in-the-way']]);
    assert.deepEqual(readTree(victim), { file: 'precious' });
  }
});
