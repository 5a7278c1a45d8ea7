import assert from 'node:assert/strict';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { encodePath } from '../../src/text/url.ts';
import { eventually, serve } from '../../test/serve/server.ts';
import { makeIndex } from '../../test/support/bundle.ts';
import { RELEASES } from '../../test/support/release.ts';
import { makeTree, writeTree } from '../../test/support/tree.ts';
import { MARKUP_TITLE, PAGES, SITE } from '../../test/theme/site.ts';
import { assertAccessible } from './drive.ts';

function makeRoot(files) {
  const root = makeTree(files);
  fs.utimesSync(join(root, 'archive.zip'), new Date('2001-01-01'), new Date('2001-01-01'));
  return root;
}

/** Builds a site that must have no warning, and gives its address on disk. */
function built(root, ...flags) {
  const out = join(makeTree(), 'out');
  const { status, stderr } = makeIndex([root, '--out', out, '--fail-on', 'warning', ...flags]);
  assert.equal(status, 0, stderr);
  return pathToFileURL(`${out}/`).href;
}

/** The same site, with the templates and the config that a release's `init` writes. */
function initialisedBy(release) {
  const { '.makeindex.yml': _config, ...files } = SITE;
  const root = makeRoot(files);
  const flags = ['--title', 'Tides', '--base-url', 'https://example.org/tides/', '--catalog', '--idl'];
  assert.equal(release.makeIndex(['init', root, ...flags]).status, 0);
  for (const name of ['.index.html', '.sitemap.xml', '.newsfeed.rss', '.makeindex.yml'])
    assert.ok(fs.existsSync(join(root, name)), name);
  return root;
}

const root = makeRoot(SITE);

const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = candidates.find(fs.existsSync) ?? assert.fail('chromium is not on the PATH');
const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
// Servers outlive the pages, which would log an error on losing them.
const cleanUps = [() => browser.close()];
after(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));
const preview = async (...args) => (await serve({ after: (stop) => cleanUps.push(stop) }, ...args)).url;
const releasedHomes = Object.fromEntries(
  RELEASES.map((release) => [`${release.version}'s templates`, built(initialisedBy(release))]),
);
const homes = { http: await preview(root), file: built(root), ...releasedHomes };

/** Opens a page. Any console error, and any request that leaves the site, fails the test. */
async function open(t, home, path = 'index.html', options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  const inside = home.startsWith('file:') ? home : new URL('/', home).href;
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.url().startsWith(inside) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(home + path);
  return page;
}

const ROWS = '#file-list > tbody > tr:not(.parent):visible > td > a';
const FILES = '#file-list > tbody > tr:not(.parent, .folder):visible > td > a';
const HITS = '#search-results li:visible > a';

async function shows(page, selector, expected) {
  const texts = () => page.locator(selector).allTextContents();
  await eventually(async () => String(await texts()) === String(expected)).catch(() => {});
  assert.deepEqual(await texts(), expected);
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const follow = (page, name) => page.getByRole('link', { name, exact: true }).first().click();

async function navigate(page) {
  await follow(page, 'a #1 100%');
  await shows(page, 'h1:visible', ['a #1 100%']);
  await follow(page, 'Parent folder');
  await follow(page, 'Papers & reports');
  await follow(page, 'Z–A');
  await shows(page, FILES, ['Tide Tables', MARKUP_TITLE]);
  await page.locator('.crumbs a').first().click();
  await follow(page, 'hours');
  await follow(page, 'Next');
  await shows(page, `${ROWS} >> nth=0`, ['hour-1001.csv']);
  await follow(page, '1');
  await shows(page, `${ROWS} >> nth=0`, ['hour-1.csv']);
}

for (const scheme of Object.keys(homes)) {
  test(`${scheme}: folders, breadcrumbs, the catalogue and pages`, async (t) =>
    navigate(await open(t, homes[scheme])));

  test(`${scheme}: sorting keeps folders first, and outlasts a reload`, async (t) => {
    const page = await open(t, homes[scheme]);
    await press(page, 'Name');
    await shows(page, FILES, ['v10.txt', 'v2.txt', 'Paper shelf', 'archive.zip']);
    await press(page, 'Size');
    await shows(page, FILES, ['v2.txt', 'archive.zip', 'v10.txt', 'Paper shelf']);
    await press(page, 'Modified');
    await press(page, 'Modified');
    await page.reload();
    await shows(page, 'th[aria-sort=ascending]', ['Modified']);
    await shows(page, `${ROWS} >> nth=6`, ['archive.zip']);
  });

  test(`${scheme}: the filter reads descriptions, and covers every page`, async (t) => {
    const page = await open(t, homes[scheme]);
    await page.fill('#folder-filter', 'VERTE ile');
    await shows(page, ROWS, ['v2.txt']);
    await page.keyboard.press('Escape');
    assert.equal(await page.locator(ROWS).count(), 10);

    await follow(page, 'hours');
    await page.fill('#folder-filter', '999');
    await shows(page, `${ROWS}, #other-pages a`, ['hour-999.csv', 'hour-1999.csv']);
    await shows(page, '[role=status]:visible', ['1 match on this page', '1 match on other pages']);
    await press(page, 'Size');
    assert.ok(await page.getByText('Only this page is sorted').isVisible());
  });

  test(`${scheme}: search loads on first use, and works by keyboard`, async (t) => {
    const page = await open(t, homes[scheme], 'tools/index.html');
    assert.equal(await page.evaluate('typeof makeIndexSearch'), 'undefined');
    await page.keyboard.press('/');
    await page.keyboard.type('100% e &');
    await shows(page, HITS, ['é & co.html']);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await shows(page, 'pre', ['odd']);
    await page.goBack();
    await shows(page, HITS, ['é & co.html']);

    await page.fill('#site-search', 'survey (');
    await shows(page, HITS, ['datum.pdf']);
    assert.ok((await page.textContent('#search-results li div')).includes(MARKUP_TITLE));
    await page.fill('#site-search', 'hour-2');
    await shows(page, '#search-results [role=status]', ['212 results']);
    await press(page, 'Show more');
    assert.equal(await page.locator(HITS).count(), 100);
    await page.fill('#site-search', 'no such thing');
    await shows(page, '#search-results [role=status]', ['Nothing found.']);

    for (const [query, heading] of [
      ['pictures', 'pictures'],
      ['shelf', 'Papers & reports'],
      ['spikes', 'despike.pro'],
    ]) {
      await page.fill('#site-search', query);
      await page.locator(`#search-results li:has(mark:text-is("${query}")) > a`).first().click();
      await shows(page, 'h1:visible', [heading]);
    }
  });
}

async function showsTiles(page) {
  await page.waitForFunction(
    "[...document.querySelectorAll('.picture')].filter((img) => img.naturalWidth).length === 2",
  );
  const [blue, red] = await Promise.all(
    (await page.locator('.picture').all()).map((img) => img.boundingBox()),
  );
  assert.ok(blue.y === red.y && blue.width > 100);
}

for (const scheme of ['http', 'file']) {
  test(`${scheme}: a folder of pictures opens as a grid, until the reader chooses the list`, async (t) => {
    const page = await open(t, homes[scheme], 'pictures/index.html');
    await showsTiles(page);
    await press(page, 'Grid');
    await page.reload();
    assert.ok((await page.locator('.picture').first().boundingBox()).width < 30);
  });
}

test("1.0's templates: the grid shows pictures, and only then loads them", async (t) => {
  const page = await open(t, homes["1.0's templates"], 'pictures/index.html');
  assert.equal(await page.locator('.picture').count(), 0);
  await press(page, 'Grid');
  await page.reload();
  await showsTiles(page);
});

for (const [name, home] of Object.entries(releasedHomes)) {
  test(`${name}: the feed and the sitemap are written, and the pages pass axe`, async (t) => {
    assert.match(fs.readFileSync(new URL('newsfeed.rss', home), 'utf8'), /<title>Version 10</);
    assert.match(fs.readFileSync(new URL('sitemap.xml', home), 'utf8'), /<loc>[^<]*\/tides\/papers\/</);
    const page = await open(t, home, 'index.html', { viewport: { width: 360, height: 800 } });
    for (const path of ['index.html', 'papers/index.html', 'tools/index.html', 'tools/despike.pro.html']) {
      await page.goto(home + path);
      await assertAccessible(page, path);
    }
    assert.equal(await page.locator('.masthead').evaluate((head) => getComputedStyle(head).display), 'flex');
  });
}

test("search finds a Markdown file's heading, and its row leads to its page", async (t) => {
  const page = await open(t, homes.file);
  await page.fill('#site-search', 'use');
  await page.locator('#search-results .section > a', { hasText: /^Use$/ }).click();
  await page.waitForURL(/tools\/README\.md\.html#/);
  await shows(page, ':target', ['Use']);
  await follow(page, 'tools');
  assert.equal(await page.getByRole('link', { name: 'Raw README.md' }).getAttribute('href'), 'README.md');
  await page.locator(ROWS, { hasText: /Gauge tools|README/ }).click();
  await page.waitForURL(/tools\/README\.md\.html$/);
});

test('without JavaScript every link works, and no dead control shows', async (t) => {
  for (const home of [homes.http, built(root, '--index-links')]) {
    const page = await open(t, home, 'index.html', { javaScriptEnabled: false });
    await navigate(page);
    assert.equal(await page.locator('input:visible, button:visible').count(), 0);
  }
});

for (const colorScheme of ['light', 'dark']) {
  for (const width of [360, 1200]) {
    test(`axe finds nothing, and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
      const page = await open(t, homes.file, 'index.html', { colorScheme, viewport: { width, height: 800 } });
      const states = ['index.html?q=paper', 'hours/index.page-3.html?filter=99&sort=-2'];
      for (const path of [...PAGES.map(encodePath), ...states]) {
        await page.goto(homes.file + path);
        if (states.includes(path)) await page.waitForSelector('.hits li');
        await assertAccessible(page, path);
      }
      await page.goto(`${homes.file}pictures/index.html`);
      await press(page, 'Grid');
      await assertAccessible(page, 'pictures as a list');
    });
  }
}

test("a site's own style sheet wins over the theme", async (t) => {
  const site = makeTree({ 'a.txt': '', '.own.css': 'a { color: rgb(1, 2, 3) }' });
  const page = await open(t, await preview(site, '--css', '.own.css'));
  assert.equal(await page.locator(ROWS).evaluate((link) => getComputedStyle(link).color), 'rgb(1, 2, 3)');
});

test('a description that leaves something open hides no other row', async (t) => {
  const faults = [
    '<!-- draft',
    '<div hidden>',
    '<details>',
    '<script>',
    '<style>',
    '<textarea>',
    '<select>',
    '<template>',
    '<a href="0.txt',
    '<b style="display: none">',
    '<table><tr><td hidden>',
    '<svg><foreignObject>',
    '<plaintext>',
    '</td></tr></table><div hidden>',
  ];
  const names = [...faults, 'last'].map((_, index) => `${index}.txt`);
  const site = makeTree({
    ...Object.fromEntries(names.map((name) => [name, ''])),
    ...Object.fromEntries(faults.map((fault, index) => [`${index}.txt.d`, `Before ${fault} after`])),
    'content.d': 'Above <!-- the list',
  });
  const out = join(makeTree(), 'out');
  assert.equal(makeIndex([site, '--out', out]).status, 0);
  await shows(await open(t, pathToFileURL(`${out}/`).href), ROWS, names);
});

test("search leads to each folder's own page, also from beside an author's index.htm", async (t) => {
  const site = makeTree({ 'old/index.htm': '<h1>Mine</h1>', 'old/notes.md': 'Notes', 'new/a.txt': '' });
  const home = built(site, '--index-links');
  const page = await open(t, home, 'old/notes.md.html?q=new');
  assert.equal(await page.getAttribute(HITS, 'href'), `${home}new/index.html`);
  await page.fill('#site-search', 'old');
  await follow(page, 'old');
  await shows(page, 'h1', ['Mine']);
});

test('the preview reloads on a change, and shows problems until they are mended', async (t) => {
  const site = makeTree({ 'a.txt': '' });
  const page = await open(t, await preview(site));
  writeTree(site, { 'b.txt': '' });
  await page.getByRole('link', { name: 'b.txt' }).waitFor();
  writeTree(site, { '.index.html': '<b>@(filenam)' });
  await page.getByText('1 | <b>@(filenam)').waitFor();
  await shows(page, ROWS, ['a.txt', 'b.txt']);
  fs.rmSync(join(site, '.index.html'));
  await page.locator('#makeindex-problems').waitFor({ state: 'detached' });
});
