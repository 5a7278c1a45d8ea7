import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { hasMark } from '../src/ownership/mark.ts';
import { project } from './support/bundle.ts';
import { render } from './support/site.ts';
import { makeTree } from './support/tree.ts';

/** A copy, because a shallow checkout would add a warning about dates. */
function copyOf(...folders) {
  const root = makeTree();
  for (const folder of folders) fs.cpSync(join(project, folder), root, { recursive: true });
  return root;
}

test('the example shows Markdown pages and thumbnails in the built-in theme, with no problem', async () => {
  const { out, problems } = await render(copyOf('example'), { out: makeTree(), idl: true });
  assert.deepEqual(problems, []);
  assert.match(out['index.html'], /href="predicting-tides\.md\.html/);
  assert.match(out['predicting-tides.md.html'], /<math/);
  assert.match(out['pictures/index.html'], /class="grid".*\/thumbnails\/\w+\.webp/s);
  assert.doesNotMatch(out['index.html'], /own-templates/);
});

test("the example's own templates build it with no problem, and mark what they make", async () => {
  const root = copyOf('example', 'example/own-templates');
  const { out, problems } = await render(root, { out: makeTree(), idl: true });
  assert.deepEqual(problems, []);
  assert.match(out['index.html'], /site\.css/);
  for (const name of ['index.html', 'sitemap.xml', 'newsfeed.rss']) assert.ok(hasMark(name, out[name]), name);
});
