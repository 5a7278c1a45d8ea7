import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startPreview } from '../../src/serve/preview.ts';
import { makeIndex } from '../support/bundle.ts';
import { makeRepository } from '../support/git.ts';
import { makeTree, readTree } from '../support/tree.ts';
import { serve } from './server.ts';

const FILES = {
  'digits.txt': '0123456789',
  'digits.txt.d': 'Ten digits.',
  'a b#%/é.png': 'png',
  'empty.constructor': '',
  'own/index.html': '<title>Own</title>',
  '.env': 'private',
  '.makeindexignore': '*.key',
  'id.key': 'private',
  'node_modules/x/index.js': 'private',
};

test('serves what a build would publish, and nothing else', async (t) => {
  const root = makeRepository(FILES);
  const [before, out] = [readTree(root), join(makeTree(), 'out')];
  const { url, get, stop } = await serve(t, root);
  assert.equal(makeIndex([root, '--out', out, '--base-url', url]).status, 0);
  const { '.makeindex-manifest': _, ...published } = readTree(out);
  assert.ok('sitemap.xml' in published && 'newsfeed.rss' in published);
  for (const [path, content] of Object.entries(published)) {
    const { status, text } = await get(`/${path.split('/').map(encodeURIComponent).join('/')}`);
    assert.equal(status, 200, path);
    assert.equal(text.replace(/<script src="\/\.makeindex.*\n$/, ''), content);
  }
  const unpublished =
    '.env id.key digits.txt.d .git/HEAD node_modules/x/index.js digits.txt/ missing %00 %ff';
  for (const path of unpublished.split(' ')) assert.equal((await get(`/${path}`)).status, 404, path);
  for (const path of ['/own/../.env', '/own/..%2f.env', '/own/%2e%2e/.env', '//own'])
    assert.equal((await get(path)).status, 404, path);
  const [code] = await stop();
  if (process.platform !== 'win32') assert.equal(code, 0);
  assert.deepEqual(readTree(root), before);
});

test('answers with types, ranges and refusals as a static host does', async (t) => {
  const { get, port } = await serve(t, makeTree({ ...FILES, '404.html': 'Gone fishing' }));
  for (const [path, type] of [
    ['/', 'text/html; charset=utf-8'],
    ['/makeindex-assets/style.css', 'text/css; charset=utf-8'],
    ['/newsfeed.rss', 'application/rss+xml'],
    ['/a%20b%23%25/%C3%A9.png', 'image/png'],
    ['/empty.constructor', 'application/octet-stream'],
  ])
    assert.equal((await get(path)).headers['content-type'], type);

  for (const [range, ...expected] of [
    ['2-4', 206, 'bytes 2-4/10', '234'],
    ['7-', 206, 'bytes 7-9/10', '789'],
    ['8-99', 206, 'bytes 8-9/10', '89'],
    ['-2', 206, 'bytes 8-9/10', '89'],
    ['10-', 416, 'bytes */10', ''],
    ['4-2', 200, undefined, '0123456789'],
    ['0-1,4-5', 200, undefined, '0123456789'],
  ]) {
    const { status, headers, text } = await get('/digits.txt', { headers: { range: `bytes=${range}` } });
    assert.deepEqual([status, headers['content-range'], text], expected, range);
  }
  const head = await get('/digits.txt', { method: 'HEAD' });
  assert.deepEqual([head.headers['content-length'], head.text], ['10', '']);
  assert.equal((await get('/digits.txt', { method: 'PUT' })).status, 405);
  assert.equal((await get('/', { headers: { host: `localhost:${port}` } })).status, 200);
  for (const host of ['example.org', `localhost.example.org:${port}`])
    assert.equal((await get('/', { headers: { host } })).status, 403);
  const missing = await get('/missing');
  assert.equal(missing.status, 404);
  assert.match(missing.text, /^Gone fishing/);
});

test("serves under the base URL's path, with the configured names and output folder", async (t) => {
  const config = 'base-url: https://example.org/my files/\noutput-index: list.html\nout: public\n';
  const { url, get } = await serve(t, makeTree({ ...FILES, '.makeindex.yml': config, 'public/old.txt': '' }));
  assert.equal(new URL(url).pathname, '/my%20files/');
  assert.equal((await get('/')).headers.location, url);
  assert.equal((await get('/my%20files')).headers.location, url);
  assert.equal((await get('/my%20files/a%20b%23%25?q=1')).headers.location, `${url}a%20b%23%25/?q=1`);
  assert.match((await get('/my%20files/')).text, /Ten digits/);
  assert.match((await get('/my%20files/sitemap.xml')).text, /https:\/\/example.org\/my%20files\//);
  for (const path of ['/digits.txt', '/my', '/my%20files/public/old.txt'])
    assert.equal((await get(path)).status, 404);
});

test('a UTF-16 page gets its script in UTF-16', async (t) => {
  const { get } = await serve(t, makeTree({ 'old.html': Buffer.from('\ufeff<p>é</p>', 'utf16le') }));
  assert.match((await get('/old.html')).bytes.toString('utf16le'), /<p>é<\/p><script/);
});

test('a file that turns into a link to something private is not served', async (t) => {
  const root = makeTree(FILES);
  const { get, shows } = await serve(t, root);
  fs.writeFileSync(join(root, '.index.html'), '@(broken');
  await shows('/', 'Showing the last site');
  for (const target of [join(root, '.env'), join(makeTree({ outside: 'private' }), 'outside')]) {
    fs.rmSync(join(root, 'digits.txt'));
    fs.symlinkSync(target, join(root, 'digits.txt'));
    assert.equal((await get('/digits.txt')).status, 404);
  }
});

test('a taken port is an error, unless another may be tried', async (t) => {
  const root = makeTree();
  const { port } = await serve(t, root);
  const { status, stderr } = makeIndex(['serve', root, '--port', port]);
  assert.equal(status, 1);
  assert.match(stderr, /it is in use \(serve\/port\)/);

  const urls = [];
  const preview = await startPreview({
    site: { root },
    ports: [Number(port), 0],
    onBuild: (_, url) => urls.push(url),
  });
  t.after(preview.close);
  assert.notEqual(new URL(urls[0]).port, port);
  assert.equal((await fetch(urls[0])).status, 200);
});

test('wrong usage ends the command', () => {
  const root = makeTree();
  for (const args of [
    [root, '--port', '70000'],
    [join(root, 'missing'), '--port', '0'],
    [root, '--port', '0', '--out', root],
  ])
    assert.equal(makeIndex(['serve', ...args], { timeout: 60_000 }).status, 2, args.join(' '));
});
