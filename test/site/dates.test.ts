import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from '../../src/index.ts';
import { cleanEnv } from '../support/bundle.ts';
import { commit, git, makeRepository } from '../support/git.ts';
import { BASE, feedTemplate, render, renderClean } from '../support/site.ts';
import { makeTree, readText, writeTree } from '../support/tree.ts';

const DAYS = '@(lastday):@(files){@(filename)=@(lastday)|}';
const LONG_NAME = 'ĉ'.repeat(100);
const on = (day) => `${day}T12:00:00Z`;
const touch = (path, day) => fs.utimesSync(path, new Date(on(day)), new Date(on(day)));

test('files have their commit dates, and a folder that of its newest source', async () => {
  const repository = makeRepository(
    { 'site/.index.html': DAYS, 'site/ĉ.md': '', 'site/a/old': '', 'site/b/x': '' },
    on('2020-01-01'),
  );
  commit(repository, { 'site/a/deep/new': '' }, on('2021-01-01'));
  commit(repository, { 'site/b/x.d': 'Text' }, on('2022-01-01'));
  const root = join(repository, 'site');
  await build({ root });
  commit(repository, { elsewhere: '' }, on('2023-01-01'));
  for (const setting of ['log.follow', 'diff.relative', 'log.showSignature'])
    git(repository, ['config', setting, 'true']);
  git(repository, ['config', 'log.showRoot', 'false']);
  writeTree(root, { untracked: '' });
  touch(join(root, 'untracked'), '2019-01-01');
  assert.equal(
    (await renderClean(root))['index.html'],
    '2022-01-01:a=2021-01-01|b=2022-01-01|ĉ.md=2020-01-01|untracked=2019-01-01|',
  );
  assert.match(
    (await renderClean(root, { sort: 'date', reverse: true }))['index.html'],
    /:b=.*\|a=.*\|ĉ\.md=.*\|untracked=/,
  );
});

/** `site/edited` and `site/ĉ…` change in each of many commits, whose log is far longer than a pipe holds. */
function longHistory() {
  const root = makeRepository(
    { 'site/.index.html': DAYS, 'site/edited': '', 'site/old': '' },
    on('2019-01-01'),
  );
  const change = (name, n) => `M 644 inline site/${name}\ndata ${String(n).length}\n${n}\n`;
  const commits = Array.from({ length: 4000 }, (_, n) => {
    const time = Date.parse(on('2020-01-01')) / 1000 + n;
    const parent = n === 0 ? 'from refs/heads/main^0\n' : '';
    return `commit refs/heads/main\ncommitter T <t@example.org> ${time} +0000\ndata 0\n${parent}${change('edited', n)}${change(LONG_NAME, n)}`;
  });
  execFileSync('git', ['fast-import', '--quiet'], { cwd: root, input: commits.join(''), env: cleanEnv() });
  git(root, ['reset', '--hard']);
  return root;
}

test('a long history is read as far back as the dates need, and no further', async () => {
  const repository = longHistory();
  const root = join(repository, 'site');
  const recent = `2020-01-01:${LONG_NAME}=2020-01-01|edited=2020-01-01|`;
  assert.equal((await renderClean(root))['index.html'], `${recent}old=2019-01-01|`);

  fs.rmSync(join(root, 'old'));
  const feed = makeTree({ rss: feedTemplate('<title>@(title)</title><pubDate>@(date)</pubDate>') });
  const changes = await render(root, { feed: 'changes', inputNewsfeed: join(feed, 'rss') });
  assert.match(changes.out['newsfeed.rss'], /edited<\/title><pubDate>Tue, 01 Jan 2019/);

  // Git would fail on reaching the first commit.
  const tree = git(repository, ['rev-parse', 'HEAD~4000^{tree}']);
  fs.rmSync(join(repository, '.git/objects', tree.slice(0, 2), tree.slice(2)), { force: true });
  assert.equal((await renderClean(root))['index.html'], recent);
  writeTree(root, { untracked: '' });
  assert.deepEqual((await render(root)).found, ['dates/no-git']);
});

test('a merge dates only what it changed itself', async () => {
  const root = makeRepository({ '.index.html': DAYS }, on('2020-01-01'));
  git(root, ['checkout', '-b', 'side']);
  commit(root, { side: '' }, on('2020-02-01'));
  git(root, ['checkout', 'main']);
  commit(root, { main: '' }, on('2020-03-01'));
  git(root, ['merge', '--no-commit', 'side']);
  commit(root, { merged: '' }, on('2020-04-01'));
  assert.equal(
    (await renderClean(root))['index.html'],
    '2020-04-01:main=2020-03-01|merged=2020-04-01|side=2020-02-01|',
  );
});

test('a shallow clone warns, unless the whole history is given', async () => {
  const origin = makeRepository({ '.index.html': DAYS, old: '' }, on('2020-01-01'));
  const head = commit(origin, { new: '' }, on('2021-01-01'));
  const clone = makeTree();
  git(clone, ['clone', '--depth=1', pathToFileURL(origin).href, '.']);
  assert.deepEqual((await render(clone)).found, ['dates/shallow-clone']);
  const out = await renderClean(clone, {
    fullHistory: async () => ({ gitDir: join(origin, '.git'), commit: head }),
  });
  assert.equal(out['index.html'], '2021-01-01:new=2021-01-01|old=2020-01-01|');
});

test('without commits, dates are modification times, and writing pages does not move them', async () => {
  const root = makeTree({ '.index.html': DAYS, 'a/f': '', 'empty/': '' });
  git(root, ['init']);
  touch(join(root, 'a/f'), '2018-05-06');
  assert.deepEqual((await build({ root })).problems, []);
  assert.equal(readText(root, 'index.html'), '2018-05-06:a=2018-05-06|empty=2018-05-06|');
  assert.equal((await build({ root })).written, 0);
});

test('the changes feed has the files that were added last, not those edited last', async () => {
  const root = makeRepository({ first: '1' }, on('2020-01-01'));
  commit(root, { 'a/second.zip': '2', 'a/second.zip.d': 'A <b>release</b>' }, on('2021-01-01'));
  commit(root, { third: '3', first: 'edited' }, on('2022-01-01'));
  const feed = (await renderClean(root, { feed: 'changes', feedLimit: 2, baseUrl: BASE, title: 'T' }))[
    'newsfeed.rss'
  ];
  assert.deepEqual(feed.match(/(?<=<(title|pubDate)>)[^<]*/g), [
    'T',
    'third',
    'Sat, 01 Jan 2022 12:00:00 GMT',
    'a/second.zip',
    'Fri, 01 Jan 2021 12:00:00 GMT',
  ]);
  assert.match(feed, /A &lt;b&gt;release/);
});
