import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BASE, renderClean } from '../support/site.ts';

const FILES = {
  'README.md': '[Old site](/old/)',
  'content.d': '<a href="old/">Old site</a>',
  'old/index.htm': '<title>Mine</title>',
  'old/index.news': '2024-03-05\nMoved in',
  'old/fit.pro': ';+\n; Fits.\n;-\npro fit\nend\n',
  'old/inner/paper.html': '<title>Paper</title>',
};
const OPTIONS = { baseUrl: BASE, catalog: true, idl: true, previews: true };

test("under index-links, every link to a folder leads to its author's index.htm", async () => {
  const out = await renderClean(FILES, { ...OPTIONS, indexLinks: true });
  assert.equal(out['old/index.html'], undefined);
  for (const [path, link] of [
    ['index.html', '<tr class="folder"><td><a href="old/index.htm">'],
    ['old/inner/index.html', '<tr class="parent"><td><a href="../index.htm">'],
    ['old/inner/index.html', 'href="../index.htm">old</a></li>'],
    ['README.md.html', 'href="old/index.htm"'],
    ['.ascending.html', 'href="old/index.htm"'],
    ['idl-overview.html', 'href="old/index.htm"'],
    ['old/fit.pro.html', 'href="index.htm">Folder'],
    ['sitemap.xml', `<loc>${BASE}old/index.htm</loc>`],
    ['newsfeed.rss', `<link>${BASE}old/index.htm</link>`],
    ['makeindex-assets/search.js', '["old/","","old/index.htm"]'],
  ])
    assert.ok(out[path].includes(link), `${path} lacks ${link}`);
  for (const [path, text] of Object.entries(out)) assert.ok(!text.includes('old/index.html'), path);
});

test('without index-links, the server is left to find it', async () => {
  const out = await renderClean(FILES, OPTIONS);
  assert.match(out['index.html'], /<tr class="folder"><td><a href="old\/">/);
  assert.match(out['.ascending.html'], /href="old\/index\.htm"/);
});
