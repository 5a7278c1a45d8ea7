import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  LINUX,
  NAMES,
  POSIX,
  publishedPaths,
  render,
  renderClean,
  sitemapTemplate,
} from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

const empty = (paths) => Object.fromEntries(paths.split(' ').map((path) => [path, '']));

function treeWithLinks(files, links) {
  const root = makeTree({ '.index.html': NAMES, ...files });
  for (const [path, target] of Object.entries(links)) fs.symlinkSync(target, join(root, path));
  return root;
}

test('dotfiles and node_modules stay private, but for .well-known and .nojekyll', async () => {
  const files = {
    '.index.html': NAMES,
    ...empty('.env .nojekyll .well-known/k .github/w a/.git/x a/node_modules/m node_modules/m _incoming/i'),
  };
  const usual = await render(files);
  assert.equal(usual.out['index.html'], '_incoming|a|');
  assert.deepEqual(publishedPaths(usual), ['.nojekyll', '.well-known/k', '_incoming/i', 'a/node_modules/m']);
  assert.deepEqual(publishedPaths(await render(files, { hidden: true })), [
    '.env',
    '.index.html',
    ...publishedPaths(usual),
  ]);
});

test('what is excluded goes with its sidecars and its news', async () => {
  const files = {
    ...empty('a.log keep.log drafts/x b/drafts secret secret.d.png node_modules/m'),
    'secret.d': 'Text',
    'secret.news': '2024-01-01\nLeak',
  };
  const result = await render(
    { ...files, '.makeindexignore': '# note\r\n*.log\r\n!keep.log\r\ndrafts/\r\n' },
    { exclude: ['/secret'], baseUrl: 'https://example.org' },
  );
  assert.deepEqual(publishedPaths(result), ['b/drafts', 'keep.log']);
  assert.equal(result.items, 0);
});

test('the sitemap and feed are listed only when described or with hidden, from the first build on', async () => {
  const files = {
    '.index.html': '@(files){@(filename):@(filebytes)|}',
    '.sitemap.xml': sitemapTemplate('<url><loc>https://example.org/</loc></url>'),
  };
  assert.equal((await renderClean(files))['index.html'], '');
  const out = await renderClean({ ...files, 'sitemap.xml.d': 'Map' });
  assert.equal(out['index.html'], `sitemap.xml:${out['sitemap.xml'].length}|`);
  assert.match((await renderClean(files, { hidden: true }))['index.html'], /\|sitemap\.xml:/);
});

test('natural order ignores case and accents, and counts', async () => {
  const files = {
    '.index.html': NAMES,
    ...empty('z/ v10 v2 v02 V3 émile Eve Ørsted oz a 99999999999999999999 100000000000000000000'),
  };
  const order = '99999999999999999999|100000000000000000000|a|émile|Eve|Ørsted|oz|v02|v2|V3|v10';
  assert.equal((await renderClean(files))['index.html'], `z|${order}|`);
  assert.equal(
    (await renderClean(files, { reverse: true }))['index.html'],
    `z|${order.split('|').reverse().join('|')}|`,
  );
});

test('name order goes by UTF-8 bytes, and size order breaks ties by them', async () => {
  const files = { '.index.html': NAMES, '😀': '1', '\uff21': '1', B: '123', a: '12' };
  assert.equal((await renderClean(files, { sort: 'name' }))['index.html'], 'a|B|\uff21|😀|');
  assert.equal((await renderClean(files, { sort: 'size' }))['index.html'], '\uff21|😀|a|B|');
});

test('a link inside the root is followed, and any other is skipped with a warning', POSIX, async () => {
  const outside = makeTree({ secret: 'secret' });
  const root = treeWithLinks(
    { 'a/f': 'x', '.env': 'secret', g: '', 'a/f.d': 'Text' },
    {
      good: 'a/f',
      dir: 'a',
      dangling: 'none',
      loop: '.',
      'a/up': '..',
      self: 'self',
      away: outside,
      env: '.env',
      'g.d': join(outside, 'secret'),
      side: 'a/f.d',
    },
  );
  const result = await render(root, { out: join(outside, 'site') });
  assert.deepEqual(publishedPaths(result), ['a/f', 'dir/f', 'g', 'good']);
  assert.deepEqual(
    result.found,
    ['a/up', 'away', 'dangling', 'dir/up', 'env', 'g.d', 'loop', 'self', 'side'].map(
      (file) => `file/symlink ${file}`,
    ),
  );
  assert.equal(result.out['dir/index.html'], '..|f|');
  assert.deepEqual(
    Object.keys((await render(root)).out),
    ['index.html', 'a/index.html'],
    'nothing is written through a link',
  );
});

test('two folders that link to each other do not loop', POSIX, async () => {
  const { found } = await render(treeWithLinks(empty('a/ b/'), { 'a/b': '../b', 'b/a': '../a' }));
  assert.deepEqual(found, ['file/symlink a/b/a', 'file/symlink b/a/b']);
});

test('a template that links out of the root is skipped', POSIX, async () => {
  const root = treeWithLinks({}, { '.sitemap.xml': join(makeTree({ secret: '~\nsecret\n~' }), 'secret') });
  const { out, found } = await render(root);
  assert.deepEqual([Object.keys(out), found], [['index.html'], ['file/symlink .sitemap.xml']]);
});

test('a pipe is skipped, even with the name of a sidecar', POSIX, async () => {
  const root = makeTree({ '.index.html': NAMES, a: '' });
  execFileSync('mkfifo', ['pipe', 'a.d', 'index.d'], { cwd: root });
  assert.equal((await renderClean(root))['index.html'], 'a|');
});

test('a name that is not UTF-8 gets a warning', LINUX, async () => {
  const root = makeTree({ '.index.html': NAMES, a: '' });
  fs.writeFileSync(Buffer.from(`${root}/f\xe9`, 'latin1'), '');
  fs.mkdirSync(Buffer.from(`${root}/d\xe9`, 'latin1'));
  const { out, found } = await render(root);
  assert.deepEqual(
    [out['index.html'], found],
    ['a|', ['file/name-encoding d\ufffd', 'file/name-encoding f\ufffd']],
  );
});

test('a Git LFS pointer gets a warning', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12345\n`;
  assert.deepEqual((await render({ '.index.html': NAMES, 'big.zip': pointer })).found, [
    'file/lfs-pointer big.zip',
  ]);
});

test('files and folders that vanish during the walk are named, and the rest is built', async () => {
  const root = makeTree({ '.index.html': NAMES, ...empty('a/ b/x f g'), 'g.d': 'Text' });
  const onFolder = (path) =>
    path === 'a/' && ['b', 'f', 'g.d'].map((name) => fs.rmSync(join(root, name), { recursive: true }));
  const { ok, out, found } = await render(root, { onFolder });
  assert.deepEqual(
    [ok, out['index.html'], found],
    [true, 'a|g|', ['file/vanished b', 'file/vanished f', 'file/vanished g.d']],
  );
});
