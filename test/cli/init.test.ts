import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { optionName } from '../../src/options/row.ts';
import { BUILD_OPTIONS } from '../../src/options/table.ts';
import { makeIndex, project } from '../support/bundle.ts';
import { makeRepository } from '../support/git.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const SITE = { 'a.txt': 'A', 'a.txt.news': '2024-01-02\nNews', 'sub/b.txt': 'B' };

function run(args, cwd) {
  const result = makeIndex(args, { cwd });
  assert.equal(result.status, 0, result.stderr);
  return result;
}

function built(root, ...flags) {
  const out = join(makeTree(), 'out');
  run([root, '--out', out, ...flags]);
  const { '.makeindex-manifest': _, ...site } = readTree(out);
  return site;
}

for (const flags of [
  [],
  ['--base-url', 'https://example.org/x/', '--title', 'No: #1', '--exclude', '*.bak', '--no-metadata'],
  ['--hidden', '--feed-limit', '3'],
]) {
  test(`the site builds the same after init ${flags.join(' ')}`, () => {
    const root = makeTree({ ...SITE, 'old.bak': '' });
    const before = built(root, ...flags);
    run(['init', ...flags], root);
    for (const [name, feature] of [
      ['index.html', 'theme'],
      ['sitemap.xml', 'sitemap'],
      ['newsfeed.rss', 'feed'],
    ])
      assert.equal(readText(root, `.${name}`), readText(project, 'src/features', feature, 'static', name));
    assert.deepEqual(built(root), before);
  });
}

test('the config names every option, and each default can be switched on as it stands', () => {
  const root = join(makeTree(), 'new');
  run(['init', root]);
  writeTree(root, SITE);
  const config = readText(root, '.makeindex.yml');
  assert.equal(parse(config), null);
  for (const key of Object.keys(BUILD_OPTIONS)) assert.ok(config.includes(`\n# ${optionName(key)}:`), key);
  const before = built(root);
  writeTree(root, { '.makeindex.yml': config.replace(/^# (?=[a-z-]+: [.a-z])/gm, '') });
  assert.equal(parse(readText(root, '.makeindex.yml')).sort, 'natural');
  assert.deepEqual(built(root), before);
});

test('paths are recorded from the root, and one outside it is refused', () => {
  const cwd = makeTree({ 'site/own.css': '' });
  const refused = makeIndex(['init', 'site', '--out', 'public'], { cwd });
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /out must be a path inside the root/);
  assert.deepEqual(listTree(cwd), ['site/own.css']);

  run(['init', 'site', '--out', 'site/public', '--css', 'site/own.css', '-ii', '.theme/page.html'], cwd);
  assert.deepEqual(parse(readText(cwd, 'site/.makeindex.yml')), {
    out: 'public',
    css: 'own.css',
    'input-index': '.theme/page.html',
  });
  assert.match(readText(cwd, 'site/.theme/page.html'), /^<!DOCTYPE/);
});

test('init overwrites nothing, and adds no template beside one of the root', () => {
  const files = {
    '.index.html': 'mine',
    '.makeindex.yml': 'title: Mine',
    '.github/workflows/site.yml': 'mine',
  };
  const root = makeRepository(files);
  const { stdout, stderr } = run(['init', '--workflow', '--title', 'Other'], root);
  assert.deepEqual(readTree(root), files);
  assert.match(stdout, /Kept \.index\.html/);
  assert.match(stderr, /did not write \.sitemap\.xml or \.newsfeed\.rss/);
  assert.match(stderr, /did not get title/);
});

test('the workflow goes into the repository, and names a root that is a subfolder', () => {
  const repository = makeRepository({ 'docs/a $&/a.txt': '' });
  const inputs = () =>
    Object.values(parse(readText(repository, '.github/workflows/site.yml')).jobs).map(
      ({ steps }) => steps.at(-1).with,
    );
  const { stdout } = run(['init', 'docs/a $&', '--workflow', '--format', 'json'], repository);
  assert.equal(JSON.parse(stdout).created.length, 5);
  assert.deepEqual(inputs(), [{ root: 'docs/a $&' }, { root: 'docs/a $&' }]);

  fs.rmSync(join(repository, '.github'), { recursive: true });
  run(['init', '--workflow'], repository);
  assert.deepEqual(inputs(), [undefined, undefined]);
});

test('a failure leaves nothing behind, and nothing is written through a link', () => {
  const [root, elsewhere] = [makeRepository(SITE), makeTree()];
  fs.symlinkSync(elsewhere, join(root, '.github'), 'junction');
  const { status, stderr } = makeIndex(['init', root, '--workflow']);
  assert.equal(status, 1);
  assert.match(stderr, /init\/through-link/);
  assert.deepEqual([listTree(root), listTree(elsewhere)], [Object.keys(SITE), []]);
});

test('init succeeds beside a misnamed config, names it, and writes no empty second one', () => {
  for (const name of ['.makeindex.yaml', 'makeindex.yml']) {
    const root = makeTree({ [name]: 'title: T' });
    assert.match(run(['init', root]).stderr, /config\/misnamed/);
    assert.deepEqual(listTree(root), ['.index.html', name, '.newsfeed.rss', '.sitemap.xml'].sort());
  }
});
