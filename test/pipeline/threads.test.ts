import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { build } from '../../src/index.ts';
import { FILE_TASKS } from '../../src/workers/file-tasks.ts';
import { Pool } from '../../src/workers/pool.ts';
import { makeIndex } from '../support/bundle.ts';
import { BASE, renderClean } from '../support/site.ts';
import { listTree, makeTree, readTree } from '../support/tree.ts';

/** Enough files for threads to start. */
function largeSite(folders, more = {}) {
  const files = Array.from({ length: 4400 }, (_, n) => [
    [`d${n % folders}/f${n}`, 'x'.repeat(n)],
    ...(n % 5 ? [] : [[`d${n % folders}/f${n}.d`, `Text ${n}${'€'.repeat(n % 7)}`]]),
  ]);
  return makeTree({ ...Object.fromEntries(files.flat()), ...more });
}

test('the output is the same with any number of threads', async () => {
  const root = largeSite(7, { '.index.html': '@(files){@(filename) @(filebytes) @(filedesc) @(lastmod)\n}' });
  const alone = await renderClean(root, { threads: 1 });
  assert.match(alone['d0/index.html'], /^f35 35 Text 35 \d{4}-/m);
  // The pause lets the workers start, so that they take their share.
  const onFolder = (path) =>
    path === 'd6/' && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
  for (const threads of [2, 4]) assert.deepEqual(await renderClean(root, { threads, onFolder }), alone);
});

test('a worker starts for a large site and does a part of the work, and none starts for a small one', async () => {
  // Node tells of a worker a moment after it starts, so those of earlier tests are waited for.
  await setImmediate();
  let started = 0;
  const onWorker = () => started++;
  process.on('worker', onWorker);
  await renderClean({ a: '' }, { threads: 2 });
  await setImmediate();
  assert.equal(started, 0);
  await renderClean(largeSite(7), { threads: 2 });
  await setImmediate();
  assert.equal(started, 1);

  const pool = new Pool(2);
  const path = join(makeTree({ a: 'text' }), 'a');
  // Until it is drained, the pool leaves its jobs to the workers.
  const fromWorker = await new Promise((done) => pool.queue(FILE_TASKS.fingerprint, [path], 10_000, done));
  pool.close();
  process.off('worker', onWorker);
  assert.deepEqual(fromWorker, FILE_TASKS.fingerprint.run([path]));
});

test('the command writes the same pages with any number of threads, and V8 takes its flags in silence', async () => {
  const root = largeSite(550);
  const expected = await renderClean(root, { threads: 1, baseUrl: BASE });
  for (const threads of ['1', '2', '4']) {
    const { status, stderr } = makeIndex([root, '--base-url', BASE, '--threads', threads]);
    assert.deepEqual([status, stderr], [0, '']);
    const written = Object.entries(readTree(root)).filter(([path]) => !/\/f\d/.test(path));
    assert.deepEqual(Object.fromEntries(written), expected);
    for (const path of listTree(root)) if (path in expected) fs.rmSync(join(root, path));
  }
});

test('web APIs take the bytes of an output', async () => {
  const { outputs } = await build({ root: makeTree({ '.index.html': 'Île' }), write: false });
  assert.ok(outputs[0].content.buffer instanceof ArrayBuffer);
  assert.equal(await new Response(outputs[0].content).text(), 'Île');
});
