import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex } from '../support/bundle.ts';
import { makeClone, publish } from '../support/clone.ts';
import { commit, git } from '../support/git.ts';
import { pathsOn, pushTo, show, tip } from '../support/remote.ts';
import { PRIVATE_PEM } from '../support/secrets.ts';
import { listTree, makeTree, readText, writeTree } from '../support/tree.ts';

const SIZES = { '.index.html': '@(files){@(filename)=@(filebytes);}' };
const STRICT = ['--fail-on', 'warning'];
const told = ({ problems }) => problems.map(({ severity, code, file = '' }) => `${severity} ${code} ${file}`);

function freshClone(bare, ...flags) {
  const clone = makeTree();
  git(clone, ['clone', ...flags, bare, '.']);
  return clone;
}

test('nothing of what git ignores is in the commit, whatever is turned on', () => {
  const { clone, bare } = makeClone({
    '.gitignore': '*secret*\n*.d\n.title\n/sub/README.md\n',
    '.makeindex.yml': 'gitignore: false\ninclude: ["*.md"]\n',
    'sub/a.txt': '',
  });
  writeTree(clone, {
    'secret/README.md': 'A secret password',
    'secret/plan.md': '# A secret plan',
    'sub/secret.md': '# A secret note',
    'sub/README.md': 'A secret introduction',
    'sub/a.txt.d': 'A secret description',
    'sub/.title': 'A secret title',
  });
  const run = publish(clone, [...STRICT, '--previews', '--json-index', '--checksums', '--catalog']);
  assert.deepEqual([run.changed, run.codes], [true, []]);
  const added = git(bare, ['show', '--text', 'main']);
  assert.match(added, /href="a\.txt"/);
  assert.doesNotMatch(added, /secret/);
});

test('files that the branch will lack get a warning before anything is written', () => {
  const { clone, bare } = makeClone(SIZES);
  const before = tip(bare);
  commit(clone, { 'unpushed.txt': '' });
  writeTree(clone, { 'untracked.txt': '' });
  const run = publish(clone, STRICT);
  assert.deepEqual(told(run), ['warning publish/not-on-branch unpushed.txt']);
  assert.match(run.problems[0].message, /untracked\.txt/);
  assert.deepEqual([run.status, tip(bare), fs.existsSync(join(clone, 'index.html'))], [1, before, false]);
});

test("sizes and checksums are the branch's, whatever line endings and edits the work tree has", () => {
  const { clone, bare } = makeClone({ ...SIZES, 'a.txt': '1\n', 'b.txt': 'old' });
  const flags = ['--checksums', '--json-index'];
  assert.equal(publish(clone, flags).changed, true);
  const converted = freshClone(bare, '--config', 'core.autocrlf=true');
  assert.equal(readText(converted, 'a.txt'), '1\r\n');
  assert.equal(publish(converted, ['--title', 'clone', ...flags]).changed, false);
  writeTree(clone, { 'a.txt': 'longer', 'b.txt': 'new' });
  publish(clone, [...flags, '--no-json-index']);
  assert.match(show(bare, 'main', 'index.html'), /a\.txt=2;b\.txt=3;/);
  assert.equal(show(bare, 'main', 'SHA256SUMS'), show(bare, 'main^', 'SHA256SUMS'));
});

test('a file that is a Git LFS pointer on the branch gets a warning, although it is whole on disk', () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 5000\n`;
  const { clone, bare } = makeClone({ ...SIZES, 'd.bin': pointer });
  writeTree(clone, { 'd.bin': Buffer.alloc(5000) });
  assert.deepEqual(told(publish(clone)), ['warning file/lfs-pointer d.bin']);
  assert.ok(show(bare, 'main', 'index.html').includes(`d.bin=${pointer.length};`));
});

for (const [when, diverge] of [
  ['the clone has a commit of its own', ({ clone }) => commit(clone, { 'a.txt': 'local' })],
  ['someone else has pushed', ({ bare }) => pushTo(bare, 'main', { 'a.txt': 'theirs' })],
]) {
  test(`git pull works afterwards when ${when}`, () => {
    const repositories = makeClone({ 'a.txt': '' });
    const { clone, bare } = repositories;
    publish(clone);
    diverge(repositories);
    assert.deepEqual(told(publish(clone, ['--title', 'New', '--json-index'])), [
      'notice publish/local-branch-behind ',
    ]);
    git(clone, ['pull', '--no-rebase', '--no-edit']);
    assert.equal(git(clone, ['status', '--porcelain']), '');
    assert.equal(readText(clone, 'index.json').trim(), show(bare, 'main', 'index.json'));
  });
}

test('a fresh clone knows the generated files that cannot hold the mark, and removes them', () => {
  const { clone, bare } = makeClone({ '.gitignore': '.makeindex*\n', 'www/sub/a.txt': '' });
  assert.equal(publish(clone, ['www']).changed, true);
  const plain = pathsOn(bare, 'main');
  const flags = ['www', '--json-index', '--checksums'];
  assert.equal(publish(clone, flags).changed, true);
  assert.equal(git(clone, ['status', '--porcelain', '--branch']), '## main...origin/main');
  assert.ok(pathsOn(bare, 'main').includes('www/sub/index.json'));

  const fresh = freshClone(bare);
  const again = publish(fresh, flags);
  assert.deepEqual([again.changed, again.codes], [false, []]);
  assert.deepEqual([publish(fresh, ['www']).changed, pathsOn(bare, 'main')], [true, plain]);
  assert.equal(git(fresh, ['status', '--porcelain', '--ignored']), '');
});

test('what a racing build has committed is still known as generated', () => {
  const { clone, bare } = makeClone({ 'a.txt': '' });
  const sources = pathsOn(bare, 'main');
  assert.equal(publish(freshClone(bare), ['--checksums']).changed, true);
  assert.equal(publish(clone, ['--json-index']).changed, true);
  git(clone, ['pull', '--ff-only']);
  assert.equal(makeIndex(['clean', clone]).status, 0);
  assert.deepEqual(
    listTree(clone).filter((path) => !path.startsWith('.git/')),
    sources,
  );
});

test('the copy of a replaced page stays out of this commit and of later ones', () => {
  const { clone, bare } = makeClone(SIZES);
  writeTree(clone, { 'index.html': '<h1>Written by hand</h1>' });
  assert.deepEqual(publish(clone).codes, ['output/replaced']);
  assert.match(readText(clone, '.makeindex-replaced/1/index.html'), /by hand/);
  const all = ['--hidden', '--include', '.*'];
  for (const flags of [all, [...all, '--branch', 'gh-pages']])
    assert.equal(publish(clone, flags).changed, true);
  assert.doesNotMatch(git(bare, ['log', '--all', '--patch']), /by hand|makeindex-replaced/);
});

test('a sidecar that the branch lacks gets a warning, and an ignored blank one still unlists', () => {
  const { clone, bare } = makeClone({ '.gitignore': 'quiet.txt.d', 'quiet.txt': '', 'a.txt': '' });
  writeTree(clone, { 'quiet.txt.d': '', 'a.txt.d': 'Untracked' });
  const run = publish(clone);
  assert.deepEqual(told(run), ['warning publish/not-on-branch a.txt.d']);
  assert.match(run.problems[0].message, /quiet\.txt\.d/);
  assert.doesNotMatch(git(bare, ['show', '--text', 'main']), /quiet/);
});

test('an own page that git ignores gets a warning, as the branch is left without a page', () => {
  const { clone } = makeClone({ '.gitignore': '*.html', 'sub/a.txt': '' });
  writeTree(clone, { 'index.html': 'Mine' });
  assert.deepEqual(told(publish(clone)), ['warning publish/not-on-branch index.html']);
});

test('a committed key is not said to be left out of the site', () => {
  const { problems } = publish(makeClone({ id_rsa: PRIVATE_PEM }).clone);
  assert.deepEqual(told({ problems }), ['warning file/credential id_rsa']);
  assert.match(problems[0].message, /left off the pages only/);
});
