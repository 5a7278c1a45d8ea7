// A folder of pictures, and its checksums, in the built-in theme and in real browsers.
import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { after, before, describe, test } from 'node:test';
import { makeIndex } from '../../test/support/bundle.ts';
import { BLUE, makePicture } from '../../test/support/pictures.ts';
import { makeTree } from '../../test/support/tree.ts';
import { assertAccessible, launch, shows } from './drive.ts';
import { staticHost } from './static-host.ts';

const PHONE = { width: 360, height: 700 };
const FILES = {
  'a.jpg': makePicture('jpg'),
  'b.png': makePicture('png', { colour: BLUE }),
  'c.jpg': makePicture('jpg', { orientation: 6 }),
  'damaged.jpg': 'Not found',
  'notes.txt': '',
};

const out = makeTree();
const built = makeIndex([makeTree(FILES), '--out', out, '--checksums']);
assert.equal(built.status, 0, built.stderr);
const host = await staticHost(out);
after(host.close);

const layoutOf = (page) => page.$eval('#file-list > tbody', (rows) => getComputedStyle(rows).display);

const pictureSizes = (page) =>
  page.$$eval('#file-list img', async (pictures) => {
    // One that is out of view would never load.
    for (const picture of pictures) picture.loading = 'eager';
    await Promise.all(pictures.map((picture) => picture.decode()));
    return pictures.map(({ naturalWidth, naturalHeight }) => `${naturalWidth}x${naturalHeight}`);
  });

for (const name of ['chromium', 'firefox']) {
  describe(name, () => {
    let browser: Awaited<ReturnType<typeof launch>>;
    before(async () => {
      browser = await launch(name);
    });
    after(() => browser.close());

    test('it opens as a grid of thumbnails, and no layout loads an original', async (t) => {
      host.requests.length = 0;
      const page = await browser.open(t, host.url);
      assert.equal(await layoutOf(page), 'grid');
      await assertAccessible(page, 'the grid');
      await page.focus('#grid-toggle');
      for (const layout of ['table-row-group', 'grid']) {
        await page.keyboard.press('Enter');
        assert.equal(await layoutOf(page), layout);
        assert.deepEqual(await pictureSizes(page), ['400x300', '400x300', '300x400']);
      }
      assert.deepEqual(
        host.requests.filter(({ path }) => path in FILES),
        [],
      );
    });

    test('the grid fits a phone, and works from disk', async (t) => {
      const page = await browser.open(t, `file://${out}/index.html`, PHONE);
      assert.equal(await layoutOf(page), 'grid');
      assert.equal((await pictureSizes(page)).length, 3);
      await assertAccessible(page, 'the grid on a phone');
    });

    test('a checksum is copied by keyboard', async (t) => {
      const page = await browser.open(t, host.url);
      await page.focus('[aria-label="Copy the SHA-256 of b.png"]');
      await page.keyboard.press('Enter');
      await shows(page, '#copy-status', ['Copied']);
      await page.focus('#folder-filter');
      await page.keyboard.down('Control');
      await page.keyboard.press('v');
      await page.keyboard.up('Control');
      assert.equal(
        await page.$eval('input#folder-filter', ({ value }) => value),
        hash('sha256', FILES['b.png']),
      );
    });
  });
}
