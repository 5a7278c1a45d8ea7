import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HtmlValidate } from 'html-validate';
import { build } from '../../src/pipeline/build.ts';
import { makeTree } from '../support/tree.ts';
import { PAGES, SITE } from './site.ts';

async function outputsOf(files, options = {}) {
  const { outputs, problems } = await build({ root: makeTree(files), write: false, ...options });
  assert.deepEqual(
    problems.filter(({ severity }) => severity !== 'notice'),
    [],
  );
  return Object.fromEntries(outputs.map(({ path, content }) => [path, content.toString()]));
}

function holdsInOrder(html, ...parts) {
  let from = 0;
  for (const part of parts) {
    from = html.indexOf(part, from);
    assert.notEqual(from, -1, `${part} is missing or out of place`);
  }
}

const site = await outputsOf(SITE);

test('html-validate passes each kind of page', async () => {
  for (const page of PAGES) {
    // Markdown and mathematics must be valid, but need not follow the recommended style of writing.
    const preset = page === 'tools/index.html' ? 'standard' : 'recommended';
    const validator = new HtmlValidate({ extends: [`html-validate:${preset}`] });
    const { results } = await validator.validateString(site[page]);
    const faults = results.flatMap(({ messages }) =>
      messages.map(({ line, message }) => `${line}: ${message}`),
    );
    assert.deepEqual(faults, [], page);
  }
});

test('the head describes the page, and only a catalogue page is kept from search engines', () => {
  holdsInOrder(
    site['index.html'],
    '<title>Tides</title>',
    '<meta name="description" content="Sea levels, hourly.">',
    '<link rel="canonical" href="https://example.org/tides/">',
    'type="application/rss+xml" title="Tides" href="newsfeed.rss"',
  );
  assert.deepEqual(
    PAGES.filter((page) => site[page].includes('noindex')),
    ['papers/.descending.html', '.recent.html'],
  );
  assert.match(site['sitemap.xml'], /<loc>https:\/\/example.org\/tides\/papers\/</);
});

test('a document reads as a catalogue entry, between the prefix and the postfix', () => {
  holdsInOrder(
    site['papers/index.html'],
    '<h1>Papers &amp; reports</h1>',
    'Before the list.',
    'href=".ascending.html#?"',
    'Less &lt;img src=x onerror=alert(1)&gt; &amp; more</a> <code>datum.pdf</code>',
    'Survey Section',
    'Tide Tables</a> <code>tables.lect</code>',
    'May 1994',
    '12 pp.',
    'PostScript',
    'After the list.',
  );
  holdsInOrder(
    site['index.html'],
    'Papers &amp; reports</a> <code>papers</code>',
    '"papers/">Paper shelf</a>',
  );
});

test("a README follows the list, and gives way to the folder's own text", async () => {
  holdsInOrder(site['tools/index.html'], 'href="#read-me"', '</table>', 'id="read-me"', 'Gauge tools');
  const { 'index.html': html } = await outputsOf({ 'README.md': 'From the README', 'content.d': 'Own text' });
  holdsInOrder(html, 'Own text', '<table');
  assert.doesNotMatch(html, /From the README|#read-me/);
});

test('counts cover the whole folder, on any of its pages', () => {
  holdsInOrder(
    site['hours/index.page-3.html'],
    '>2100 files<',
    'Page 3 of 3',
    'href="index.page-2.html" rel="prev"',
  );
  holdsInOrder(site['index.html'], '>6 folders<', '>4 files<');
  holdsInOrder(site['empty/index.html'], 'This folder is empty.');
});

test('a reference page has no list, and every page links to the reference', () => {
  assert.doesNotMatch(site['tools/despike.pro.html'], /id="file-list"|id="folder-filter"/);
  holdsInOrder(site['papers/index.html'], 'href="../idl-overview.html"');
});

test("the root's favicon takes the place of the built-in one", async () => {
  holdsInOrder(site['index.html'], '<link rel="icon" href="data:');
  const { 'sub/index.html': html } = await outputsOf({ 'favicon.ico': '', 'sub/one.txt': '' });
  assert.deepEqual(html.match(/<link rel="icon".*/g), ['<link rel="icon" href="../favicon.ico">']);
  holdsInOrder(html, '>1 file<');
});
