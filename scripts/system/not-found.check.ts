import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { resolvePath } from '../../src/template/addresses.ts';
import { mediaTypeOf } from '../../src/text/media-type.ts';
import { movedSite } from '../../test/links/moved-site.ts';
import { eventually } from '../../test/serve/server.ts';
import { makeIndex } from '../../test/support/bundle.ts';
import { makeTree } from '../../test/support/tree.ts';
import { assertAccessible, launch, press, shows } from './drive.ts';

const host = makeTree();
const out = join(host, 'my files', 'v1');

// Like GitHub Pages, it answers for a missing file with the site's 404.html, and does not change the address.
const server = createServer((request, response) => {
  const asked = join(host, (resolvePath('', request.url.slice(1)) ?? '').replace(/\/$/, '/index.html'));
  const isThere = fs.statSync(asked, { throwIfNoEntry: false })?.isFile();
  const file = isThere ? asked : join(out, '404.html');
  response
    .writeHead(isThere ? 200 : 404, { 'Content-Type': `${mediaTypeOf(file)}; charset=utf-8` })
    .end(fs.readFileSync(file));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
after(() => server.close().closeAllConnections());
const base = `http://127.0.0.1:${server.address().port}/my%20files/v1/`;
const built = makeIndex([movedSite(), '--out', out, '--base-url', base, '--title', 'Tides <& {home}']);
assert.equal(built.status, 0, built.stderr);

for (const name of ['chromium', 'firefox']) {
  test(`the 404 page in ${name}`, { timeout: 300_000 }, async (t) => {
    const browser = await launch(name);
    t.after(() => browser.close());

    await t.test('takes the browser to the new address', async (t) => {
      const moves = {
        'was-first.txt?v=1#end': 'papers/last.txt?v=1#end',
        'was-old/deep/': 'archive/new/deep/',
        'was%20%C3%A9%20%231%25.txt': 'now%20%C3%BC%3F%26%3Cb%3E.txt',
      };
      const page = await browser.open(t, base);
      for (const [from, to] of Object.entries(moves)) {
        await page.evaluate((url) => location.assign(url), base + from);
        await eventually(() => page.url() === base + to).catch(() => assert.equal(page.url(), base + to));
      }
    });

    await t.test('offers near names and the nearest folder, at any depth', async (t) => {
      const page = await browser.open(t, `${base}Papers/2024/x/y/survey.TXT`, { width: 360, height: 640 });
      await shows(page, 'main a', ['papers/2024/Survey.txt', 'papers/2024/']);
      assert.equal(await page.$eval('.masthead', (header) => getComputedStyle(header).display), 'flex');
      await assertAccessible(page, '404.html');
      await press(page, 'papers/2024/');
      await shows(page, 'h1', ['2024']);
    });

    await t.test('offers nothing unlisted, and takes any address', async (t) => {
      for (const path of ['was-public.txt', 'secret/X.txt', '%E0%/%3Cimg%20src=x%3E', '404.html'])
        await shows(await browser.open(t, base + path), 'main a', ['Tides <& {home}']);
    });
  });
}
