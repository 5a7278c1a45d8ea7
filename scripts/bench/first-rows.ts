// How soon Chromium shows a folder of 50,000 files, whose first page links them all. Release 1.0's linked 1,000.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { makeIndex } from '../../test/support/bundle.ts';
import { releasedMakeIndex } from '../../test/support/release.ts';
import { makeTree } from '../../test/support/tree.ts';
import { launch } from '../system/drive.ts';
import { staticHost } from '../system/static-host.ts';
import { median } from './measure.ts';

const FILES = 50_000;
const ROUNDS = 9;

/** The milliseconds until something is painted, and until the script has run. */
const TIMES = `new Promise((resolve) => new PerformanceObserver((list) => {
  const [paint] = list.getEntriesByName('first-contentful-paint');
  const [{ domContentLoadedEventEnd }] = performance.getEntriesByType('navigation');
  if (paint) resolve([paint.startTime, domContentLoadedEventEnd]);
}).observe({ type: 'paint', buffered: true }))`;

function builtBy(command: typeof makeIndex): string {
  const root = makeTree();
  for (let n = 0; n < FILES; n++) fs.writeFileSync(join(root, `demo-1.0.${n}-py3-none-any.whl`), '');
  assert.equal(command([root]).status, 0);
  return root;
}

export async function benchFirstRows(): Promise<void> {
  const hosts = [await staticHost(builtBy(makeIndex)), await staticHost(builtBy(releasedMakeIndex))];
  const browser = await launch('chromium');
  const load = async (url: string): Promise<number[]> => {
    let close: () => Promise<void>;
    const page = await browser.open({ after: (cleanUp) => (close = cleanUp) }, url);
    return page.evaluate(TIMES).finally(() => close());
  };
  try {
    const rounds = [];
    for (let round = 0; round <= ROUNDS; round++)
      rounds.push({ own: await load(hosts[0].url), old: await load(hosts[1].url) });
    // The first round warms the browser.
    rounds.shift();
    for (const [index, what] of ['First rows', 'Working controls'].entries()) {
      const seconds = (who: string) => (median(rounds.map((round) => round[who][index])) / 1000).toFixed(2);
      const ratio = median(rounds.map(({ own, old }) => own[index] / old[index])).toFixed(2);
      const against = `${ratio} × release 1.0 (${seconds('old')} s)`;
      console.log(`| ${what} of 50,000 files in Chromium | ${seconds('own')} s | ${against} | |`);
    }
  } finally {
    await browser.close();
    for (const host of hosts) host.close();
  }
}
