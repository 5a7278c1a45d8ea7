// Drives Debian's Firefox and Chromium through one interface. Playwright can drive only its own Firefox.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, before, describe } from 'node:test';
import axe from 'axe-core';
import puppeteer from 'puppeteer-core';
import { eventually } from '../../test/serve/server.ts';
import { makeTree } from '../../test/support/tree.ts';

export const PHONE = { width: 360, height: 640, hasTouch: true };

/** Firefox reports a stream that fails and a request that CORS forbids, even if the script handles them. */
const LOGGED_THOUGH_CAUGHT = /^(?:Failed to read data from the ReadableStream|Cross-Origin Request Blocked)/;

function onPath(program) {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, program));
  return candidates.find(fs.existsSync) ?? assert.fail(`${program} is not on the PATH`);
}

// Neither browser can look up a name, so neither reaches beyond 127.0.0.1.
const OPTIONS = {
  firefox: (downloads) => ({
    browser: 'firefox',
    executablePath: onPath('firefox-esr'),
    extraPrefsFirefox: {
      'network.dns.disabled': true,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  }),
  chromium: (downloads) => ({
    executablePath: onPath('chromium'),
    args: ['--no-sandbox', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    downloadBehavior: { policy: 'allow', downloadPath: downloads },
  }),
};

/** Chromium may drop the request while the page navigates (crbug.com/536385539), so it is repeated. */
async function closePage(page) {
  const again = setInterval(() => page.close().catch(() => {}), 3000);
  await page.close().finally(() => clearInterval(again));
}

/** Starts `firefox` or `chromium`. The caller closes it. */
export async function launch(name) {
  const downloads = makeTree();
  const browser = await puppeteer.launch({ ...OPTIONS[name](downloads), timeout: 120_000 });
  return {
    downloads,
    close: () => browser.close(),
    /** Runs a function in a blank page. */
    evaluate: async (script) => (await browser.pages())[0].evaluate(`(${script})()`),
    /** A Puppeteer page that lasts for one test, which fails if a script throws. */
    async open(t, url, viewport = { width: 1100, height: 700 }) {
      const page = await browser.newPage();
      const errors = [];
      page.on('pageerror', ({ message }) => LOGGED_THOUGH_CAUGHT.test(message) || errors.push(message));
      t.after(async () => {
        await closePage(page);
        assert.deepEqual(errors, []);
      });
      await page.setViewport(viewport);
      await page.goto(url);
      return page;
    },
  };
}

/** Declares the tests once for this Chromium, and once for a Firefox that runs only as long as they do. */
export function inBothBrowsers(chromium, declareTests) {
  describe('Chromium', () => declareTests(chromium));
  describe('Firefox', () => {
    const firefox = {};
    before(async () => Object.assign(firefox, await launch('firefox')));
    after(() => firefox.close());
    declareTests(firefox);
  });
}

/** Presses Tab until the element that matches has the focus. */
export async function tabTo(page, selector, direction = 'forwards') {
  await page.waitForSelector(selector);
  for (let presses = 0; presses < 50; presses++) {
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
    if (direction === 'backwards') await page.keyboard.down('Shift');
    await page.keyboard.press('Tab');
    await page.keyboard.up('Shift');
  }
  assert.fail(`Tab never reaches ${selector}`);
}

/** Waits until the visible elements that match have these texts. */
export async function shows(page, selector, expected) {
  const texts = () =>
    page.$$eval(selector, (all) => all.filter((one) => one.checkVisibility()).map((one) => one.textContent));
  // Reading fails while the page navigates.
  const isSo = async () => JSON.stringify(await texts().catch(() => {})) === JSON.stringify(expected);
  await eventually(isSo).catch(async () => assert.deepEqual(await texts(), expected));
}

/** Clicks the visible link or button that has exactly this text. */
export async function press(page, text) {
  const control = await page.waitForFunction(
    (wanted) =>
      [...(document.querySelector(':modal') ?? document).querySelectorAll('a, button')].find(
        (one) => one.textContent.trim() === wanted && one.checkVisibility(),
      ),
    {},
    text,
  );
  await control.click();
}

/** Fails on any violation that axe finds, and if the page is wider than the window. */
export async function assertAccessible(page, name) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(
    "axe.run({ preload: false }).then((result) => result.violations.map(({ id, nodes }) => id + ': ' + nodes[0].html))",
  );
  assert.deepEqual(found, [], name);
  assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'), name);
}
