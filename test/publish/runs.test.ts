import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeClone, publish, startPublishing } from '../support/clone.ts';
import { commit, git } from '../support/git.ts';
import { lastChanges, pathsOn, pushTo, show, tip } from '../support/remote.ts';
import { BRANCH, deadLinks, PARENTS, REPORT, SINGLE } from '../support/runs.ts';
import { writeTree } from '../support/tree.ts';

const LISTING = '@(files){@(filename)|@(lastday)|@(filebytes)|@(filesummary)\n}';

/** Publishes to a folder of the branch, which must work. */
function addRun(clone, folder, flags = [], day = undefined) {
  const env = day ? { SOURCE_DATE_EPOCH: String(Date.parse(day) / 1000) } : {};
  const run = publish(clone, ['--branch', BRANCH, '--target-folder', folder, ...flags], env);
  assert.equal(run.status, 0, run.stdout + run.stderr);
  return run;
}

const page = (bare, path) => show(bare, BRANCH, path);
const rows = (bare, path) =>
  page(bare, path)
    .split('\n')
    .filter((row) => row && !row.startsWith('..'));
const names = (bare, path) => rows(bare, path).map((row) => row.split('|')[0]);
const foldersIn = (bare, folder) =>
  git(bare, ['ls-tree', '-d', '--name-only', `${BRANCH}:${folder}`]).split('\n');
const all = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

test('parent pages list each run with its own date and description, and all else that is there', () => {
  const { clone, bare } = makeClone({ ...REPORT, '.index.html': LISTING });
  pushTo(bare, BRANCH, { 'runs/notes.d': 'seven b', 'previews/1/a.html': '' }, '2023-05-06T00:00:00Z');
  commit(clone, { 'index.d': 'First, with <a href="report.txt">a report</a>' });
  addRun(clone, 'runs/9', [PARENTS], '2024-03-01');
  commit(clone, { 'index.d': 'Second' });
  assert.deepEqual(addRun(clone, 'runs/10', [PARENTS], '2024-04-01').codes, []);
  assert.deepEqual(rows(bare, 'runs/index.html'), [
    '9|2024-03-01||First, with <a href="9/report.txt">a report</a>',
    '10|2024-04-01||Second',
    'notes.d|2023-05-06|7|',
  ]);
  assert.deepEqual(rows(bare, 'index.html'), ['previews|2023-05-06||', 'runs|2024-04-01||']);
  const feed = page(bare, 'newsfeed.rss');
  const base = 'https://group.example/files/';
  assert.deepEqual(all(feed, /<link>(.*?)</g), [base, `${base}runs/10/`, `${base}runs/9/`]);
  assert.ok(feed.includes(`${base}runs/9/report.txt`));
  assert.ok(!pathsOn(bare, BRANCH).includes('previews/index.html'));
  assert.equal(addRun(clone, 'runs/10', [PARENTS], '2024-04-01').changed, false);
  git(bare, ['fsck', '--strict']);
});

test('in the built-in theme, breadcrumbs lead up from a run, and every link works', () => {
  const { clone, bare } = makeClone({ 'logs/a.txt': '', '.makeindex.yml': 'title: Reports\n' });
  addRun(clone, 'nightly/1', [PARENTS]);
  assert.deepEqual(addRun(clone, 'runs/a b#1', [PARENTS, '--title', 'Run <1>']).codes, []);
  const crumbs = /class="crumbs".*?<\/nav>/s.exec(page(bare, 'runs/a b#1/logs/index.html'))[0];
  assert.deepEqual(all(crumbs, /href="(.*?)<\/a>/g), [
    '../../../">Reports',
    '../../">runs',
    '../">Run &lt;1&gt;',
  ]);
  assert.match(page(bare, 'runs/index.html'), /Run &lt;1&gt;/);
  for (const path of ['', 'runs/', 'nightly/', 'runs/a b#1/'])
    assert.deepEqual(deadLinks(bare, `${path}index.html`), [], path);
  assert.equal(all(page(bare, 'newsfeed.rss'), /(<item>)/g).length, 2);
  assert.equal(addRun(clone, 'runs/a b#1', [PARENTS, '--title', 'Run <1>']).changed, false);
});

test("a template's style sheet and icons still show on the parent pages", () => {
  const template = '<link href="@(root){/}site.css" rel="stylesheet">@(files){<img src="@(fileicon)">}';
  const { clone, bare } = makeClone({ '.index.html': template, 'site.css': '', 'dir.svg': '<svg/>' });
  addRun(clone, 'runs/1', [PARENTS]);
  assert.deepEqual(all(page(bare, 'index.html'), /(?:href|src)="(.*?)"/g), [
    'runs/1/site.css',
    'runs/1/dir.svg',
  ]);
  assert.deepEqual(deadLinks(bare, 'runs/index.html'), []);
});

test('base-url may name the top or the run, and a docs folder may be all that is served', () => {
  const { clone, bare } = makeClone(REPORT);
  for (const [folder, given, top] of [
    ['runs/1', 'https://example.org/site', ''],
    ['runs/2', 'https://example.org/site/runs/2/', ''],
    ['docs/runs/3', 'https://example.org/site/runs/3/', 'docs/'],
  ]) {
    addRun(clone, folder, [PARENTS, '--base-url', given]);
    const address = `>https://example.org/site/${folder.slice(top.length)}/<`;
    assert.ok(page(bare, `${folder}/sitemap.xml`).includes(address), folder);
    assert.ok(page(bare, `${top}newsfeed.rss`).includes(address), folder);
  }
  assert.ok(pathsOn(bare, BRANCH).includes('docs/.nojekyll'));
});

test("someone's own parent page is kept, and so is one of ours that they have edited", () => {
  const { clone, bare } = makeClone(REPORT);
  pushTo(bare, BRANCH, { 'index.htm': 'by hand' });
  assert.deepEqual(addRun(clone, 'runs/1', [PARENTS]).codes, ['publish/parent-kept']);
  const edited = `${page(bare, 'runs/index.html')}<p>mine</p>`;
  pushTo(bare, BRANCH, { 'runs/index.html': edited });
  const { problems } = addRun(clone, 'runs/2', [PARENTS, '--overwrite']);
  assert.match(problems[0].message, /kept index\.htm, runs\/index\.html/);
  assert.deepEqual(
    [page(bare, 'runs/index.html'), pathsOn(bare, BRANCH).includes('index.html')],
    [edited, false],
  );
  assert.match(page(bare, 'newsfeed.rss'), /runs\/2\//);
});

test('runs and a site at the top live side by side', () => {
  const { clone, bare } = makeClone({ ...REPORT, 'unlisted.txt': '', 'unlisted.txt.d': '' });
  addRun(clone, '.');
  addRun(clone, 'runs/1', [PARENTS]);
  assert.deepEqual(
    lastChanges(bare, BRANCH).filter((change) => !change.startsWith('A ')),
    [],
  );
  assert.match(page(bare, 'runs.rss'), /runs\/1\//);
  assert.doesNotMatch(page(bare, 'makeindex-assets-2/search.js'), /unlisted/);

  assert.equal(addRun(clone, '.', ['--keep', 'runs/']).changed, false);
  addRun(clone, 'runs/2', [PARENTS]);
  assert.match(page(bare, 'runs/index.html'), /href="1\/".*href="2\/"/s);
  assert.deepEqual(deadLinks(bare, 'runs/index.html'), []);
});

test('keep leaves what matches, however the pattern is spelt, and the site wins a path', () => {
  const { clone, bare } = makeClone({ '.index.html': LISTING, 'a.pdf': 'new', clash: '' });
  const kept = ['b/x', 'c/d/x', 'e/x', 'f/x', 'g/x', 'old.pdf', 'pr/1/index.html'];
  const others = ['a.pdf', 'clash/x.pdf', 'pr/stale.tmp', 'stale.txt'];
  pushTo(bare, BRANCH, Object.fromEntries([...kept, ...others].map((path) => [`www/${path}`, 'old'])));
  const patterns = ['*.pdf', '/www/pr/*\n!*.tmp', './b', 'c\\d', 'e/, f/', '- "g"'];
  addRun(
    clone,
    'www',
    patterns.map((pattern) => `--keep=${pattern}`),
  );
  const expected = [...kept, 'a.pdf', 'clash', 'index.html', 'second.txt'].map((path) => `www/${path}`);
  assert.deepEqual(pathsOn(bare, BRANCH), ['.nojekyll', ...expected.sort()]);
  assert.equal(page(bare, 'www/a.pdf'), 'new');
  const mistyped = addRun(clone, 'www', ['--keep', 'typo/']);
  assert.deepEqual(mistyped.codes, ['publish/not-kept', 'publish/replaced']);
  assert.match(mistyped.problems[1].message, /: www\/b\/x, .* and 2 more$/);
});

test('keep-last deletes the runs that were published first, names them, and spares all else', () => {
  const { clone, bare } = makeClone({ ...REPORT, '.index.html': LISTING });
  pushTo(bare, BRANCH, { 'runs/theirs/index.html': '' });
  // These builds keep no record, so only the history knows of them.
  for (const name of ['9', '8', '7', '6']) addRun(clone, `runs/${name}`);
  pushTo(bare, BRANCH, { 'runs/8/note.txt': '' });
  const flags = [PARENTS, '--keep-last', '2', '--keep', '7/'];
  assert.match(addRun(clone, 'runs/3', flags).problems[0].message, /^deleted runs\/9 from/);
  const { problems } = addRun(clone, 'runs/2', [...flags, '--keep', '6/report.txt']);
  assert.match(problems[0].message, /^deleted runs\/6 \(but for its kept files\) from/);
  assert.match(addRun(clone, 'runs/1', flags).problems[0].message, /^deleted runs\/3 from/);
  const left = ['1', '2', '6', '7', '8', 'theirs'];
  assert.deepEqual([foldersIn(bare, 'runs'), names(bare, 'runs/index.html')], [left, left]);
  assert.doesNotMatch(page(bare, 'newsfeed.rss'), /runs\/[369]\//);
});

test('keep-last takes neither the folders of a site nor a folder of runs for a run', () => {
  const { clone, bare } = makeClone();
  addRun(clone, '.');
  addRun(clone, 'nightly/1');
  addRun(clone, 'v1', ['--keep-last', '1']);
  addRun(clone, 'v2', ['--keep-last', '1']);
  assert.deepEqual(foldersIn(bare, ''), ['nightly', 'sub', 'v2']);
  assert.doesNotMatch(page(bare, '.makeindex-runs'), /v2|nightly/);
});

test('single-commit leaves one commit, in which kept files, their dates and whose they are survive', () => {
  const { clone, bare } = makeClone({ ...REPORT, '.index.html': LISTING });
  pushTo(bare, BRANCH, { 'runs/old/index.html': '' }, '2022-01-01T00:00:00Z');
  pushTo(bare, BRANCH, { 'runs/log.txt': 'log' }, '2022-02-02T00:00:00Z');
  addRun(clone, 'runs/1');
  addRun(clone, '.', [SINGLE, '--keep', 'runs']);
  addRun(clone, 'runs/2', [SINGLE], '2024-05-05');
  const flags = [SINGLE, PARENTS, '--keep-last', '2'];
  addRun(clone, 'runs/3', flags, '2024-06-06');
  assert.deepEqual(rows(bare, 'runs/index.html'), [
    '2|2024-05-05||',
    '3|2024-06-06||',
    'old|2022-01-01||',
    'log.txt|2022-02-02|3|',
  ]);
  assert.equal(git(bare, ['rev-list', '--count', BRANCH]), '1');
  assert.equal(addRun(clone, 'runs/3', flags, '2024-06-06').changed, false);
  git(bare, ['fsck', '--strict']);
});

test('single-commit shortens the history of a site that has not changed, and adds no file', () => {
  const { clone, bare } = makeClone();
  pushTo(bare, BRANCH, { old: '' });
  addRun(clone, '.');
  const tree = tip(bare, `${BRANCH}^{tree}`);
  assert.equal(addRun(clone, '.', [SINGLE]).changed, true);
  assert.deepEqual([git(bare, ['rev-list', '--count', BRANCH]), tip(bare, `${BRANCH}^{tree}`)], ['1', tree]);
});

for (const flags of [[PARENTS], [PARENTS, SINGLE]]) {
  test(`eight jobs at once all end up in the index, with ${flags.join(' ')}`, async () => {
    const { clone, bare } = makeClone({ ...REPORT, '.index.html': LISTING });
    const jobs = [...'12345678'];
    const runs = await Promise.all(
      jobs.map((job) =>
        startPublishing(clone, ['--branch', BRANCH, '--target-folder', `runs/${job}`, ...flags]),
      ),
    );
    assert.deepEqual(
      runs.flatMap(({ problems }) => problems),
      [],
    );
    assert.deepEqual([foldersIn(bare, 'runs'), names(bare, 'runs/index.html')], [jobs, jobs]);
    assert.equal(all(page(bare, 'newsfeed.rss'), /(<item>)/g).length, 8);
    assert.equal(git(bare, ['rev-list', '--count', BRANCH]), flags.includes(SINGLE) ? '1' : '8');
  });

  test(`a run needs none of the earlier runs' files, with ${flags.join(' ')}`, () => {
    const { clone, bare } = makeClone(REPORT);
    writeTree(clone, { 'data.bin': randomBytes(2 ** 20) });
    addRun(clone, 'runs/1', flags);
    fs.rmSync(join(clone, 'data.bin'));
    const [received, sent] = [join(bare, 'received.pack'), join(bare, 'sent.pack')];
    git(clone, ['config', 'remote.origin.receivepack', `tee '${sent}' | git receive-pack`]);
    const run = publish(clone, ['--branch', BRANCH, '--target-folder', 'runs/2', ...flags], {
      GIT_TRACE_PACKFILE: received,
    });
    assert.equal(run.changed, true, run.stdout);
    for (const pack of [received, sent]) assert.ok(fs.statSync(pack).size < 2 ** 18, pack);
    git(bare, ['fsck', '--strict']);
  });
}

test('a damaged record stops the publish', () => {
  const { clone, bare } = makeClone(REPORT);
  const before = pushTo(bare, BRANCH, { '.makeindex-runs': '<<<<<<< HEAD' });
  const { status, codes } = publish(clone, ['--branch', BRANCH, '--target-folder', 'runs/1', PARENTS]);
  assert.deepEqual([status, codes, tip(bare, BRANCH)], [1, ['publish/damaged-record'], before]);
});

test('options that cannot work together are wrong usage', () => {
  const { clone } = makeClone(REPORT);
  for (const [args, message] of [
    [[SINGLE], /single-commit needs a branch/],
    [['--keep', 'a'], /keep needs a branch/],
    [['--repository', 'origin'], /repository needs a branch/],
    [['--branch', BRANCH, PARENTS], /index-parents needs a target-folder/],
    [['--branch', BRANCH, '--target-folder', 'a', '--keep-last', '0'], /at least 1/],
  ]) {
    const { status, stdout, stderr } = publish(clone, args);
    assert.match(stdout + stderr, message);
    assert.equal(status, 2);
  }
});
