import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Finder } from '../../src/features/not-found/browser/finder.ts';
import { followMoves } from '../../src/git/moves.ts';
import { commit, git, makeRepository } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { pathsOn, pushTo, show } from '../support/remote.ts';
import { succeed } from '../support/runner.ts';
import { BASE, POSIX, render, renderClean } from '../support/site.ts';
import { makeTree, readText } from '../support/tree.ts';
import { filesNamed, move, movedSite, textOf } from './moved-site.ts';

const SCRIPT = 'makeindex-assets/not-found.js';
const mirror = (options) => ({ baseUrl: BASE, out: join(makeTree(), 'out'), metadata: false, ...options });
const finderIn = (script) => new Finder(JSON.parse(/ = (.*);$/m.exec(script)[1]));
const finderOf = async (root) => finderIn((await renderClean(root, mirror()))[SCRIPT]);

test('the page needs the theme, a base URL and an output folder', async () => {
  const has = async (files, options) => '404.html' in (await renderClean(files, mirror(options)));
  assert.equal(await has({ a: '' }), true);
  assert.equal(await has({ a: '' }, { baseUrl: undefined }), false);
  assert.equal(await has({ a: '' }, { out: undefined }), false);
  assert.equal(await has({ '.index.html': '@(files){@(filename)}' }), false);
});

test("an author's own page stays, in the root and in the output folder", async () => {
  const options = mirror({ write: true, overwrite: true });
  await render({ '404.html': 'Mine' }, options);
  assert.equal(readText(options.out, '404.html'), 'Mine');

  const out = makeTree({ '404.html': 'Mine' });
  assert.ok((await render({ a: '' }, mirror({ write: true, out }))).ok);
  assert.equal(readText(out, '404.html'), 'Mine');
});

test('moves are followed, and no old or unlisted name is written', POSIX, async () => {
  const out = await renderClean(movedSite(), mirror({ previews: true }));
  assert.doesNotMatch(out['404.html'] + out[SCRIPT].split('\n')[1], /was|secret/);
  const finder = finderIn(out[SCRIPT]);
  const moves = {
    'was-first.txt': 'papers/last.txt',
    'was-second.txt': 'papers/last.txt',
    'was-edited.txt': 'edited.txt',
    'was-old': 'archive/new/',
    'was-old/index.html': 'archive/new/',
    'was-middle/deep/': 'archive/new/deep/',
    'was-old/deep/b.txt': 'archive/new/deep/b.txt',
    'was e\u0301 #1%.txt': 'now ü?&<b>.txt',
    'was-guide.md.html': 'guide.md.html',
    'was-about': 'about/',
    'was-public.txt': undefined,
    'was-old/never.txt': undefined,
    constructor: undefined,
  };
  for (const [from, to] of Object.entries(moves)) assert.equal(finder.newPath(from), to, from);
});

test('a name that is used again, swapped or deleted leads to the right file or to none', () => {
  const follow = (oldestFirst, now) =>
    Object.fromEntries(
      followMoves(oldestFirst.map((moves) => new Map(Object.entries(moves))).reverse(), (path) =>
        now.includes(path),
      ),
    );
  assert.deepEqual(follow([{ a: 'b' }, { b: 'a' }], ['a']), { b: 'a' });
  assert.deepEqual(follow([{ a: 'b' }, { b: 'c' }], ['b', 'c']), { a: 'c' });
  assert.deepEqual(follow([{ a: 'b' }, { a: 'c' }], ['b', 'c']), { a: 'c' });
  assert.deepEqual(follow([{ a: 'b' }, { b: 'c', c: 'b' }], ['b', 'c']), { a: 'c' });
  assert.deepEqual(follow([{ a: 'b' }, { b: undefined }], []), {});
  assert.deepEqual(follow([{ a: 'b' }, { a: undefined }], ['b']), {});
  // A folder that was split, or mostly deleted, has no one new address.
  assert.deepEqual(follow([{ 'd/a': 'e/a', 'd/b': 'f/b' }], ['e/', 'f/']), {});
  assert.deepEqual(follow([{ 'd/a': 'e/a', 'd/b': undefined, 'd/c': undefined }], ['e/']), {});
  assert.deepEqual(follow([{ 'd/a': 'e/a' }, { 'd/b': undefined }], ['e/']), { 'd/': 'e/' });
});

test('a root below the top of a repository follows moves on a merged branch, but not unrelated empty files', async () => {
  const repository = makeRepository({ ...filesNamed('w[w]/a.txt', 'outside.txt'), 'w[w]/empty': '' });
  git(repository, ['switch', '-c', 'side']);
  move(repository, { 'w[w]/a.txt': 'w[w]/b.txt', 'outside.txt': 'w[w]/inside.txt' });
  git(repository, ['switch', 'main']);
  rmSync(join(repository, 'w[w]/empty'));
  commit(repository, { 'w[w]/blank': '' });
  git(repository, ['merge', 'side', '-m', 'Merge']);
  const finder = await finderOf(join(repository, 'w[w]'));
  assert.deepEqual(
    ['a.txt', 'outside.txt', 'empty'].map((path) => finder.newPath(path)),
    ['b.txt', undefined, undefined],
  );
});

test('the nearest names and folder are offered', async () => {
  const finder = await finderOf({
    ...filesNamed('Papers/Report.pdf', 'Papers/a.txt', 'Papers/2024/tide tables.csv', 'Papers/draft.txt'),
    'Papers/draft.txt.d': '',
  });
  const offers = {
    'papers/REPORT.PDF': [['Papers/Report.pdf'], 'Papers/'],
    'Papres/Reprot.pdf': [['Papers/Report.pdf'], ''],
    'Papers/Report.docx': [['Papers/Report.pdf'], 'Papers/'],
    'Papers/Report.pdf).': [['Papers/Report.pdf'], 'Papers/'],
    'Papers/2024/tide_tables.csv': [['Papers/2024/tide tables.csv'], 'Papers/2024/'],
    'Papers/2024/x/y/report.pdf': [['Papers/Report.pdf'], 'Papers/2024/'],
    'Papers/b.txt': [[], 'Papers/'],
    'Papers/Draft.txt': [[], 'Papers/'],
    'papers/index.html': [['Papers/'], ''],
  };
  for (const [asked, expected] of Object.entries(offers))
    assert.deepEqual([finder.nearestNames(asked), finder.nearestFolder(asked)], expected, asked);
});

test('a mistyped address of a Markdown page is offered the page', async () => {
  const out = await renderClean(filesNamed('notes/week-2.md'), mirror({ previews: true }));
  for (const asked of ['notes/week2.md.html', 'notes/Week-2.md.html', 'week-2.md.html'])
    assert.deepEqual(finderIn(out[SCRIPT]).nearestNames(asked), ['notes/week-2.md.html'], asked);
});

test("the Action's shallow checkout knows moves, also of a file that was edited", async (t) => {
  const github = await startGitHub(t, filesNamed('a.txt', 'b.txt'));
  const { source } = github.repository;
  move(source, { 'a.txt': 'c.txt', 'b.txt': 'd.txt' }, { 'd.txt': `${textOf('b.txt')}More\n` });
  commit(source, { 'd.txt': 'Rewritten' });
  git(source, ['push', 'origin', 'main']);
  const { outputs, codes } = await succeed(github, { inputs: { publish: 'none' } });
  const finder = finderIn(readText(outputs.path, SCRIPT));
  assert.deepEqual([finder.newPath('a.txt'), finder.newPath('b.txt'), codes], ['c.txt', 'd.txt', []]);
});

test("a branch gets the page unless it keeps someone's own, and a commit in place gets none", async (t) => {
  const github = await startGitHub(t, filesNamed('a.txt'));
  const { bare } = github.repository;
  const publish = (inputs) => succeed(github, { inputs: { publish: 'commit', 'base-url': BASE, ...inputs } });
  await publish({ branch: 'gh-pages' });
  assert.match(show(bare, 'gh-pages', '404.html'), /Not found/);
  const keeping = { branch: 'gh-pages', keep: '404.html' };
  await publish({ ...keeping, title: 'Renamed' });
  assert.match(show(bare, 'gh-pages', '404.html'), /Renamed/);
  pushTo(bare, 'gh-pages', { '404.html': 'Mine' });
  await publish(keeping);
  assert.equal(show(bare, 'gh-pages', '404.html'), 'Mine');

  await publish({});
  const pages = pathsOn(bare, 'main').filter((path) => path.endsWith('.html'));
  assert.deepEqual(pages, ['index.html']);
});
