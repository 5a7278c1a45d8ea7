import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { eventually } from '../../test/serve/server.ts';
import { listTree, makeTree, readText } from '../../test/support/tree.ts';
import { assertAccessible, inBothBrowsers, launch, PHONE, press, shows, tabTo } from './drive.ts';
import { builtSite, staticHost } from './static-host.ts';

const ODD = 'é #1 & 100%+?.txt';
const LISTED = {
  'a.txt': 'One',
  [ODD]: 'Odd',
  'empty.txt': '',
  'guide.md': '# A guide\n',
  'deep/noise.bin': randomBytes(300_000),
  'deep/deeper/z.txt': 'Last',
};
const NOT_LISTED = {
  '.env': 'Hidden',
  'a.txt.d': 'A description',
  'away.link': 'https://example.org/',
  'draft.txt': 'Unlisted',
  'draft.txt.d': '\n',
  'deep/key.pem': 'Excluded',
  'bare/': '',
};
const inData = Object.entries({ ...LISTED, ...NOT_LISTED }).map(([path, text]) => [`data/${path}`, text]);
const root = makeTree({ ...Object.fromEntries(inData), 'data-2/other.txt': 'Other' });
const out = builtSite(root, '--exclude', '*.pem');
const site = await staticHost(out);
const chromium = await launch('chromium');
after(chromium.close);

const STATUS = '#zip-panel [role=status]';
const ACTION = '#zip-panel > button';
const WHOLE = '6 files, 293 KiB. A zip can hold up to 1.0 GiB.';
const tickOf = (href) => `tr:has(a[href^="${href}"]) .tick input`;

async function openPanel(t, browser, url, viewport) {
  const page = await browser.open(t, url, viewport);
  await press(page, 'Download zip');
  await page.waitForSelector(STATUS);
  return page;
}

/** Waits for the browser to save the zip, unpacks it with `unzip`, and gives the one folder in it. */
async function unpacked({ downloads }, name = 'data') {
  const zip = join(downloads, `${name}.zip`);
  await eventually(() => fs.readdirSync(downloads).join() === `${name}.zip` && fs.statSync(zip).size > 0);
  const folder = makeTree();
  execFileSync('unzip', ['-q', zip, '-d', folder], { env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  fs.rmSync(zip);
  assert.deepEqual(fs.readdirSync(folder), [name]);
  return join(folder, name);
}

/** Makes the server send a third of a file and then stall. */
function stall(t) {
  const transfer = { hasEnded: false };
  site.route(t, 'data/deep/noise.bin', (response) => {
    transfer.cut = () => response.destroy();
    response.on('close', () => (transfer.hasEnded = true)).write(Buffer.alloc(102_400));
  });
  return transfer;
}

inBothBrowsers(chromium, (browser) => {
  test("a folder's zip holds what is listed, byte for byte, and nothing else", async (t) => {
    const page = await openPanel(t, browser, `${site.url}data/`);
    await shows(page, STATUS, [WHOLE]);
    await press(page, 'Download this folder');
    await shows(page, STATUS, ['data.zip is ready, with 6 files.']);
    const folder = await unpacked(browser);
    assert.deepEqual(listTree(folder), Object.keys(LISTED).sort());
    for (const [path, content] of Object.entries(LISTED))
      assert.ok(fs.readFileSync(join(folder, path)).equals(Buffer.from(content)), path);
    assert.deepEqual(fs.readdirSync(join(folder, 'bare')), []);
  });

  test('rows are ticked and downloaded by keyboard alone', async (t) => {
    const page = await browser.open(t, `${site.url}data/`);
    for (const control of ['#zip-toggle', tickOf('deep'), tickOf('guide.md')]) {
      await tabTo(page, control);
      await page.keyboard.press(' ');
    }
    await shows(page, ACTION, ['Download the ticked rows']);
    await tabTo(page, ACTION, 'backwards');
    await page.keyboard.press('Enter');
    assert.deepEqual(listTree(await unpacked(browser)), ['deep/deeper/z.txt', 'deep/noise.bin', 'guide.md']);
  });

  test('progress shows, and Cancel stops the transfer and saves nothing', async (t) => {
    const transfer = stall(t);
    const page = await openPanel(t, browser, `${site.url}data/deep/`);
    await press(page, 'Download this folder');
    await shows(page, '#zip-panel progress + span', ['100 KiB of 293 KiB']);
    assert.equal(await page.$eval('#zip-panel progress', ({ value }) => Math.round(value * 100)), 34);
    await press(page, 'Cancel');
    await shows(page, STATUS, ['Cancelled. Nothing was saved.']);
    await eventually(() => transfer.hasEnded);
    assert.deepEqual(fs.readdirSync(browser.downloads), []);
  });

  test('a transfer that breaks off saves nothing, and names the file', async (t) => {
    const transfer = stall(t);
    const page = await openPanel(t, browser, `${site.url}data/deep/`);
    await press(page, 'Download this folder');
    await shows(page, '#zip-panel progress + span', ['100 KiB of 293 KiB']);
    transfer.cut();
    await shows(page, STATUS, [
      'Nothing was saved, because noise.bin could not be fetched. The connection may be down, or its host may not let this page read it.',
    ]);
    assert.deepEqual(fs.readdirSync(browser.downloads), []);
  });
});

test('a zip that would lack a file is saved only on request, and a changed file is named', async (t) => {
  site.route(t, 'data/deep/noise.bin', (response) => response.writeHead(404).end('Not found'));
  site.route(t, 'data/deep/deeper/z.txt', (response) => response.end('Please sign in'));
  const page = await openPanel(t, chromium, `${site.url}data/deep/`);
  await press(page, 'Download this folder');
  await shows(page, STATUS, ['Nothing was saved, because the server did not give 1 file: noise.bin.']);
  assert.deepEqual(fs.readdirSync(chromium.downloads), []);
  await press(page, 'Save the rest');
  await shows(page, STATUS, [
    'deep.zip is ready, with 1 file. These are not of the size that the site lists, so check them: deeper/z.txt.',
  ]);
  assert.deepEqual(listTree(await unpacked(chromium, 'deep')), ['deeper/z.txt']);
});

test('"Tick all" takes only the rows that the filter shows, and a tick opens no file', async (t) => {
  const page = await openPanel(t, chromium, `${site.url}data/?filter=.txt`);
  await page.click('#zip-panel input');
  await page.click(tickOf('empty.txt'));
  await press(page, 'Download the ticked rows');
  assert.deepEqual(listTree(await unpacked(chromium)), ['a.txt', ODD]);
});

test('a folder over the limit is refused before any file is fetched, but a part of it is not', async (t) => {
  const large = makeTree({ 'huge.iso': '', 'small.txt': 'Small' });
  fs.truncateSync(join(large, 'huge.iso'), 2 ** 31);
  const files = await staticHost(large, { 'Access-Control-Allow-Origin': '*' });
  const pages = await staticHost(builtSite(large, '--source-url', files.url, '--title', 'Disks: all'));
  const page = await openPanel(t, chromium, pages.url);
  await shows(page, STATUS, ['2 files, 2.0 GiB. That is over the limit of 1.0 GiB, so tick fewer rows.']);
  await press(page, 'Download this folder');
  await page.click(tickOf(`${files.url}small.txt`));
  await press(page, 'Download the ticked rows');
  assert.equal(readText(await unpacked(chromium, 'Disks- all'), 'small.txt'), 'Small');
  assert.deepEqual(
    files.requests.map(({ path }) => path),
    ['small.txt'],
  );
});

test('a folder that is split into pages is downloaded whole', async (t) => {
  const names = Array.from({ length: 1001 }, (_, number) => `many/${number}.txt`);
  const split = await staticHost(builtSite(makeTree(Object.fromEntries(names.map((name) => [name, 'x'])))));
  const page = await openPanel(t, chromium, `${split.url}many/`);
  await page.waitForSelector('#page-links');
  await shows(page, STATUS, ['1,001 files, 1001 B. A zip can hold up to 1.0 GiB.']);
  await page.click('#zip-panel input');
  await shows(page, STATUS, ['1,000 files, 1000 B. A zip can hold up to 1.0 GiB.']);
});

test('a list that fails to load can be tried again, and a page on disk offers no zip', async (t) => {
  const list = 'makeindex-assets/zip-list.js';
  site.route(t, list, (response) => response.writeHead(503).end());
  const page = await chromium.open(t, `${site.url}data/`);
  await press(page, 'Download zip');
  await shows(page, '[role=alert]', ['The list of files could not be loaded. Try again.']);
  site.route(t, list, (response) => response.end(readText(out, list)));
  await press(page, 'Download zip');
  await shows(page, `${STATUS}, [role=alert]`, [WHOLE]);
  await page.goto(pathToFileURL(join(out, 'data', 'index.html')).href);
  assert.equal(await page.$('#zip-toggle'), null);
});

for (const scheme of ['light', 'dark']) {
  for (const viewport of [PHONE, { width: 1200, height: 800 }]) {
    test(`axe finds nothing, before and during a download: ${scheme}, ${viewport.width} px`, async (t) => {
      stall(t);
      const page = await openPanel(t, chromium, `${site.url}data/`, viewport);
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
      await page.click(tickOf('deep'));
      await assertAccessible(page, 'ticked');
      await press(page, 'Download the ticked rows');
      await shows(page, ACTION, ['Cancel']);
      await assertAccessible(page, 'downloading');
      await press(page, 'Cancel');
    });
  }
}
