// Makes docs/screenshot.png from the example. It runs as a test, and so gets a fresh bundle.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex, project } from '../test/support/bundle.ts';
import { makeTree } from '../test/support/tree.ts';
import { launch, press } from './system/drive.ts';
import { staticHost } from './system/static-host.ts';

const WINDOW = { width: 1040, height: 800 };
const VIEWS = [
  { path: '', scheme: 'light' },
  { path: 'pictures/', scheme: 'dark' },
  { path: 'data/', scheme: 'dark', file: 'predict.py' },
  { path: 'predicting-tides.md.html', scheme: 'light' },
];

test('the screenshot', async (t) => {
  const [site, scratch] = [makeTree(), makeTree()];
  const built = makeIndex([join(project, 'example'), '--out', site, '--idl']);
  assert.equal(built.status, 0, built.stderr);
  const host = await staticHost(site);
  const browser = await launch('chromium');
  const shots = VIEWS.map((_, index) => join(scratch, `${index}.png`));
  await t.test('of each view', async (views) => {
    for (const [index, { path, scheme, file }] of VIEWS.entries()) {
      const page = await browser.open(views, host.url + path, WINDOW);
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
      if (file) {
        await press(page, file);
        await page.waitForSelector('#viewer .hljs-keyword');
      }
      await page.waitForNetworkIdle();
      await page.screenshot({ path: shots[index] });
    }
  });
  await browser.close();
  host.close();
  const layout = '-tile 2x -geometry +3+3 -background #8c959f -depth 8 -strip'.split(' ');
  execFileSync('montage', [...shots, ...layout, join(project, 'docs/screenshot.png')]);
});
