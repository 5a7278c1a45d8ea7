import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../../src/index.ts';
import { makePdf } from '../support/documents.ts';
import { git, makeRepository } from '../support/git.ts';
import { BASE, brief, POSIX, render, renderClean } from '../support/site.ts';
import { listTree, makeTree, readText, writeTree } from '../support/tree.ts';

const BOTH = { jsonIndex: true, checksums: true };
const sum = (bytes) => hash('sha256', bytes);
const forPrograms = (paths) => paths.filter((path) => /(?:index\.json|SHA256SUMS)$/.test(path));
const namesIn = (json) => JSON.parse(json).entries.map(({ name }) => name);

async function built(root, options) {
  const result = await build({ root, baseUrl: BASE, ...options });
  assert.ok(result.ok, JSON.stringify(result.problems));
  return result;
}

test('both are off by default, and their symbols then print nothing', async () => {
  const out = await renderClean({
    '.index.html': '@(jsonindexurl)@(checksumsurl)@(files){@(filesha256)}.',
    a: '',
  });
  assert.deepEqual(out, { 'index.html': '.' });
});

test('index.json describes each listed entry', async () => {
  const pdf = makePdf({ title: 'Neap tides', author: 'Survey Section', date: '2020-02-03', pages: 2 });
  const root = makeTree({
    '.index.html': '',
    'a b#é.txt': 'abc',
    'a b#é.txt.d': 'Fish &amp; <b>chips</b>\nto go\n',
    'mirror.link': 'https://example.org/m',
    'paper.pdf': pdf,
    'sub/.title': 'Below',
    'sub/index.d': 'More',
  });
  const date = '2024-05-17T09:30:00Z';
  for (const path of listTree(root)) fs.utimesSync(join(root, path), new Date(date), new Date(date));
  const out = await renderClean(root, { ...BOTH, title: 'Tides "1"' });
  const usual = { size: null, date, description: null, labels: {} };
  assert.deepEqual(JSON.parse(out['index.json']), {
    version: 1,
    title: 'Tides "1"',
    entries: [
      { ...usual, name: 'sub', type: 'folder', url: 'sub/', description: 'More', labels: { title: 'Below' } },
      {
        ...usual,
        name: 'a b#é.txt',
        type: 'file',
        url: 'a%20b%23%C3%A9.txt',
        size: 3,
        description: 'Fish & chips to go',
        sha256: 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
      },
      { ...usual, name: 'mirror', type: 'link', url: 'https://example.org/m' },
      {
        ...usual,
        name: 'paper.pdf',
        type: 'file',
        url: 'paper.pdf',
        size: pdf.length,
        labels: { title: 'Neap tides', author: 'Survey Section', date: '2020-02-03', pages: 2 },
        sha256: sum(pdf),
      },
    ],
  });
  assert.deepEqual(JSON.parse(out['sub/index.json']), { version: 1, title: 'Below', entries: [] });
  assert.equal(out['sub/SHA256SUMS'], undefined, 'sha256sum refuses an empty list');
});

test('a url leads to the file itself, not to its page, and to its home under a source URL', async () => {
  const urls = async (options) => {
    const { out } = await render({ 'd/a:b.md': '# A' }, { jsonIndex: true, out: makeTree(), ...options });
    return JSON.parse(out['d/index.json']).entries.map(({ url }) => url);
  };
  assert.deepEqual(await urls({ previews: true }), ['a%3Ab.md']);
  assert.deepEqual(await urls({ sourceUrl: 'https://example.org/raw/' }), [
    'https://example.org/raw/d/a%3Ab.md',
  ]);
});

test('a split list is whole in both', async () => {
  const { out } = await render({ a: '', b: '', c: '' }, { ...BOTH, pageSize: 1 });
  assert.deepEqual(namesIn(out['index.json']), ['a', 'b', 'c']);
  assert.equal(out.SHA256SUMS, ['a', 'b', 'c'].map((name) => `${sum('')}  ${name}\n`).join(''));
});

test('the symbols print the sums and both addresses', async () => {
  const page = '@(jsonindexurl) @(checksumsurl)@(files){ [@(filesha256)]}';
  const out = await renderClean({ '.index.html': page, 'd/a': 'x' }, BOTH);
  assert.equal(out['index.html'], 'index.json  []');
  assert.equal(out['d/index.html'], `index.json SHA256SUMS [] [${sum('x')}]`);
});

test('names are escaped as sha256sum does it', POSIX, async () => {
  const { out } = await render({ '-': '', 'a\\b': '', 'c\nd\r': '' }, { checksums: true });
  assert.equal(out.SHA256SUMS, `${sum('')}  ./-\n\\${sum('')}  a\\\\b\n\\${sum('')}  c\\nd\\r\n`);
});

test('sums and sizes are of what is published, also where the build makes or replaces the file', async () => {
  const out = makeTree();
  const root = makeTree({
    'a.md': '# A',
    'index.page-2.html': 'Replaced by the second page',
    'newsfeed.rss.d': 'Described, and so listed',
    'sitemap.xml.d': 'The same',
    'a.md.news': '2024-05-17\nNew\n',
    'large.bin': Buffer.alloc(700_001, 'tide'),
  });
  await built(root, { ...BOTH, out, pageSize: 2, overwrite: true });
  const summed = Array.from(readText(out, 'SHA256SUMS').matchAll(/^(\w+) {2}(.*)$/gm));
  for (const [, digest, name] of summed) assert.equal(digest, sum(fs.readFileSync(join(out, name))), name);
  for (const { name, size, sha256 } of JSON.parse(readText(out, 'index.json')).entries) {
    const bytes = fs.readFileSync(join(out, name));
    if (sha256) assert.deepEqual([size, sha256], [bytes.length, sum(bytes)], name);
  }
  assert.deepEqual(
    summed.map(([, , name]) => name),
    ['a.md', 'large.bin', 'newsfeed.rss', 'sitemap.xml'],
  );
});

test('a notice says when git would serve other line ends than were summed', async () => {
  const top = makeRepository({
    '.gitattributes': '*.bat text eol=crlf\n',
    'site/edited.txt': 'one\n',
    'site/kept.txt': 'one\r\n',
    'site/run [1].bat': 'one\r\n',
  });
  writeTree(top, { 'site/edited.txt': 'one\n2\n' });
  const noticed = async (options) =>
    (await render(join(top, 'site'), { checksums: true, baseUrl: BASE, ...options })).problems.map(brief);
  assert.deepEqual(await noticed({}), ['checksum/line-ends run [1].bat']);
  assert.deepEqual(await noticed({ out: makeTree() }), []);
  assert.deepEqual(await noticed({ out: makeTree(), sourceUrl: BASE }), ['checksum/line-ends run [1].bat']);

  git(writeTree(top, { '.gitattributes': '* -text\n' }), ['add', '--renormalize', '.']);
  assert.deepEqual(await noticed({}), []);
});

test('nothing that is unlisted, excluded or hidden is named', async () => {
  const { out } = await render(
    {
      '.makeindexignore': '*.key',
      '.secret': '',
      'open.txt': '',
      'secret.key': '',
      'secret.txt': '',
      'secret.txt.d': '',
      'secrets.d': '',
      'secrets/a.txt': '',
    },
    BOTH,
  );
  assert.deepEqual(forPrograms(Object.keys(out)).sort(), ['SHA256SUMS', 'index.json']);
  assert.deepEqual(namesIn(out['index.json']), ['open.txt']);
  assert.equal(out.SHA256SUMS, `${sum('')}  open.txt\n`);
});

const OWN = {
  'listed/index.json': '{"version":1}',
  'listed/SHA256SUMS': `${sum('')}  a\n`,
  'unlisted/index.json': '[]',
  'unlisted/index.json.d': '',
  'folder/index.json/a': '',
};

test("a user's own file is published as it is, even with overwrite", async () => {
  const out = makeTree();
  const { problems } = await built(makeTree(OWN), { ...BOTH, out, overwrite: true });
  for (const path of ['listed/index.json', 'listed/SHA256SUMS', 'unlisted/index.json', 'folder/index.json/a'])
    assert.equal(readText(out, path), OWN[path]);
  assert.deepEqual(problems.map(brief), ['output/kept folder/index.json', 'output/kept listed/SHA256SUMS']);
});

test('no other output may have one of these names', async () => {
  await assert.rejects(render({}, { jsonIndex: true, outputIndex: 'index.json' }), /both named index\.json/);
});
