import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanEnv, cli } from '../support/bundle.ts';
import { makeTree } from '../support/tree.ts';

const DEAD_LINKS = 5000;

/** Its report is far longer than a pipe holds. */
function checkNoisySite() {
  const root = makeTree({
    '.index.html': '@(content)',
    'index.d': '<a href="gone"></a>\n'.repeat(DEAD_LINKS),
  });
  const args = [cli, 'check', root, '--format', 'json'];
  return spawn(process.execPath, args, { env: cleanEnv(), stdio: ['ignore', 'pipe', 'inherit'] });
}

test('a slow reader gets the whole report before the command ends', async () => {
  const { stdout } = checkNoisySite();
  await once(stdout, 'readable');
  await sleep(300);
  assert.equal(JSON.parse(await text(stdout)).problems.length, DEAD_LINKS);
});

test('a reader that leaves early does not change the exit code', async () => {
  const child = checkNoisySite();
  await once(child.stdout, 'readable');
  child.stdout.destroy();
  assert.deepEqual(await once(child, 'exit'), [0, null]);
});
