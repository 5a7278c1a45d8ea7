import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { fates, NAMES, publishedPaths, render, told } from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

const FILES = { 'a.txt': '', 'docs/private/pay.csv': '' };

test('an exclusion works as people type a path', async () => {
  const root = makeTree(FILES);
  for (const pattern of [
    './docs/private',
    'docs\\private\\',
    '.\\docs\\private',
    'docs//private/.',
    join(root, 'docs/private'),
  ]) {
    const result = await render(root, { exclude: [pattern] });
    assert.deepEqual([publishedPaths(result), told(result)], [['a.txt'], []], pattern);
  }
});

test("an exclusion in another tool's syntax is obeyed, with a warning at its line", async () => {
  const typed = [
    'private/, drafts/',
    '"private"',
    'private/ # pay',
    '- private',
    '*.{csv,tsv}',
    'C:\\site\\docs\\private',
    '  private',
  ];
  for (const pattern of typed) {
    const result = await render({ ...FILES, '.makeindexignore': `# Private\n${pattern}\n` });
    assert.deepEqual(
      [publishedPaths(result), result.found],
      [['a.txt'], ['site/pattern .makeindexignore:2']],
      pattern,
    );
  }
});

test('an exclusion that starts above the root is obeyed, with a warning', async () => {
  const root = makeTree(FILES);
  const result = await render(root, { exclude: [`${basename(root)}/docs/private`] });
  assert.deepEqual([publishedPaths(result), result.found], [['a.txt'], ['site/pattern']]);
});

test('an exclusion that misses by letter case warns, and one for a file that is not there does not', async () => {
  assert.deepEqual(told(await render(FILES, { exclude: ['Private/'] })), ['warning site/pattern']);
  assert.deepEqual(told(await render(FILES, { exclude: ['drafts/', '*.bak', 'a, b.txt'] })), []);
});

test('an ignore file is read when PowerShell has added to it in UTF-16', async () => {
  const mixed = Buffer.concat([Buffer.from('a.txt\r\n'), Buffer.from('private/\r\n', 'utf16le')]);
  assert.deepEqual(publishedPaths(await render({ ...FILES, '.makeindexignore': mixed })), []);
});

test('an ignore file rules its own folder, and a deeper one wins', async () => {
  const result = await render({
    '.makeindexignore': '*.log',
    'a/.makeindexignore': '/top\nany\n!keep.log',
    ...Object.fromEntries(
      ['top', 'any', 'a/top', 'a/b/top', 'a/b/any', 'a/keep.log', 'a/x.log'].map((path) => [path, '']),
    ),
  });
  assert.deepEqual(publishedPaths(result), ['a/b/top', 'a/keep.log', 'any', 'top']);
  assert.equal(result.verdicts().find(({ path }) => path === 'a/b/any').detail, 'any (a/.makeindexignore:2)');
});

test("exclude from a flag adds to the config's", async () => {
  const result = await render(
    { ...FILES, b: '', '.makeindex.yml': 'exclude: [private/]' },
    { exclude: ['b'] },
  );
  assert.deepEqual(publishedPaths(result), ['a.txt']);
});

test('a config or ignore file with nearly the right name gets a warning', async () => {
  for (const name of [
    '.makeindexignore.txt',
    'makeindexignore',
    '.makeindex-ignore',
    '.make-index.yml',
    '.makeindex.yml.txt',
    'makeindex.yml',
  ])
    assert.deepEqual((await render({ [name]: 'exclude: a' })).found, [`config/misnamed ${name}`]);
});

test('include makes an ordinary file of anything but what is excluded or belongs to git', async () => {
  const wanted = [
    '.config/a',
    '.zattrs',
    'DESCRIPTION',
    'Thumbs.db',
    'main',
    'main.d',
    'node_modules/a',
    'x.link',
    'x.news',
  ];
  const files = Object.fromEntries([...wanted, '.git/config', 'no.txt'].map((path) => [path, '']));
  const result = await render(files, { include: ['*'], exclude: ['no.txt'] });
  assert.deepEqual([publishedPaths(result), told(result)], [wanted, []]);
  assert.deepEqual(new Set(wanted.map((path) => fates(result)[path])), new Set(['listed included']));
});

test('including one file of a withheld folder leaves the rest withheld', async () => {
  const result = await render(
    { '.config/a': '', '.config/b': '', '.other/a': '' },
    { include: ['.config/a'] },
  );
  assert.deepEqual(publishedPaths(result), ['.config/a']);
});

test('a Zarr store, a DESCRIPTION and an output folder each get a notice whose way out works', async () => {
  const files = {
    't/.zgroup': '{}',
    't/v/.zarray': '{}',
    DESCRIPTION: 'Codebook',
    'o/.makeindex-manifest': '',
    'o/a': '',
  };
  const { problems } = await render({ ...files, '.index.html': NAMES });
  assert.deepEqual(problems.map(({ code }) => code).sort(), [
    'file/data-dotfile',
    'sidecar/description-file',
    'site/output-folder',
  ]);
  const include = problems.map(({ hint }) => /add (\S+) to include/.exec(hint)[1]);
  const result = await render(files, { include });
  assert.deepEqual(
    [publishedPaths(result), told(result)],
    [['DESCRIPTION', 'o/a', 't/.zgroup', 't/v/.zarray'], []],
  );
});

test('system litter is neither listed nor published', async () => {
  const files = { 'Thumbs.db': '', 'desktop.ini': '', '__MACOSX/._a': '', '~$report.docx': '', a: '' };
  const result = await render({ ...files, '.index.html': NAMES });
  assert.deepEqual([result.out['index.html'], publishedPaths(result), told(result)], ['a|', ['a'], []]);
});
