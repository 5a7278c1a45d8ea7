import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeClone, publish } from '../support/clone.ts';
import { commit, git } from '../support/git.ts';
import { releasedMakeIndex } from '../support/release.ts';
import { branches, pathsOn, pushTo, show, tip } from '../support/remote.ts';
import { SITE } from '../support/runner.ts';
import { makeTree, writeTree } from '../support/tree.ts';

const to = (branch, ...flags) => ['--branch', branch, ...flags];
const outcome = ({ status, codes }) => [status, ...codes];
const TAKEN_OVER = [0, 'publish/replaced'];
const REFUSED = [1, 'publish/foreign-branch'];

/** Starts a branch of origin from main, with one commit of someone's work. */
function fork(bare, branch, files = { 'work.c': 'code' }) {
  git(bare, ['branch', branch, 'main']);
  return pushTo(bare, branch, files);
}

function publishWithRelease(cwd, args) {
  const run = releasedMakeIndex(['--publish', 'commit', '--base-url', 'https://example.org/', ...args], {
    cwd,
  });
  assert.equal(run.status, 0, run.stderr);
}

test("a branch of someone's work is refused, in a shallow clone too, until overwrite is given once", () => {
  const { clone, bare } = makeClone({ ...SITE, '.nojekyll': '' }, '--depth=1');
  git(bare, ['branch', 'develop', 'main^']);
  const work = pushTo(bare, 'develop', { 'work.c': 'code' });
  assert.deepEqual(outcome(publish(clone, to('develop'))), REFUSED);
  assert.deepEqual(outcome(publish(clone, to('develop', '--target-folder', 'sub'))), REFUSED);
  assert.equal(tip(bare, 'develop'), work);
  assert.deepEqual(outcome(publish(clone, to('develop', '--overwrite'))), TAKEN_OVER);
  assert.deepEqual(outcome(publish(clone, to('develop'))), [0]);
});

test('commits in place do not make a branch of sources a site', () => {
  const { clone, bare } = makeClone({ ...SITE, '.nojekyll': '', '.github/workflows/site.yml': '' });
  assert.equal(publish(clone).changed, true);
  fork(bare, 'inherits', { '.github': null });
  fork(bare, 'has-its-own');
  git(clone, ['fetch']);
  git(clone, ['switch', 'has-its-own']);
  assert.equal(publish(clone).changed, true);
  git(clone, ['switch', 'main']);
  for (const branch of ['inherits', 'has-its-own'])
    assert.deepEqual(outcome(publish(clone, to(branch))), REFUSED, branch);
});

test('gh-pages and a branch with a history of its own are replaced, but lose no history without overwrite', () => {
  const { clone, bare } = makeClone();
  fork(bare, 'gh-pages');
  pushTo(bare, 'www', { 'old.html': '' });
  assert.deepEqual(outcome(publish(clone, to('gh-pages', '--single-commit'))), [1, 'publish/irreversible']);
  assert.deepEqual(outcome(publish(clone, to('gh-pages', '--single-commit', '--overwrite'))), TAKEN_OVER);
  assert.deepEqual(outcome(publish(clone, to('www', '--single-commit'))), REFUSED);
  assert.deepEqual(outcome(publish(clone, to('www'))), TAKEN_OVER);
  assert.deepEqual(pathsOn(bare, 'www'), pathsOn(bare, 'gh-pages'));
});

test('single-commit never goes to a source or default branch, whatever the remote is called', () => {
  const { clone, bare } = makeClone();
  git(clone, ['switch', '--create', 'topic']);
  git(clone, ['push', 'origin', 'topic']);
  pushTo(bare, 'topic', { 'newer.c': 'the clone has not seen this' });
  const before = git(bare, ['show-ref']);
  for (const branch of ['main', 'topic']) {
    for (const repository of ['origin', bare]) {
      const run = publish(clone, to(branch, '--single-commit', '--overwrite', '--repository', repository));
      assert.deepEqual(outcome(run), [1, 'publish/source-branch'], `${branch} of ${repository}`);
    }
  }
  assert.equal(git(bare, ['show-ref']), before);
});

test("a branch that release 1.0 wrote is taken over: stale files go, and others' files stay", () => {
  const { clone, bare } = makeClone({ 'a.txt': '', 'old/b.txt': '', '.nojekyll': '' });
  fork(bare, 'site');
  publishWithRelease(clone, to('site', '--cname', 'files.example.org'));
  for (const run of ['1', '2']) publishWithRelease(clone, to('site', '--target-folder', `runs/${run}`));
  pushTo(bare, 'site', { 'runs/theirs/report.html': '' });
  fs.rmSync(join(clone, 'old'), { recursive: true });
  commit(clone, {});

  const first = publish(clone, to('site', '--keep', 'runs/'));
  assert.deepEqual(outcome(first), TAKEN_OVER);
  assert.match(first.problems[0].message, /site: old\/b\.txt$/, 'the branch inherited it from main');
  const run = publish(clone, to('site', '--target-folder', 'runs/3', '--index-parents', '--keep-last', '2'));
  assert.deepEqual(run.codes.sort(), ['publish/parent-kept', 'publish/runs-deleted']);
  const paths = pathsOn(bare, 'site');
  assert.deepEqual(
    paths.filter((path) => /^(old|runs\/1)\//.test(path)),
    [],
  );
  for (const path of ['CNAME', 'runs/2/old/b.txt', 'runs/theirs/report.html'])
    assert.ok(paths.includes(path), path);
  assert.match(show(bare, 'site', 'runs/index.html'), /href="2\/".*href="3\/".*href="theirs\/"/s);
});

test("repository takes a remote's name or an address, and the source's address is not used there", () => {
  const { clone, bare } = makeClone({ 'a.txt': '' });
  const other = makeTree();
  git(other, ['init', '--bare', '--initial-branch=main']);
  pushTo(other, 'main', { 'README.md': 'A site' });
  git(clone, ['remote', 'add', 'public', other]);
  assert.deepEqual(outcome(publish(clone, to('gh-pages', '--repository', 'public'))), [
    0,
    'site/no-base-url',
  ]);
  assert.deepEqual(outcome(publish(clone, to('gh-pages', '--repository', 'pubilc'))), [
    1,
    'publish/no-origin',
  ]);

  // Git turns the address into the folder, so nothing leaves this machine.
  const address = 'git@github.com:Acme/site.git';
  git(clone, ['config', `url.${other}.insteadOf`, address]);
  assert.deepEqual(outcome(publish(clone, to('main', '--repository', address))), REFUSED);
  assert.deepEqual(outcome(publish(clone, to('main', '--repository', address, '--overwrite'))), TAKEN_OVER);
  assert.match(show(other, 'main', 'sitemap.xml'), /<loc>https:\/\/acme\.github\.io\/site\/</);
  assert.deepEqual([branches(bare), branches(other)], [['main'], ['gh-pages', 'main']]);
});

for (const [branch, flags] of [
  ['main', []],
  ['gh-pages', to('gh-pages')],
]) {
  test(`a commit on ${branch} passes the pre-push hook, and is signed if git is set to sign`, () => {
    const { clone, bare } = makeClone();
    const script = (path, text) => fs.writeFileSync(path, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
    const hook = join(clone, '.git', 'hooks', 'pre-push');
    fs.mkdirSync(join(hook, '..'), { recursive: true });
    script(
      hook,
      'read ref id rest; echo "scanned $(git show $id:a.txt) beside $(cat sub/b.txt)" >&2; exit 1',
    );
    const before = git(bare, ['show-ref']);
    assert.match(publish(clone, flags).problems[0].message, /scanned one beside two/);
    assert.equal(git(bare, ['show-ref']), before);

    fs.rmSync(hook);
    const signer = join(makeTree(), 'sign');
    git(clone, ['config', 'commit.gpgsign', 'true']);
    git(clone, ['config', 'gpg.program', signer]);
    assert.match(publish(clone, flags).problems[0].hint, /commit\.gpgsign/);
    script(signer, `cat >/dev/null; printf '\\n[GNUPG:] SIG_CREATED \\n' >&2; echo made-up-signature`);
    assert.equal(publish(clone, flags).status, 0);
    assert.match(git(bare, ['cat-file', 'commit', branch]), /^gpgsig made-up-signature/m);
  });
}

test('no withheld file is pushed, and a notice names what is pushed although git ignores it', () => {
  const { clone, bare } = makeClone({ 'a.txt': '', '.gitignore': 'id_rsa\nvenv/\n' });
  const key = ['BEGIN', 'END']
    .map((edge) => `-----${edge} OPENSSH PRIVATE KEY-----\n`)
    .join('bWFkZS11cA==\n');
  writeTree(clone, { id_rsa: key, '.env': 'A=b', 'draft.txt': '', 'Thumbs.db': '', 'venv/a.py': '' });
  const flags = to('gh-pages', '--exclude', 'draft.txt');
  const ofRun = ['--target-folder', 'runs/1', '--index-parents', '--out', makeTree()];
  for (const more of [[], ofRun]) {
    const { problems } = publish(clone, [...flags, ...more]);
    assert.deepEqual([problems[0].severity, problems[0].file], ['warning', 'id_rsa']);
    assert.match(problems.find(({ code }) => code === 'site/gitignored').message, /: venv\/$/);
  }
  assert.ok(pathsOn(bare, 'gh-pages').includes('runs/1/venv/a.py'));
  const pushed = git(bare, ['log', '--patch', 'gh-pages']);
  assert.doesNotMatch(pushed, /id_rsa|PRIVATE KEY|\/\.env|draft\.txt|Thumbs\.db|makeindex-manifest/);
  publish(clone, [...flags, '--gitignore']);
  assert.ok(!pathsOn(bare, 'gh-pages').some((path) => path.startsWith('venv')));
});

test("an ignored file with a credential's name gets a warning that can stop the push, whatever it holds", () => {
  const { clone, bare } = makeClone({
    'docs/credentials.json': '{}',
    '.gitignore': '*.pem\n*.tfstate\nid_*\n',
  });
  writeTree(clone, {
    id_rsa: 'unknown',
    'id_rsa.pub': 'public',
    'ca.pem': '-----BEGIN CERTIFICATE-----',
    'a.tfstate': 'unknown',
  });
  const flags = to('gh-pages', '--fail-on', 'warning');
  const warned = publish(clone, flags).problems.filter(({ code }) => code === 'file/credential');
  assert.deepEqual([warned.map(({ file }) => file), branches(bare)], [['a.tfstate', 'id_rsa'], ['main']]);
  assert.equal(publish(clone, [...flags, '--exclude', 'id_rsa', '--include', 'a.tfstate']).changed, true);
});

test('a notice names the files of others that a publish removes, and the commit that has them', () => {
  const { clone, bare } = makeClone();
  const theirs = pushTo(bare, 'gh-pages', { 'index.html': 'Mine', 'data.csv': '1', CNAME: 'example.org' });
  const { problems, codes } = publish(clone, to('gh-pages'));
  assert.deepEqual(codes, ['publish/replaced']);
  assert.match(problems[0].message, /gh-pages: data\.csv, index\.html$/);
  assert.ok(problems[0].hint.includes(theirs));
  pushTo(bare, 'gh-pages', { 'later.txt': '' });
  writeTree(clone, { 'new.txt': '' });
  assert.match(publish(clone, to('gh-pages')).problems[0].message, /gh-pages: later\.txt$/);
  writeTree(clone, { 'newer.txt': '' });
  assert.deepEqual(outcome(publish(clone, to('gh-pages'))), [0]);
});

test("someone's file that earlier publishes spared is named when one deletes it, and ours is not", () => {
  for (const sparing of [
    ['--keep', 'previews/'],
    ['--target-folder', 'nightly'],
  ]) {
    const { clone, bare } = makeClone();
    pushTo(bare, 'gh-pages', { 'previews/7.html': 'Mine' });
    writeTree(clone, { 'passing.txt': '' });
    assert.deepEqual(outcome(publish(clone, to('gh-pages', ...sparing))), [0]);
    const spared = tip(bare, 'gh-pages');
    fs.rmSync(join(clone, 'passing.txt'));
    const { problems, codes } = publish(clone, to('gh-pages'));
    assert.deepEqual(codes, ['publish/replaced']);
    assert.match(problems[0].message, /gh-pages: previews\/7\.html$/);
    assert.ok(problems[0].hint.includes(spared));
  }
});
