import assert from 'node:assert/strict';
import { test } from 'node:test';
import { saysNoindex } from '../../src/text/noindex.ts';
import { BASE, render, renderClean } from '../support/site.ts';
import { makeTree, readText, writeTree } from '../support/tree.ts';

const TOP = 'https://example.org/';
const NOINDEX = '<meta name="robots" content="noindex">';
const SITEMAP = readText(import.meta.dirname, '../../src/features/sitemap/static/sitemap.xml');

async function listed(files, baseUrl = TOP) {
  const sitemap = (await renderClean(files, { baseUrl, metadata: false }))['sitemap.xml'];
  return sitemap?.match(/(?<=<loc>)[^<]*/g).map((url) => url.replace(baseUrl, ''));
}

const withTemplate = (page) => ({ '.index.html': page, '.sitemap.xml': SITEMAP, 'a/f.txt': '' });

test("the root's 404.html is left out, and another folder's is a page like any other", async () => {
  assert.deepEqual(await listed({ '404.html': '', 'codes/404.html': '' }), ['', 'codes/', 'codes/404.html']);
});

test('what robots.txt forbids to every crawler is left out', async () => {
  const rules = [
    '\ufeffUser-agent: *',
    'Disallow: /tmp/ # scratch',
    'Allow: /tmp/keep.html',
    'Disallow: /*.pdf$',
    'Disallow: /é & b+c',
    'Disallow: /%7Eold',
    '',
    'User-agent: OneBot',
    'Disallow: /',
  ];
  const names = ['tmp/x.html', 'tmp/keep.html', 'tmp.html', 'a.pdf', 'é & b+c/x.html', '~old.html'];
  const files = { 'robots.txt': rules.join('\r\n'), ...Object.fromEntries(names.map((name) => [name, ''])) };
  assert.deepEqual(await listed(files), ['', 'tmp.html', 'tmp/keep.html']);
});

test('under a base path the rules count with or without it, and a notice says that crawlers miss them', async () => {
  for (const path of ['/tmp/', '/blog/tmp/']) {
    const files = { 'robots.txt': `User-agent: *\nDisallow: ${path}`, 'tmp/x.html': '' };
    assert.deepEqual(await listed(files, BASE), ['']);
    const { problems } = await render(files, { baseUrl: BASE });
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['sitemap/robots-below-top'],
    );
  }
});

test('noindex is read as a crawler reads it', () => {
  const pages = {
    "<META content='nofollow NOINDEX' NAME=Robots>": true,
    '<meta name=googlebot content=none>': true,
    [`<body><p>Text</p>${NOINDEX}`]: true,
    '<meta name=robots content="max-snippet:0,noindex">': true,
    '<meta name=robots content="index, max-image-preview:none">': false,
    '<meta name=robots content=index data-was=noindex>': false,
    '<meta name=robots-old content=noindex>': false,
    [`<!-- ${NOINDEX} -->`]: false,
    [`<script>'${NOINDEX}'</script><textarea>${NOINDEX}</textarea><template>${NOINDEX}</template>`]: false,
  };
  for (const [page, expected] of Object.entries(pages)) assert.equal(saysNoindex(page), expected, page);
});

test("a template's noindex keeps its pages out", async () => {
  assert.deepEqual(await listed({ ...withTemplate(NOINDEX), 'paper.pdf': '' }), ['paper.pdf']);
  assert.deepEqual(await listed(withTemplate(`@(if crumbs){${NOINDEX}}`)), ['']);
  assert.deepEqual(await listed(withTemplate(`@(unless crumbs){@(if files){x}${NOINDEX}}`)), ['a/']);
  assert.deepEqual(await listed(withTemplate(`<!-- ${NOINDEX} -->`)), ['', 'a/']);
});

test("noindex counts in a folder's text and in the body of an author's page", async () => {
  const files = {
    'a/content.d': NOINDEX,
    'b/.prefix': NOINDEX,
    'c.html': `<p>${'x'.repeat(9000)}${NOINDEX}`,
  };
  assert.deepEqual(await listed(files), ['']);
});

test('a site that forbids every page builds, without a sitemap', async () => {
  const robots = { 'robots.txt': 'User-agent: *\nDisallow: /' };
  assert.equal(await listed(robots), undefined);
  assert.equal(await listed(withTemplate(NOINDEX)), undefined);

  const root = makeTree({ 'a.html': '' });
  await render(root, { baseUrl: TOP, write: true });
  const { problems } = await render(writeTree(root, robots), { baseUrl: TOP, write: true });
  assert.equal(problems[0].code, 'sitemap/nothing-to-list');
  assert.doesNotMatch(readText(root, 'sitemap.xml'), /<loc>/);
});
