// READMEs and Markdown pages, in real browsers.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { eventually } from '../../test/serve/server.ts';
import { makeIndex } from '../../test/support/bundle.ts';
import { makeTree } from '../../test/support/tree.ts';
import { assertAccessible, launch, press, shows } from './drive.ts';
import { staticHost } from './static-host.ts';

const PHONE = { width: 360, height: 640 };
const FILLER = 'The gauge records the height of the water every ten minutes.\n\n'.repeat(25);
const picture = (fill) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="40"><rect width="900" height="40" fill="${fill}"/></svg>`;

const README = `# Kit

![Day](.github/day.svg#gh-light-mode-only)
![Night](/night.svg#gh-dark-mode-only)

<picture><source media="(prefers-color-scheme: dark)" srcset="/night.svg"><img src=".github/day.svg" alt="Either"></picture>

Read [the second step](docs/setup.md#second-step).
`;

const SETUP = `# Setup

Back to [the start](/).

## First step

\`\`\`js
// ${'A long line of code. '.repeat(10)}
export function height(time = 0) { return \`\${Math.cos(time)} m\` + "!"; }
\`\`\`

\`\`\`diff
- old
+ new
\`\`\`

> [!WARNING]
> Mind the tide at https://example.org/${'long'.repeat(30)}, and \`${'name'.repeat(30)}\`.

- [x] Chart[^1]

|${' Gauge |'.repeat(20)}
|${'--:|'.repeat(20)}
|${' 1000000 |'.repeat(20)}

$$
\\frac{H}{2} ${'+ x^2 '.repeat(40)}
$$

${FILLER}
## Second step

${FILLER}
## Marée haute

${FILLER}
[^1]: A note.
`;

const root = makeTree({
  'README.md': README,
  'docs/setup.md': SETUP,
  'docs/untitled.md': 'No heading.',
  'old/README.rst': `Old\n===\n\n${'wide '.repeat(60)}`,
  '.github/day.svg': picture('black'),
  'night.svg': picture('silver'),
});
const out = join(makeTree(), 'site');
assert.equal(makeIndex([root, '--out', out, '--index-links', '--fail-on', 'warning']).status, 0);
const host = await staticHost(out);
after(host.close);
const disk = pathToFileURL(`${out}/`).href;

/** Waits until the address names this heading, and the window shows it. */
async function arrivesAt(page, heading) {
  const isThere = (text) => {
    // Firefox has no `:target` after a change of fragment during the load.
    const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    return target?.textContent === text && Math.abs(target.getBoundingClientRect().top) < 200;
  };
  // Asking fails while the page navigates.
  await eventually(() => page.evaluate(isThere, heading).catch(() => false));
}

async function tabTo(page, text) {
  for (let presses = 0; presses < 30; presses++) {
    await page.keyboard.press('Tab');
    if ((await page.evaluate('document.activeElement.textContent')) === text) return;
  }
  assert.fail(`the Tab key does not reach ${text}`);
}

for (const name of ['chromium', 'firefox']) {
  describe(name, () => {
    let browser: Awaited<ReturnType<typeof launch>>;
    before(async () => {
      browser = await launch(name);
    });
    after(() => browser.close());

    for (const [place, home] of Object.entries({ 'a server': host.url, disk })) {
      test(`from ${place}, a link and a search each lead to a heading`, async (t) => {
        const page = await browser.open(t, `${home}index.html`);
        await press(page, 'the second step');
        await arrivesAt(page, 'Second step');
        await page.waitForSelector('#site-search', { visible: true });
        await page.type('#site-search', 'haute');
        await press(page, 'Marée haute');
        await arrivesAt(page, 'Marée haute');
      });
    }

    test('an address may name a heading as on GitHub', async (t) => {
      await arrivesAt(await browser.open(t, `${host.url}docs/setup.md.html#marée-haute`), 'Marée haute');
    });

    test('the keyboard reaches the source and the outline, and then goes on from the heading', async (t) => {
      const page = await browser.open(t, `${host.url}docs/setup.md.html`);
      await tabTo(page, 'setup.md');
      await tabTo(page, 'First step');
      await page.keyboard.press('Enter');
      await arrivesAt(page, 'First step');
      await page.keyboard.press('Tab');
      assert.equal(await page.evaluate('document.activeElement.localName'), 'pre');
    });

    test('code has colours, and a fraction is stacked', async (t) => {
      const page = await browser.open(t, `${host.url}docs/setup.md.html`);
      const colourOf = (selector) => page.$eval(selector, (element) => getComputedStyle(element).color);
      const colours = await Promise.all(['pre', '.hljs-keyword', '.hljs-string'].map(colourOf));
      assert.equal(new Set(colours).size, 3);
      const [above, below] = await page.$$eval('mfrac > *', (parts) =>
        parts.map((part) => part.getBoundingClientRect().top),
      );
      assert.ok(above < below);
    });

    test('a page is accessible on a phone', async (t) => {
      await assertAccessible(await browser.open(t, `${host.url}docs/setup.md.html`, PHONE), name);
    });

    // Puppeteer can neither switch scripts off nor choose the colour scheme in Firefox.
    if (name !== 'chromium') return;

    test('from disk and without JavaScript, the links, the outline and the breadcrumbs work', async (t) => {
      const page = await browser.open(t, 'about:blank');
      await page.setJavaScriptEnabled(false);
      const follow = (selector) => Promise.all([page.waitForNavigation(), page.click(selector)]);
      await page.goto(`${disk}index.html`);
      await follow('#read-me a[href*="second-step"]');
      await arrivesAt(page, 'Second step');
      await follow('.outline li:last-child a');
      await arrivesAt(page, 'Marée haute');
      await follow('.crumbs li:last-child a');
      await shows(page, 'h1', ['docs']);
      await follow('a[href^="setup.md.html"]');
      await follow('.prose a');
      await shows(page, '#read-me h1', ['Kit']);
    });

    for (const [scheme, label, file] of [
      ['light', 'Day', 'day.svg'],
      ['dark', 'Night', 'night.svg'],
    ]) {
      test(`in ${scheme}, the pictures are the right ones and each page is accessible`, async (t) => {
        const page = await browser.open(t, 'about:blank');
        await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
        await page.goto(host.url);
        const pictures = await page.$$eval('#read-me img', (all) =>
          all
            .filter((image) => image.checkVisibility() && image.naturalWidth > 0)
            .map((image) => `${image.alt} ${new URL(image.currentSrc).pathname.split('/').pop()}`),
        );
        assert.deepEqual(pictures, [`${label} ${file}`, `Either ${file}`]);
        for (const path of ['docs/setup.md.html', 'docs/untitled.md.html', 'old/', '']) {
          await page.setViewport(scheme === 'dark' ? PHONE : { width: 1100, height: 700 });
          await page.goto(host.url + path);
          await assertAccessible(page, path);
        }
      });
    }
  });
}
