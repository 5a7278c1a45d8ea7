import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LIMITS } from '../../src/limits.ts';
import { feedTemplate, NAMES, POSIX, render } from '../support/site.ts';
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

test('a template that multiplies its output is refused where it does', async () => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`f${n}`, '']));
  const templates = [
    '@(content)'.repeat(1000),
    `@(files){${'x'.repeat(1_000_000)}}`,
    `${'@(pwd){'.repeat(40)}${'}'.repeat(40)}`,
  ];
  for (const template of templates) {
    const site = { ...files, 'a/b/': '', 'content.d': 'x'.repeat(1_000_000), '.index.html': `\n${template}` };
    assert.deepEqual((await render(site)).found, ['template/too-much-output .index.html:2']);
  }
  const { out } = await render({ 'a/b/': '', '.index.html': '@(pwd){(@(root){/})}'.repeat(20) });
  assert.equal(out['a/b/index.html'], 'a(../../)b(../../)'.repeat(20));
});

test('an exclude pattern may be as long as its limit, and no longer', async () => {
  const pattern = '*a'.repeat(LIMITS.patternLength / 2);
  const site = (line) => ({ '.index.html': NAMES, f: '', '.makeindexignore': `#${pattern}\n${line}\n` });
  assert.deepEqual((await render(site(pattern))).found, []);
  assert.deepEqual((await render(site(`${pattern}b`))).found, ['site/pattern-too-long .makeindexignore:2']);
  assert.deepEqual((await render(site(''), { exclude: [`${pattern}b`] })).found, ['site/pattern-too-long']);
});

test('Markdown that makes too many tags is shown as plain text, and the next text is not', async () => {
  // Each short row is filled up with empty cells.
  const table = `${'a|'.repeat(250)}\n${'-|'.repeat(250)}\n${'b\n'.repeat(250)}\n`;
  const { found, out } = await render({
    '.index.html': '@(content)',
    'content.d.md': `<last>\n\n${table.repeat(6)}`,
    'next/content.d.md': '*Tides*',
  });
  assert.deepEqual(found, ['markdown/too-large content.d.md']);
  assert.match(out['index.html'], /^<p>&lt;last&gt;<\/p>\n<p>a\|a\|/);
  assert.equal(out['next/index.html'], '<p><em>Tides</em></p>');
});

test('LaTeX with too many formulas is refused at the first one past the limit', async () => {
  const site = { '.index.html': '@(content)', 'content.d.tex': '$a$\n'.repeat(LIMITS.latexFormulas + 5) };
  assert.deepEqual((await render(site)).found, [`latex/too-large content.d.tex:${LIMITS.latexFormulas + 1}`]);
});

test('a story that makes the feed too large is named', async () => {
  const site = {
    '.newsfeed.rss': feedTemplate('<description>@(news)</description>'),
    'story.txt': '&'.repeat(2_500_000),
    'story.txt.news': '2024-01-01\nTitle\n',
  };
  assert.deepEqual((await render(site)).found, ['xml/too-large story.txt']);
});

test('a very long page is whole, with its links in place', async () => {
  const row = '<a href="#@(sitetitle)@(sitetitle)">@(sitetitle)</a>';
  const { out } = await render({ '.index.html': row.repeat(9000) }, { title: 'T' });
  assert.equal(out['index.html'], '<a href="#TT">T</a>'.repeat(9000));
});
