import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hideLinks } from '../../src/template/client-links.ts';
import { render, renderClean } from '../support/site.ts';

const all = (html, pattern) => Array.from(html.matchAll(pattern), ([, found]) => found);
const rows = (html) => all(html, /<tr class="\w+"><td><a [^<]*?href="([^"]*)"/g);
/** The links that a client finds if it ends a tag at the first `>`, as fsspec and lftp do. */
const entries = (html) => all(html, /<a[^>]* href="([^"]*)"/g).filter((url) => url !== '../');
const crumbs = (html) => all(/<nav class="crumbs".*?<\/nav>/s.exec(html)[0], /href="([^<]*)</g);

const FIVE = { 'sub/a.txt': '', 'sub/b.txt': '', 'sub/c #1.txt': '', 'sub/d.md': 'D', 'sub/httpd.conf': '' };
const FIVE_LINKS = ['a.txt', 'b.txt', 'c%20%231.txt', 'd.md', '%68ttpd.conf'];

test('the first page of a split list shows page-size rows, and links every entry', async () => {
  const out = await renderClean(FIVE, { previews: true, pageSize: 2 });
  assert.deepEqual(rows(out['sub/index.html']), ['../', 'a.txt', 'b.txt']);
  assert.deepEqual(entries(out['sub/index.html']), FIVE_LINKS);
  assert.deepEqual(rows(out['sub/index.page-2.html']), ['../', 'c%20%231.txt', 'd.md.html']);
  assert.doesNotMatch(out['sub/index.page-2.html'], /other-entries|a\.txt/);
  assert.deepEqual(rows(out['sub/index.page-3.html']), ['../', '%68ttpd.conf']);
});

for (const pageSize of [0, 5]) {
  test(`a page-size of ${pageSize} keeps five entries on one page`, async () => {
    const out = await renderClean(FIVE, { previews: true, pageSize });
    assert.equal(rows(out['sub/index.html']).length, 6);
    assert.deepEqual(entries(out['sub/index.html']), FIVE_LINKS);
    assert.equal(out['sub/index.page-2.html'], undefined);
  });
}

test("a user's template that splits its list also links every entry", async () => {
  const template = '<body>@(files){<a href="@(filehref)">.</a>}<link rel="next" href="@(nexturl)"></body>';
  const out = await renderClean({ a: '', b: '', c: '', '.index.html': template }, { pageSize: 1 });
  assert.deepEqual(entries(out['index.html']), ['a', 'b', 'c']);
  assert.match(out['index.html'], /<\/div>\n<\/body>$/);
});

test("a Markdown file's row leads to its page, and keeps a link to the file", async () => {
  const { 'index.html': html } = await renderClean({ 'a.md': 'A' }, { previews: true });
  assert.deepEqual(rows(html), ['a.md.html#?']);
  assert.deepEqual(entries(html), ['a.md']);
});

test('hiding links leaves text, comments, scripts and harmless links as they are', () => {
  const plain = `<!-- <a href="a"> --><script>"<a href='b'>"</script> href="c" <a href="../"> <a href="https://example.org/">`;
  assert.equal(hideLinks(plain, true), plain);
  assert.equal(hideLinks('<A href="a.html">', false), '<a data-not-entry=">" href="a.html">');
  assert.equal(hideLinks('<a href="a.html">', true), '<a data-not-entry=">" href="a.html#?">');
});

test("a folder's row counts and adds up the listed files at any depth", async () => {
  const out = await renderClean({
    '.makeindex.yml': 'exclude: ["*.log"]\n',
    'data/a.bin': 'x'.repeat(1000),
    'data/a.bin.d': 'A sidecar does not count.',
    'data/.hidden': 'Nor this.',
    'data/secret.log': 'Nor this.',
    'data/deep/b.bin': 'x'.repeat(500),
    'empty/': '',
  });
  assert.match(out['index.html'], /data<\/a>\s*<small>2 files<\/small><\/td><td data-bytes="1500">1\.5 /);
  assert.match(out['index.html'], /empty<\/a><\/td><td data-bytes=""><\/td>/);
  assert.match(out['data/index.html'], /deep<\/a>\s*<small>1 file<\/small><\/td><td data-bytes="500">/);
  assert.match(out['data/index.html'], /<span>1\.5 \w+ in all<\/span>/);
});

test('a folder opens as a grid when more than half of it is pictures', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>';
  const most = { 'most/a.svg': svg, 'most/b.svg': svg, 'most/c.txt': '' };
  const out = await renderClean({ ...most, 'half/a.svg': svg, 'half/c.txt': '' }, { thumbnails: true });
  assert.match(out['most/index.html'], /id="file-list" class="grid"/);
  assert.doesNotMatch(out['half/index.html'], /class="grid"/);
});

test('in a larger site, the breadcrumbs and the parent row lead above the root', async () => {
  const options = { title: 'Run 42', parentTitles: ['Reports', 'runs'] };
  const out = await renderClean({ 'logs/a.txt': '' }, options);
  assert.deepEqual(crumbs(out['index.html']), ['../../">Reports', '../">runs']);
  assert.deepEqual(rows(out['index.html']), ['../', 'logs/']);
  assert.deepEqual(crumbs(out['logs/index.html']), ['../../../">Reports', '../../">runs', '../">Run 42']);
  const linked = await renderClean({ 'a.txt': '' }, { ...options, indexLinks: true });
  assert.deepEqual(crumbs(linked['index.html']), ['../../index.html">Reports', '../index.html">runs']);
});

test('a prefix that leaves something open cannot hide the list, but a postfix may close it', async () => {
  const { out, found } = await render({ '.prefix': 'Above <!-- draft', 'a.txt': '' });
  assert.deepEqual(found, ['description/left-open .prefix:1']);
  assert.match(out['index.html'], /Above <!-- draft-->/);
  const paired = await renderClean({ '.prefix': '<small>Above', '.postfix': 'below</small>', 'a.txt': '' });
  assert.match(paired['index.html'], /<small>Above<\/div>/);
});
