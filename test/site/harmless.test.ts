import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HARMLESS, harmlessRoot, LOOKS } from '../support/harmless.ts';
import { BASE, POSIX, render } from '../support/site.ts';

for (const [name, input] of Object.entries(HARMLESS)) {
  test(`no warning for ${name}`, input.links ? POSIX : {}, async () => {
    for (const look of Object.values(LOOKS)) {
      const root = harmlessRoot(input, look);
      for (const out of [undefined, `${root}-site`])
        assert.deepEqual((await render(root, { baseUrl: BASE, out, ...input.options })).found, []);
    }
  });
}
