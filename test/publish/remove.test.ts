import assert from 'node:assert/strict';
import { test } from 'node:test';
import { publish } from '../support/clone.ts';
import { branches } from '../support/remote.ts';
import { BRANCH, LINKS, PARENTS, REPORT, SINGLE, STRICT, startBranch } from '../support/runs.ts';

const REMOVE = '--remove';

test('remove takes one run down with no root, and mends the pages and the feed in their own look', () => {
  const { put, page, paths, linksOn, deadLinks } = startBranch();
  const run = {
    ...REPORT,
    '.index.html': `<title>@(sitetitle)</title><link href="@(root){/}site.css">${LINKS}`,
    '.makeindex.yml': 'title: Nightly\nreverse: true\n',
    'site.css': '',
  };
  for (const number of [1, 2, 3]) put(`runs/${number}`, run, PARENTS, '--base-url=https://example.net/');
  const removed = put('runs/3', undefined, REMOVE);
  assert.deepEqual([removed.changed, removed.told], [true, []]);
  assert.deepEqual(
    paths().filter((path) => path.startsWith('runs/3')),
    [],
  );
  assert.deepEqual(linksOn('runs/index.html'), ['../runs/2/site.css', '../', '2/', '1/']);
  assert.deepEqual(deadLinks('index.html'), []);
  assert.match(page('index.html'), /<title>Nightly</);
  assert.deepEqual(
    page('newsfeed.rss')
      .match(/(?<=<link>https:\/\/example\.net\/)runs[^<]*/g)
      .sort(),
    ['runs/1/', 'runs/2/'],
  );
});

test('with its last run a folder goes, and the top page and the feed stay', () => {
  const { put, page, paths } = startBranch();
  put('a/runs/1', REPORT, PARENTS);
  put('a/runs/1', undefined, REMOVE);
  assert.deepEqual(
    paths().filter((path) => path.startsWith('a/')),
    [],
  );
  for (const path of ['index.html', 'newsfeed.rss', 'makeindex-assets/search.js'])
    assert.doesNotMatch(page(path), /runs/, path);
});

test('remove succeeds if the run or the branch is gone, and then leaves even the history', () => {
  const { put, bare, commits } = startBranch();
  assert.deepEqual([put('runs/1', undefined, REMOVE).changed, branches(bare)], [false, ['main']]);
  for (const run of ['runs/1', 'runs/2']) put(run, REPORT);
  assert.equal(put('runs/1', undefined, REMOVE).changed, true);
  const again = put('runs/1', undefined, REMOVE, SINGLE, STRICT);
  assert.deepEqual([again.changed, again.told, commits()], [false, [], 3]);
});

test("remove leaves others' files, kept files and the runs further down, also once the history is gone", () => {
  const { put, theirs, paths } = startBranch();
  put('v1', { ...REPORT, 'edited.txt': '', 'pinned.zip': '' });
  put('v1/api', { ...REPORT, '.index.html': LINKS });
  theirs({ 'v1/note.txt': '', 'v1/edited.txt': 'theirs' });
  put('v2', REPORT, SINGLE);
  assert.deepEqual(put('v1', undefined, REMOVE, SINGLE, '--keep=*.zip').told, ['notice publish/not-removed']);
  assert.deepEqual(
    paths().filter((path) => path.startsWith('v1/')),
    ['v1/api/index.html', 'v1/api/report.txt', 'v1/edited.txt', 'v1/note.txt', 'v1/pinned.zip'],
  );
});

test('remove leaves a folder that is no run, with a warning', () => {
  const { put, refused } = startBranch();
  put('', { 'guide/a.txt': '' });
  put('runs/1', REPORT);
  for (const [folder, why] of [
    ['runs/', /holds runs/],
    ['guide', /part of a site/],
  ]) {
    assert.equal(put(folder, undefined, REMOVE).changed, false);
    assert.match(refused('warning publish/not-removed', folder, undefined, REMOVE, STRICT).message, why);
  }
});

test('remove needs a branch and a target folder, and does nothing for a merge request', () => {
  const { put, attempt, clone } = startBranch();
  put('runs/1', REPORT);
  for (const run of [attempt('', REPORT, REMOVE), attempt('./', REPORT, REMOVE), publish(clone, [REMOVE])]) {
    assert.equal(run.status, 2);
    assert.match(run.stdout, /remove needs a /);
  }
  assert.equal(attempt('.makeindex-runs', REPORT).status, 2);
  const run = publish(clone, [REMOVE, '--branch', BRANCH, '--target-folder=runs/1'], {
    CI_MERGE_REQUEST_IID: '1',
  });
  assert.deepEqual([run.status, run.changed, run.codes], [0, false, ['publish/pull-request']]);
});

test('remove mends the lists after a run was deleted by hand, in the look of the run that is left', () => {
  const { put, theirs, page, deadLinks } = startBranch();
  put('runs/1', REPORT, PARENTS);
  put('runs/2', { '.index.html': `<link href="@(root){/}site.css">${LINKS}`, 'site.css': '' }, PARENTS);
  theirs({ 'runs/2': null });
  assert.equal(put('runs/2', undefined, REMOVE).changed, true);
  assert.deepEqual([deadLinks('index.html'), deadLinks('runs/index.html')], [[], []]);
  assert.doesNotMatch(page('newsfeed.rss'), /runs\/2/);
  assert.equal(put('runs/2', undefined, REMOVE).changed, false);
});

test('the runs below a site that is removed get their lists, and keep their feed and assets', () => {
  const { put, paths, linksOn, deadLinks } = startBranch();
  put('docs', REPORT);
  put('docs/runs/1', REPORT, PARENTS, '--base-url=https://example.org/runs/1/');
  assert.deepEqual(put('docs', undefined, REMOVE).told, []);
  assert.ok(linksOn('docs/index.html').includes('runs/'));
  assert.deepEqual([deadLinks('docs/index.html'), deadLinks('docs/runs/index.html')], [[], []]);
  assert.deepEqual(
    paths().filter((path) => /^docs\/[^/]*(rss|\/search\.js)$/.test(path)),
    ['docs/makeindex-assets-2/search.js', 'docs/runs.rss'],
  );
});
