import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cleanEnv, dist, makeIndex } from '../support/bundle.ts';
import { POSIX } from '../support/site.ts';
import { listTree, makeTree, readText, readTree } from '../support/tree.ts';

const SITE = { '.index.html': '@(content)', 'content.d.md': '*Tides*' };

function builds(env) {
  const root = makeTree(SITE);
  const { status, stderr } = makeIndex([root], { env });
  assert.deepEqual([status, stderr, readText(root, 'index.html')], [0, '', '<p><em>Tides</em></p>']);
}

const cacheFiles = (caches) => listTree(caches).map((path) => join(caches, path));

test('the first run fills the cache, and the next only reads it', () => {
  const caches = makeTree();
  builds({ XDG_CACHE_HOME: caches });
  assert.deepEqual(fs.readdirSync(caches), ['make-index']);
  for (const file of cacheFiles(caches)) fs.utimesSync(file, 1, 1);
  builds({ XDG_CACHE_HOME: caches });
  assert.deepEqual([...new Set(cacheFiles(caches).map((file) => fs.statSync(file).mtimeMs))], [1000]);
});

const DAMAGES = {
  emptied: (bytes) => bytes.subarray(0, 0),
  'cut short': (bytes) => bytes.subarray(0, bytes.length / 2),
  'changed within': (bytes) => bytes.fill(0xff, 200, 900),
};

for (const [name, damage] of Object.entries(DAMAGES)) {
  test(`a cache that was ${name} is made anew`, () => {
    const caches = makeTree();
    builds({ XDG_CACHE_HOME: caches });
    for (const file of cacheFiles(caches)) fs.writeFileSync(file, damage(fs.readFileSync(file)));
    const damaged = readTree(caches);
    builds({ XDG_CACHE_HOME: caches });
    for (const [path, text] of Object.entries(readTree(caches))) assert.ok(text !== damaged[path], path);
  });
}

test('another release never runs the cached code, even if it has the same length', () => {
  const env = cleanEnv({ XDG_CACHE_HOME: makeTree() });
  const copy = makeTree();
  fs.cpSync(dist, copy, { recursive: true });
  const help = () =>
    spawnSync(process.execPath, [join(copy, 'cli.js'), '--help'], { env, encoding: 'utf8' }).stdout;
  assert.match(help(), /^Usage:/);
  for (const name of fs.readdirSync(copy).filter((each) => each.endsWith('core.js')))
    fs.writeFileSync(join(copy, name), readText(copy, name).replace('Usage:', 'USAGE:'));
  assert.match(help(), /^USAGE:/);
});

test('there is no cache if it is turned off, or the user has no place for caches', () => {
  const home = makeTree();
  builds({ XDG_CACHE_HOME: home, NODE_DISABLE_COMPILE_CACHE: '1' });
  builds({ XDG_CACHE_HOME: undefined, HOME: home, USERPROFILE: home });
  assert.deepEqual(fs.readdirSync(home), []);
});

test('a cache that others can write to is not used', POSIX, () => {
  const caches = makeTree({ 'make-index/': '' });
  fs.chmodSync(join(caches, 'make-index'), 0o777);
  builds({ XDG_CACHE_HOME: caches });
  assert.deepEqual(listTree(caches), []);
});
