import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex, project } from '../support/bundle.ts';
import { makeTree, readText, readTree } from '../support/tree.ts';

// Each fixture holds a tree, and every file that MakeIndex 1.1 writes for it.
const fixtures = join(project, 'test/fixtures/classic');

for (const name of readdirSync(fixtures)) {
  test(`--classic writes the C program's bytes: ${name}`, () => {
    const { files, expect } = JSON.parse(readText(fixtures, name));
    const root = makeTree(files);
    const sources = readTree(root);
    for (const round of ['first', 'second']) {
      const run = makeIndex(['--classic', root], { env: { SOURCE_DATE_EPOCH: '1767323045' } });
      assert.equal(run.status, 0, run.stderr);
      assert.deepEqual(readTree(root), { ...sources, ...expect }, `${round} build`);
    }
  });
}
