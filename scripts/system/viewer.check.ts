import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { eventually, serve } from '../../test/serve/server.ts';
import { makeTree, writeTree } from '../../test/support/tree.ts';
import { assertAccessible, inBothBrowsers, launch, PHONE, press, shows, tabTo } from './drive.ts';
import { builtSite, staticHost } from './static-host.ts';

const MARKUP = '<img src=x onerror="window.ran=1"></pre><script>window.ran=1</script>';
const ODD = 'é #1 & 100%+?.txt';

const picture = (format, size) =>
  execFileSync('convert', ['-size', size, 'gradient:red-blue', `${format}:-`]);

/** A second of silence, as 8-bit WAV. */
function silence() {
  const header = '52494646641f000057415645666d74201000000001000100401f0000401f00000100080064617461401f0000';
  return Buffer.concat([Buffer.from(header, 'hex'), Buffer.alloc(8000, 128)]);
}

/** Runs in a page. */
async function recordVideo() {
  const canvas = document.createElement('canvas');
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm;codecs=vp8' });
  setInterval(() => canvas.getContext('2d').fillRect(0, 0, Math.random() * 300, 99), 20);
  const chunks = [];
  recorder.start(300);
  await new Promise((enough) => {
    recorder.ondataavailable = ({ data }) => data.size && chunks.push(data) > 3 && enough();
  });
  return [...new Uint8Array(await new Blob(chunks).arrayBuffer())];
}

const root = makeTree({
  'album/a.jpg': picture('jpg', '2000x1500'),
  'album/a.jpg.d': 'The <em>north</em> quay',
  'album/b.png': picture('png', '300x900'),
  'album/b-notes.txt': 'Notes',
  'album/c.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3" onload="fetch('/ran')"><circle r="3"/><image href="/ran"/></svg>`,
  'album/damaged.png': 'not a picture',
  'files/fit.py': `def fit():\n    """Two\n    lines"""\n\n    return '${MARKUP}'\n`,
  [`files/${ODD}`]: MARKUP,
  'files/away.txt.link': '../album/b-notes.txt',
  'files/tides.csv': `\ufeffStation;Height;\r\n"Quay; north";4,2;\r\n${MARKUP.replaceAll('"', '')};1;\r\n`,
  'files/wide.tsv': `${'heading\t'.repeat(60)}\n${'1\t'.repeat(60)}\n`,
  'files/ids.json': '{"id":12345678901234567890,"tags":[]}',
  'files/windows.txt': Buffer.from('\ufeffÎle\r\n潮', 'utf16le'),
  'files/russian.txt': Buffer.from('cff0e8ebe8e2', 'hex'),
  'files/empty.txt': '',
  'files/stream.ts': Buffer.from('47400010000000b00d0001c1', 'hex'),
  'files/page.html': '<p>A page</p>',
  'files/bell.wav': silence(),
  'large/long.log': `${'é'.repeat(99)}\n`.repeat(20_000),
  'large/many.csv': `n,square\n${Array.from({ length: 9000 }, (_, n) => `${n},${n * n}\n`).join('')}`,
});

const NAME = '#viewer h2';
const NOTES = '#viewer [role=status]';
const LINES = '#viewer .line';
const viewed = (page) => page.evaluate("new URLSearchParams(location.search).get('view')");
const isClosed = (page) =>
  page.waitForFunction("!document.querySelector(':modal') && !location.search.includes('view=')");
const focused = (page, text) =>
  page.waitForFunction((text) => document.activeElement.textContent === text, {}, text);
const pictureLoads = (page) =>
  page.waitForFunction("document.querySelector('#viewer img')?.naturalWidth > 0");

const chromium = await launch('chromium');
after(chromium.close);
writeTree(root, { 'films/wave.webm': Buffer.from(await chromium.evaluate(recordVideo)) });
const out = builtSite(root);
const site = await staticHost(out);

inBothBrowsers(chromium, (browser) => {
  test('pictures by keyboard: the address follows, and Back, Forward and Escape work', async (t) => {
    const page = await browser.open(t, `${site.url}album/`);
    await page.focus('a[href="a.jpg"]');
    await page.keyboard.press('Enter');
    await pictureLoads(page);
    await shows(page, '#viewer figcaption, .viewer-steps span', ['The north quay', '1 of 4']);
    await page.keyboard.press('ArrowRight');
    await shows(page, NAME, ['b.png']);
    assert.equal(await viewed(page), 'b.png');
    await page.evaluate('history.back()');
    await isClosed(page);
    await page.evaluate('history.forward()');
    await shows(page, NAME, ['b.png']);
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    await shows(page, NOTES, ['This file could not be loaded, or this browser cannot show it.']);
    await shows(page, '#viewer a[download="damaged.png"]', ['Download']);
    await page.keyboard.press('Escape');
    await isClosed(page);
    await focused(page, 'damaged.png');
  });

  test('a picture fits the window in its own shape, and an SVG runs nothing', async (t) => {
    const page = await browser.open(t, site.url);
    for (const [file, shape] of Object.entries({ 'a.jpg': 4 / 3, 'b.png': 1 / 3, 'c.svg': 4 / 3 })) {
      await page.goto(`${site.url}album/?view=${file}`);
      await pictureLoads(page);
      const { width, height } = await (await page.$('#viewer img')).boundingBox();
      assert.ok(
        height > 400 && height < 620 && Math.abs(width / height - shape) < 0.01,
        `${file} ${width} ${height}`,
      );
    }
    await shows(page, '#viewer a', ['Download']);
    assert.ok(!site.requests.some(({ path }) => path === 'ran'));
  });

  test('code has colours and line numbers, and text never becomes markup', async (t) => {
    const page = await browser.open(t, `${site.url}files/`);
    await press(page, 'fit.py');
    await shows(page, '#viewer .hljs-keyword', ['def', 'return']);
    await shows(page, '#viewer [data-number="3"] .hljs-string', ['    lines"""']);
    await shows(page, '#viewer [data-number="5"]', [`    return '${MARKUP}'\n`]);
    const colourOf = (selector) => page.$eval(selector, (one) => getComputedStyle(one).color);
    assert.notEqual(await colourOf('#viewer .hljs-keyword'), await colourOf(LINES));
    await press(page, 'Close');
    await isClosed(page);
    await press(page, ODD);
    await shows(page, LINES, [`${MARKUP}\n`]);
    await page.reload();
    await shows(page, NAME, [ODD]);
    assert.equal(await page.evaluate('window.ran'), undefined);
  });

  test('tables and JSON, and their source', async (t) => {
    const page = await browser.open(t, `${site.url}files/?view=tides.csv`);
    await shows(page, '#viewer th', ['Station', 'Height']);
    await shows(page, '#viewer tbody td:first-child', ['Quay; north', MARKUP.replaceAll('"', '')]);
    await press(page, 'Source');
    await shows(page, `${LINES}:first-child`, ['Station;Height;\n']);
    await page.goto(`${site.url}files/?view=ids.json`);
    await shows(page, LINES, ['{\n', '  "id": 12345678901234567890,\n', '  "tags": []\n', '}\n']);
  });

  test('sound and video play, and stop when the viewer closes', async (t) => {
    const page = await browser.open(t, site.url);
    for (const [folder, file, tag] of [
      ['files', 'bell.wav', 'audio'],
      ['films', 'wave.webm', 'video'],
    ]) {
      await page.goto(`${site.url}${folder}/`);
      await press(page, file);
      const player = await page.waitForSelector(`#viewer ${tag}[controls]`);
      await page.waitForFunction((player) => player.played.length > 0, {}, player);
      await press(page, 'Close');
      await page.waitForFunction((player) => player.paused && player.readyState === 0, {}, player);
    }
  });

  test('only the start of a large file is read, even if the server ignores the range', async (t) => {
    let hasEnded = false;
    site.route(t, 'large/long.log', (response) => {
      const endless = setInterval(() => response.write(`${'é'.repeat(99)}\n`.repeat(500)), 5);
      response.on('close', () => {
        clearInterval(endless);
        hasEnded = true;
      });
    });
    const page = await browser.open(t, `${site.url}large/?view=long.log`);
    await shows(page, NOTES, ['Only the first 512 KiB are shown. Download the file to see all of it.']);
    await eventually(() => hasEnded);
    assert.equal(site.requests.findLast(({ path }) => path === 'large/long.log').range, 'bytes=0-524288');
    assert.match(await page.$eval('#viewer pre', (pre) => pre.textContent), /^[é\n]{260000,}$/);
    await press(page, 'Next');
    await shows(page, NOTES, ['Only the first 5,000 rows are shown. Download the file to see all of it.']);
  });

  test('from disk, pictures open in the viewer and text by its plain link', async (t) => {
    const page = await browser.open(t, pathToFileURL(join(out, 'album', 'index.html')).href);
    await press(page, 'a.jpg');
    await pictureLoads(page);
    await press(page, 'Close');
    await isClosed(page);
    await press(page, 'b-notes.txt');
    await shows(page, 'body > pre', ['Notes']);
  });

  test('files on another host open if it allows that, and otherwise by their plain link', async (t) => {
    for (const [headers, selector, text] of [
      [{ 'Access-Control-Allow-Origin': '*' }, LINES, 'Notes\n'],
      [{}, 'body > pre', 'Notes'],
    ]) {
      const files = await staticHost(root, headers);
      const pages = await staticHost(builtSite(root, '--source-url', files.url, '--index-links'));
      const page = await browser.open(t, `${pages.url}album/index.html`);
      await press(page, 'b-notes.txt');
      await shows(page, selector, [text]);
      await page.evaluate('history.back()');
      await shows(page, 'h1', ['album']);
      await isClosed(page);
      await press(page, 'a.jpg');
      await pictureLoads(page);
    }
  });

  test('the page is left as the plain list when a click falls back to the plain link', async (t) => {
    const files = await staticHost(root);
    const pages = await staticHost(builtSite(root, '--source-url', files.url));
    const page = await browser.open(t, `${pages.url}album/`);
    // Back shows the page as it was left, but only when the browser happens to have kept it.
    await page.evaluate(
      "addEventListener('pagehide', () => { sessionStorage.left = [location.href, !!document.querySelector(':modal')] })",
    );
    await press(page, 'b-notes.txt');
    await shows(page, 'body > pre', ['Notes']);
    await page.evaluate('history.back()');
    await shows(page, 'h1', ['album']);
    assert.equal(await page.evaluate('sessionStorage.left'), `${pages.url}album/,false`);
  });
});

test('Tab reaches every control, and the arrow keys scroll a wide table instead of stepping', async (t) => {
  const page = await chromium.open(t, `${site.url}files/?view=wide.tsv`);
  await page.waitForSelector('#viewer table');
  await page.keyboard.press('ArrowRight');
  await page.waitForFunction("document.querySelector('.viewer-stage').scrollLeft > 0");
  assert.equal(await viewed(page), 'wide.tsv');
  await tabTo(page, '#viewer [aria-pressed]:not([hidden])');
  await page.keyboard.press('Enter');
  await page.waitForSelector(LINES);
  await tabTo(page, '.viewer-steps button:last-child');
  await page.keyboard.press('Enter');
  await shows(page, NAME, ['windows.txt']);
  await tabTo(page, '.viewer-stage', 'backwards');
  assert.notEqual(await page.$eval('.viewer-stage', (stage) => getComputedStyle(stage).outlineStyle), 'none');
  await tabTo(page, '#viewer a[download]', 'backwards');
  await page.keyboard.press('Enter');
  await eventually(() => fs.readdirSync(chromium.downloads).includes('windows.txt'));
});

test('without JavaScript a row is a plain link, and no control shows', async (t) => {
  const page = await chromium.open(t, 'about:blank');
  await page.setJavaScriptEnabled(false);
  await page.goto(`${site.url}album/`);
  await shows(page, 'button', []);
  await Promise.all([page.waitForNavigation(), page.click('a[href="b-notes.txt"]')]);
  assert.equal(page.url(), `${site.url}album/b-notes.txt`);
});

test('each script loads when it is first needed', async (t) => {
  const fresh = await staticHost(out);
  const loaded = () =>
    fresh.requests.flatMap(({ path }) => /\/((?:viewer|zip).*)\.js$/.exec(path)?.[1] ?? []);
  const page = await chromium.open(t, `${fresh.url}files/`);
  assert.deepEqual(loaded(), []);
  await press(page, ODD);
  await page.waitForSelector(LINES);
  assert.deepEqual(loaded(), ['viewer']);
});

test('a page, a .link row and a click with Control are left to the browser', async (t) => {
  const page = await chromium.open(t, `${site.url}files/`);
  const isTaken = (href, init) =>
    page.$eval(
      `a[href$="${href}"]`,
      (link, init) =>
        new Promise((resolve) => {
          window.onclick = (event) => {
            resolve(event.defaultPrevented);
            event.preventDefault();
          };
          link.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ...init }));
        }),
      init,
    );
  const clicks = [['page.html'], ['b-notes.txt'], ['fit.py', { ctrlKey: true }], ['fit.py']];
  const taken = [];
  for (const [href, init] of clicks) taken.push(await isTaken(href, init));
  assert.deepEqual(taken, [false, false, false, true]);
});

test('a click falls back to the plain link if the viewer cannot be loaded', async (t) => {
  site.route(t, 'makeindex-assets/viewer.js', (response) => response.writeHead(404).end());
  const page = await chromium.open(t, `${site.url}album/`);
  await press(page, 'b-notes.txt');
  await shows(page, 'body > pre', ['Notes']);
});

test('Next follows the order and the filter of the list, which outlast the viewer', async (t) => {
  const page = await chromium.open(t, `${site.url}album/?sort=-1&filter=.png`);
  await press(page, 'damaged.png');
  await shows(page, '.viewer-steps span', ['1 of 2']);
  await press(page, 'Next');
  await shows(page, NAME, ['b.png']);
  await press(page, 'Close');
  await isClosed(page);
  assert.equal(await page.evaluate('location.search'), '?sort=-1&filter=.png');
});

test('a swipe steps through pictures, but not one that is being looked around', async (t) => {
  const page = await chromium.open(t, `${site.url}album/?view=b.png`, PHONE);
  const swipe = async (from, to) => {
    await pictureLoads(page);
    await page.touchscreen.touchStart(from, 300);
    await page.touchscreen.touchMove(to, 310);
    await page.touchscreen.touchEnd();
  };
  await swipe(300, 100);
  await shows(page, NAME, ['c.svg']);
  await swipe(100, 300);
  await shows(page, NAME, ['b.png']);
  await swipe(100, 300);
  await shows(page, NAME, ['a.jpg']);
  await press(page, 'Actual size');
  await swipe(300, 100);
  await page.waitForFunction("document.querySelector('.viewer-stage').scrollLeft > 0");
  assert.equal(await viewed(page), 'a.jpg');
});

test('other encodings are read, and what cannot be shown is explained', async (t) => {
  site.route(t, 'files/fit.py', (response) => response.writeHead(403).end('No'));
  const page = await chromium.open(t, `${site.url}files/?view=windows.txt`);
  await shows(page, LINES, ['Île\n', '潮\n']);
  for (const [file, note] of Object.entries({
    'empty.txt': 'This file is empty.',
    'stream.ts': 'This file is not text, so it cannot be shown here.',
    'fit.py': 'The server answered with error 403.',
    '../album/b-notes.txt': 'This page does not list that file. It may have been moved or removed.',
    'russian.txt': 'This file is not in UTF-8. If letters look wrong, choose another encoding.',
  })) {
    await page.goto(`${site.url}files/?view=${file}`);
    await shows(page, NOTES, [note]);
  }
  await page.select('#viewer select', 'windows-1251');
  await shows(page, LINES, ['Прилив\n']);
});

test('a slow file does not replace the one that was opened after it', async (t) => {
  let isDropped = false;
  site.route(t, 'large/long.log', (response) => response.on('close', () => (isDropped = true)).write('Slow'));
  const page = await chromium.open(t, `${site.url}large/?view=long.log`);
  await shows(page, NOTES, ['Loading…']);
  await press(page, 'Next');
  await eventually(() => isDropped);
  await shows(page, '#viewer th', ['n', 'square']);
});

test('a server that honours the range shows the same start', async (t) => {
  const { url } = await serve(t, root);
  const page = await chromium.open(t, `${url}large/?view=long.log`);
  await shows(page, NOTES, ['Only the first 512 KiB are shown. Download the file to see all of it.']);
});

test('an own template gets the viewer, in its own words', async (t) => {
  const template = `<!DOCTYPE html><script src="@(assets)script.js" defer></script>
    <template id="viewer-wording" data-close="Fermer"></template>
    <table id="file-list">@(files){<tr><td><a href="@(fileurl)">@(filename)</a></td></tr>}</table>`;
  const own = await staticHost(builtSite(makeTree({ '.index.html': template, 'a.txt': 'One' })));
  const page = await chromium.open(t, own.url);
  await press(page, 'a.txt');
  await shows(page, LINES, ['One\n']);
  await press(page, 'Fermer');
  await isClosed(page);
});

for (const scheme of ['light', 'dark']) {
  for (const viewport of [PHONE, { width: 1200, height: 800 }]) {
    test(`axe finds nothing, and the controls are in view: ${scheme}, ${viewport.width} px`, async (t) => {
      const page = await chromium.open(t, site.url, viewport);
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
      const files =
        'album/a.jpg album/damaged.png films/wave.webm files/bell.wav files/fit.py files/wide.tsv files/ids.json files/russian.txt files/gone.txt';
      for (const path of files.split(' ')) {
        await page.goto(site.url + path.replace('/', '/?view='));
        await page.waitForSelector(path.endsWith('.py') ? '.hljs-keyword' : `${NOTES}:not(.loading)`);
        await assertAccessible(page, path);
        const overflows = (dialog) => dialog.scrollWidth > innerWidth || dialog.scrollHeight > innerHeight;
        assert.equal(await page.$eval('#viewer', overflows), false, path);
      }
    });
  }
}
