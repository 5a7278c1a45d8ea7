import assert from 'node:assert/strict';
import { test } from 'node:test';
import { refusePushes } from '../support/remote.ts';
import { LINKS, PARENTS, REPORT, SINGLE, STRICT, startBranch } from '../support/runs.ts';

const FINAL = 'error publish/irreversible';
const SMALL = { ...REPORT, '.index.html': LINKS };

test("single-commit stops before it destroys someone's file, even one that it has squashed", () => {
  const { put, refused, theirs, paths } = startBranch();
  put('', SMALL);
  theirs({ 'previews/1/a.html': '', CNAME: 'example.org' });
  assert.match(refused(FINAL, '', SMALL, SINGLE, '--fail-on=never').message, /: previews\/1\/a\.html$/);
  for (const flags of [['--keep=/previews/'], ['--keep=/previews/', '--cname=example.org']])
    put('', SMALL, SINGLE, ...flags);
  put('runs/1', SMALL, SINGLE);
  refused(FINAL, '', SMALL, SINGLE, '--keep=/preview/');
  refused(FINAL, '', { ...SMALL, 'previews/1/a.html': 'ours' }, SINGLE, '--keep=/previews/');
  const { problems } = put('', SMALL, SINGLE, '--overwrite');
  assert.deepEqual(
    problems.map(({ code }) => code),
    ['publish/replaced'],
  );
  assert.doesNotMatch(problems[0].hint, /restore|[\da-f]{40}/);
  assert.ok(!paths().includes('previews/1/a.html'));
});

test('what keep has held of earlier publishes is not deleted in silence', () => {
  const { put, refused } = startBranch();
  for (const version of [1, 2]) put('', { ...SMALL, [`v${version}.zip`]: '' }, '--keep=*.zip');
  const site = { ...SMALL, 'v3.zip': '' };
  assert.match(refused(FINAL, '', site, SINGLE).message, /: v1\.zip$/);
  assert.deepEqual(put('', { ...site, 'v1.zip': 'again' }, SINGLE, '--keep=*.zip').told, []);
  assert.deepEqual(put('', site).told, ['notice publish/not-kept']);
});

test("someone's file is named when it is replaced behind a commit of ours", () => {
  const { put, theirs } = startBranch();
  put('', SMALL);
  theirs({ 'report.txt': 'corrected' });
  put('runs/1', SMALL);
  assert.match(put('', SMALL).problems[0].message, /: report\.txt$/);
});

test('an empty site gets a warning if it replaces one with entries, and stops under single-commit', () => {
  for (const [full, empty] of [
    [REPORT, {}],
    [{ 'index.html': 'Coverage' }, { 'index.d': 'Commit 1', 'unit/': '' }],
    [{ 'a.link': 'https://example.net/' }, { CNAME: 'example.org', '.nojekyll': '' }],
    [REPORT, { 'my.css': '', 'my.css.d': '', 'favicon.png': '', 'favicon.png.d': '' }],
    [SMALL, { ...SMALL, '.makeindexignore': '*' }],
  ]) {
    const { put, refused } = startBranch();
    put('', full);
    refused('error output/empty-site', '', empty, SINGLE, '--overwrite');
    refused('warning output/empty-site', '', empty, STRICT);
    assert.deepEqual(put('', empty).told, ['warning output/empty-site']);
    assert.deepEqual(put('', empty, SINGLE, STRICT).told, ['notice output/empty-site']);
  }
});

test('empty runs never make keep-last delete one that has entries, then or later', () => {
  const { put, foldersIn } = startBranch();
  const add = (number, files) =>
    put(`runs/${number}`, { '.index.html': LINKS, ...files }, '--keep-last=2', SINGLE, STRICT);
  for (const [number, files] of [[1, REPORT], [2, REPORT], [3], [4]]) add(number, files);
  assert.deepEqual(foldersIn('runs'), ['1', '2', '3', '4']);
  add(5, REPORT);
  assert.deepEqual(foldersIn('runs'), ['2', '4', '5']);
});

test('keep-last deletes only runs that were published with it, or that are named like the new one', () => {
  const { put, foldersIn } = startBranch();
  const unlike = ['41', 'docs', 'latest', 'v1.0'];
  for (const name of [...unlike, 'pr-7', 'at-9f3c2ab']) put(name, SMALL);
  put('topic', SMALL, '--keep-last=9');
  assert.match(put('pr-12', SMALL, '--keep-last=1', SINGLE).problems[0].message, /^deleted pr-7, topic from/);
  put('at-0d41e77c', SMALL, '--keep-last=1', SINGLE);
  assert.deepEqual(foldersIn(''), [...unlike, 'at-0d41e77c'].sort());
});

test('keep-last mends the list of the runs that it deletes, even without index-parents', () => {
  const { put, page, linksOn } = startBranch();
  for (const number of [1, 2]) put(`runs/${number}`, SMALL, PARENTS);
  put('runs/3', SMALL, '--keep-last=2');
  assert.deepEqual(linksOn('runs/index.html'), ['../', '2/', '3/']);
  assert.doesNotMatch(page('newsfeed.rss'), /runs\/1\//);
});

test('a warning names what is excluded and held by keep, for as long as it is there', () => {
  const { put, refused, theirs } = startBranch();
  const site = { 'files/pay.md': 'pay', 'files/ok.txt': '' };
  const flags = ['--keep=/files/', '--exclude=pay.*', STRICT];
  put('www', site, '--keep=/files/');
  theirs({ 'www/files/pay.pdf': 'of another tool' });
  for (const files of [site, { 'files/ok.txt': '' }]) {
    const { message } = refused('warning output/still-public', 'www', files, ...flags);
    assert.match(message, /: www\/files\/pay\.md, www\/files\/pay\.md\.html$/);
  }
  theirs({ 'www/files/pay.md': null, 'www/files/pay.md.html': null });
  assert.deepEqual(put('www', site, ...flags).told, []);
});

test('an excluded file that keep held goes once keep lets it, even under single-commit', () => {
  const { put, paths } = startBranch();
  const site = { ...SMALL, 'pay.csv': '' };
  for (const flags of [['--keep=*.csv'], ['--keep=*.csv', '--exclude=pay.csv'], ['--exclude=pay.csv']])
    put('', site, SINGLE, ...flags);
  assert.ok(!paths().includes('pay.csv'));
});

test("someone's kept file gets that warning only if it has the excluded file's bytes", () => {
  const { attempt, theirs } = startBranch();
  theirs({ 'same.csv': 'pay', 'other.csv': 'theirs' });
  const { problems } = attempt(
    '',
    { ...SMALL, 'same.csv': 'pay', 'other.csv': 'pay' },
    '--keep=*.csv',
    '--exclude=*.csv',
  );
  assert.deepEqual(
    problems.map(({ severity, message }) => `${severity} ${message.split(': ').at(-1)}`),
    ['warning same.csv', 'notice other.csv'],
  );
});

test('a notice names the earlier runs that have what this one excludes', () => {
  const { put } = startBranch();
  const site = { ...SMALL, 'pay.csv': '' };
  put('runs/1', site);
  const { told, problems } = put('runs/2', site, '--exclude=pay.csv', STRICT);
  assert.deepEqual(told, ['notice output/still-public']);
  assert.match(problems[0].message, /: runs\/1\/pay\.csv$/);
});

test('a push that is refused for a secret names its place, and offers no way round', () => {
  const { put, refused, bare } = startBranch();
  put('', SMALL);
  refusePushes(
    bare,
    `error: GH013: Repository rule violations found for refs/heads/gh-pages.
- GITHUB PUSH PROTECTION
  - Push cannot contain secrets
    - commit: 8728dbe
      path: logs/build.txt:4
  (?) To push, remove secret from commit(s) or follow this URL to allow the secret.
  https://github.example/security/secret-scanning/unblock-secret/1`,
  );
  const { message, hint } = refused('error publish/secret-found', '', { ...SMALL, b: '' });
  assert.match(message, /: logs\/build\.txt:4$/);
  assert.doesNotMatch(message + hint, /bypass|unblock|allow/);
});
