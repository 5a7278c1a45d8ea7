import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { makeIndex } from './bundle.ts';
import { makeTree, readText, readTree } from './tree.ts';

/** Each file in `folder` holds a tree, and every file that MakeIndex 1.1 writes for it. */
export function testClassicCases(folder) {
  for (const name of readdirSync(folder)) {
    test(`--classic writes the C program's bytes: ${name}`, () => {
      const { files, expect } = JSON.parse(readText(folder, name));
      const root = makeTree(files);
      const sources = readTree(root);
      for (const round of ['first', 'second']) {
        const run = makeIndex(['--classic', root], { env: { SOURCE_DATE_EPOCH: '1767323045' } });
        assert.equal(run.status, 0, run.stderr);
        assert.deepEqual(readTree(root), { ...sources, ...expect }, `${round} build`);
      }
    });
  }
}
