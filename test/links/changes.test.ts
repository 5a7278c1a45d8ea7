import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { makeIndex } from '../support/bundle.ts';
import { commit, git, makeRepository } from '../support/git.ts';
import { POSIX } from '../support/site.ts';
import { makeTree, readTree, writeTree } from '../support/tree.ts';
import { filesNamed, move, textOf } from './moved-site.ts';

function check(root, since, ...flags) {
  const { status, stdout, stderr } = makeIndex(['check', root, '--since', since, '--format=json', ...flags]);
  assert.equal(status, 0, stdout + stderr);
  return JSON.parse(stdout);
}

/** The lists that are not empty. */
function changesIn(root, since = 'main', ...flags) {
  const { changes, problems } = check(root, since, ...flags);
  assert.ok(changes, JSON.stringify(problems));
  const lists = {
    ...changes,
    added: changes.added.map(({ path, wasWithheld }) => (wasWithheld ? `${path}!` : path)),
    moved: changes.moved.map(({ from, to }) => `${from} > ${to}`),
  };
  return Object.fromEntries(
    Object.entries(lists).filter(([, list]) => Array.isArray(list) && list.length > 0),
  );
}

function onBranch(files) {
  const repository = makeRepository(files);
  git(repository, ['switch', '-c', 'work']);
  return repository;
}

test('files that are added, changed, moved and deleted are told, in text and in JSON', () => {
  const root = onBranch(filesNamed('same.txt', 'edit.txt', 'gone/a.txt', 'old/b.md', 'draft.txt'));
  fs.rmSync(join(root, 'gone'), { recursive: true });
  const edits = {
    'edit.txt': textOf('EDIT.txt'),
    'final.txt': `${textOf('draft.txt')}More\n`,
    'new.txt': 'New',
  };
  move(root, { old: 'new', 'draft.txt': 'final.txt' }, edits);
  const before = readTree(root);
  assert.deepEqual(changesIn(root, 'main', '--previews'), {
    added: ['new.txt'],
    changed: ['edit.txt'],
    moved: ['draft.txt > final.txt', 'old/ > new/', 'old/b.md > new/b.md'],
    removed: ['gone/', 'gone/a.txt'],
  });
  const { stdout } = makeIndex(['check', root, '--since', 'main', '--quiet']);
  assert.match(stdout, /Files that become public \(1\)\n {2}\+ new\.txt \(3 B\)\n/);
  assert.match(stdout, /The site takes \d+ KiB, under 1% of the 1 GB/);
  assert.deepEqual([readTree(root), git(root, ['status', '--porcelain'])], [before, '']);
});

test('a changed ignore file, config or sidecar shows what it lets out', () => {
  const root = onBranch({
    ...filesNamed('private/pay.csv', 'still/secret.txt', 'quiet.txt', 'loud.txt', 'notes.tmp', 'told.txt'),
    ...{
      '.makeindexignore': 'private/\nstill/\n',
      '.makeindex.yml': 'exclude: ["*.tmp"]',
      'quiet.txt.d': '',
    },
  });
  fs.rmSync(join(root, 'quiet.txt.d'));
  commit(root, {
    ...{
      '.makeindexignore': 'still/\n',
      '.makeindex.yml': 'title: T',
      'loud.txt.d': '',
      'told.txt.d': 'Words',
    },
    ...{ 'still/secret.txt': 'Changed', 'still/secret.txt.d': 'Changed' },
  });
  assert.deepEqual(changesIn(root), {
    added: ['notes.tmp!', 'private/pay.csv!'],
    listed: ['quiet.txt'],
    unlisted: ['loud.txt'],
    sidecars: ['.makeindex.yml', '.makeindexignore', 'loud.txt.d', 'quiet.txt.d', 'told.txt.d'],
  });
  assert.match(
    check(root, 'main').changes.added[1].wasWithheld,
    /^excluded: private\/ \(\.makeindexignore:1\)$/,
  );
});

test('a file that moves out of an excluded folder becomes public, and one that moves in vanishes', () => {
  const root = onBranch({ ...filesNamed('private/a.txt', 'b.txt'), '.makeindexignore': 'private/' });
  move(root, { 'private/a.txt': 'a.txt', 'b.txt': 'private/b.txt' });
  assert.deepEqual(changesIn(root), { added: ['a.txt'], removed: ['b.txt'] });
});

test('uncommitted work counts, later work on the base does not, and ignored files count only for rules', () => {
  const repository = makeRepository({
    ...filesNamed('www/a.txt', 'www/b.txt'),
    '.gitignore': 'made/\n*.log\n',
  });
  git(repository, ['branch', 'work']);
  commit(repository, { 'www/later.txt': 'Later' });
  git(repository, ['switch', 'work']);
  const root = writeTree(join(repository, 'www'), { 'made/x.bin': 'x', 'run.log': 'x' });
  const caveats = ['Git does not track 2 published files, so changes in those are not shown.'];
  assert.deepEqual(changesIn(root), { caveats });

  fs.renameSync(join(root, 'b.txt'), join(root, 'c.txt'));
  writeTree(repository, { 'www/a.txt': 'Edited', 'outside.txt': '', '.gitignore': 'made/\n' });
  assert.deepEqual(changesIn(root, 'main', '--gitignore'), {
    added: ['run.log'],
    changed: ['a.txt'],
    moved: ['b.txt > c.txt'],
  });
});

test('under gitignore, a changed .gitignore above the root cannot hide a change to the site', () => {
  const repository = onBranch({ 'www/a.txt': 'a', '.gitignore': '' });
  commit(repository, { '.gitignore': 'made/' });
  const root = writeTree(join(repository, 'www'), { 'made/x.bin': 'x' });
  assert.deepEqual(changesIn(root, 'main', '--gitignore'), { removed: ['made/', 'made/x.bin'] });
});

test('pages that were built in place and committed are not taken for files', () => {
  const root = makeRepository(filesNamed('a.txt', 'gone/b.txt'));
  const rebuild = () => assert.equal(makeIndex([root]).status, 0);
  rebuild();
  const base = commit(root, {});
  fs.rmSync(join(root, 'gone/b.txt'));
  commit(root, { 'new/c.txt': 'c' });
  const expected = { added: ['new/c.txt'], removed: ['gone/', 'gone/b.txt'] };
  assert.deepEqual(changesIn(root, base), expected);
  rebuild();
  commit(root, {});
  assert.deepEqual(changesIn(root, base), expected);
});

test('a root that the base lacks gets a caveat', () => {
  const repository = onBranch(filesNamed('www/a.txt'));
  move(repository, { www: 'site' });
  assert.deepEqual(changesIn(join(repository, 'site')), {
    added: ['a.txt'],
    caveats: ['The base has no folder site/, so every file shows as new.'],
  });
});

test('a link that leads somewhere new changes its address', POSIX, () => {
  const root = makeRepository({ 'v1/a.txt': '1', 'v2/a.txt': '2' });
  fs.symlinkSync('v1', join(root, 'latest'));
  const base = commit(root, {});
  fs.unlinkSync(join(root, 'latest'));
  fs.symlinkSync('v2', join(root, 'latest'));
  commit(root, {});
  assert.deepEqual(changesIn(root, base), { changed: ['latest/a.txt'] });
});

test('options that name files in the root mean the same for the base', () => {
  const root = onBranch({ 'page.tpl': '@(files){@(filename)}', 'a.txt': 'a', 'site/index.html': 'Old' });
  commit(root, { 'b.txt': 'b' });
  const flags = ['--input-index', join(root, 'page.tpl'), '--out', join(root, 'site'), '--overwrite'];
  assert.deepEqual(changesIn(root, 'main', ...flags), { added: ['b.txt'] });
});

test('a shallow clone fetches its base, and stays as it was', () => {
  const origin = makeRepository(filesNamed('a.txt', 'b.txt'));
  git(origin, ['config', 'uploadpack.allowFilter', 'true']);
  git(origin, ['branch', 'work']);
  const tip = commit(origin, { 'later.txt': 'Later' });
  git(origin, ['switch', 'work']);
  move(origin, { 'b.txt': 'c.txt' }, { 'a.txt': 'Edited' });
  const root = makeTree();
  git(root, ['clone', '--depth=1', '--branch=work', pathToFileURL(origin).href, '.']);
  const state = () => [git(root, ['count-objects', '-v']), git(root, ['show-ref'])];
  const before = state();
  for (const since of ['origin/main', 'HEAD~1', tip])
    assert.deepEqual(changesIn(root, since), { changed: ['a.txt'], moved: ['b.txt > c.txt'] }, since);
  assert.deepEqual(state(), before);
  assert.match(check(root, 'nowhere').problems.at(-1).message, /nowhere: it could not be fetched/);
});

test('without a base it says why, and the check goes on', () => {
  const broken = onBranch({ '.index.html': '@(nonsense)' });
  commit(broken, { '.index.html': 'Mended' });
  const untracked = writeTree(makeRepository({ a: '' }), { 'made/b': '' });
  const cases = [
    [makeTree({ a: '' }), 'main', /not in a git repository/],
    [broken, 'mian', /mian: git knows no such commit/],
    [broken, 'main', /its site cannot be built: \.index\.html/],
    [join(untracked, 'made'), 'main', /git tracks no file in the root/],
  ];
  for (const [root, since, message] of cases) {
    const { ok, changes, problems } = check(root, since, '--fail-on=warning');
    assert.deepEqual([ok, changes], [true, null]);
    assert.match(problems.find(({ code }) => code === 'changes/no-base').message, message);
  }
  assert.equal(makeIndex(['check', broken, '--since=--all']).status, 2);
});
