import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LIMITS } from '../../src/limits.ts';
import { NAMES, POSIX, render } from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

const SIZES = {
  '.index.html': LIMITS.templateBytes,
  'index.d': LIMITS.sidecarBytes,
  '.makeindex.yml': LIMITS.configBytes,
};

for (const [name, limit] of Object.entries(SIZES)) {
  test(`${name} may be as large as its limit, and no larger`, async () => {
    const files = (size) => ({ '.index.html': '@(content)', [name]: '#'.repeat(size) });
    const { found, out } = await render(files(limit));
    assert.deepEqual([found, out['index.html'].length], [[], name === '.makeindex.yml' ? 0 : limit]);
    assert.deepEqual((await render(files(limit + 1))).found, [`file/too-large ${name}`]);
  });
}

test('blocks nest up to the limit', async () => {
  const nested = (depth) => ({ '.index.html': `${'@(if now){'.repeat(depth)}x${'}'.repeat(depth)}` });
  assert.equal((await render(nested(LIMITS.templateNesting))).out['index.html'], 'x');
  assert.deepEqual((await render(nested(50_000))).found, ['template/too-deep .index.html:1']);
});

test('a config that nests without end is refused', async () => {
  assert.deepEqual((await render({ '.makeindex.yml': `exclude: ${'['.repeat(100_000)}` })).found, [
    'config/syntax .makeindex.yml:1',
  ]);
});

test('folders nest up to the limit', POSIX, async () => {
  const nested = (depth) => ({ '.index.html': NAMES, ['d/'.repeat(depth)]: '' });
  assert.equal((await render(nested(LIMITS.folderDepth))).pages, LIMITS.folderDepth + 1);
  assert.equal((await render(nested(LIMITS.folderDepth + 1))).problems[0].code, 'site/too-deep');
});

test('links that multiply a subtree are refused', POSIX, async () => {
  const root = makeTree({
    '.index.html': NAMES,
    ...Object.fromEntries(Array.from({ length: 31 }, (_, n) => [`${n}/`, ''])),
  });
  for (let n = 0; n < 30; n++)
    for (const name of 'ab') fs.symlinkSync(`../${n + 1}`, join(root, `${n}/${name}`));
  const { ok, problems } = await render(root, { failOn: 'never' });
  assert.deepEqual([ok, problems.map(({ code }) => code)], [false, ['site/too-many-links']]);
});
