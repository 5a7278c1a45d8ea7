// An address that a reader copied from a release's site leads to the same thing in today's.
import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { makePicture } from '../../test/support/pictures.ts';
import { RELEASES } from '../../test/support/release.ts';
import { makeTree } from '../../test/support/tree.ts';
import { launch, press, shows } from './drive.ts';
import { builtSite, staticHost } from './static-host.ts';

const ODD = 'é #1 & 100%+.txt';
const FILES = {
  'notes/guide.md': '# Guide\n\n[Skip ahead](#été--tides)\n\n## Été & tides\n\nText.\n',
  [`notes/${ODD}`]: 'High water',
  'notes/quay.png': makePicture('png'),
  'notes/zebra.txt': 'Stripes',
};
const ROWS = '#file-list > tbody > tr:not(.parent) > td > a:first-of-type';

const browser = await launch('chromium');
after(() => browser.close());

/** Hosts a root as the release builds it, and as it is built today. */
async function bothSites(release, hasTemplates) {
  const [root, out] = [makeTree(FILES), makeTree()];
  if (hasTemplates) assert.equal(release.makeIndex(['init', root]).status, 0);
  assert.equal(release.makeIndex([root, '--out', out]).status, 0);
  return [(await staticHost(out)).url, (await staticHost(builtSite(root))).url];
}

/** Each does something in a folder's page, and says what the address then is and what the page shows. */
const VISITS = {
  'a text in the viewer': {
    act: (page) => press(page, ODD),
    address: /\?view=/,
    check: (page) => shows(page, '#viewer h2, #viewer .line', [ODD, 'High water\n']),
  },
  'a picture in the viewer': {
    act: (page) => press(page, 'quay.png'),
    address: /\?view=quay\.png$/,
    check: (page) => page.waitForFunction("document.querySelector('#viewer img')?.naturalWidth === 800"),
  },
  'a heading of a Markdown page': {
    async act(page) {
      await Promise.all([page.waitForNavigation(), press(page, 'Guide')]);
      await press(page, 'Skip ahead');
    },
    address: /\/guide\.md\.html#./,
    check: (page) =>
      page.waitForFunction("document.querySelector(':target')?.textContent.includes('Été & tides')"),
  },
  'a search': {
    act: (page) => page.type('#site-search', 'zebra'),
    address: /\?q=zebra$/,
    check: (page) => shows(page, '#search-results li > a', ['zebra.txt']),
  },
  'a filter': {
    act: (page) => page.type('#folder-filter', 'zebra'),
    address: /=zebra$/,
    check: (page) => shows(page, ROWS, ['zebra.txt']),
  },
  'an order': {
    act: (page) => press(page, 'Size'),
    address: /\?sort=/,
    check: (page) => shows(page, 'th[aria-sort]', ['Size']),
  },
};

// The viewer and Markdown pages came with format 2.
for (const release of RELEASES.filter(({ format }) => format >= 2)) {
  for (const hasTemplates of [false, true]) {
    const [then, now] = await bothSites(release, hasTemplates);
    describe(`Release ${release.version}, with ${hasTemplates ? "its init's templates" : 'the theme'}`, () => {
      for (const [name, { act, address, check }] of Object.entries(VISITS)) {
        test(name, async (t) => {
          const page = await browser.open(t, `${then}notes/`);
          await act(page);
          await page.waitForFunction((source) => new RegExp(source).test(location.href), {}, address.source);
          await check(await browser.open(t, (await page.evaluate('location.href')).replace(then, now)));
        });
      }
    });
  }
}
