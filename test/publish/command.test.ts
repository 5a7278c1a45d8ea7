import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cleanEnv } from '../support/bundle.ts';
import { makeClone, publish } from '../support/clone.ts';
import { commit, git, makeRepository } from '../support/git.ts';
import { branches, lastChanges, pathsOn, pushTo, refusePushes, show, tip } from '../support/remote.ts';
import { SITE } from '../support/runner.ts';
import { makeTree, readTree, writeTree } from '../support/tree.ts';

const TO_BRANCH = ['--branch', 'gh-pages'];

test("the command commits to a branch as git's user, and leaves no trace in the clone", () => {
  const { clone, bare } = makeClone({ ...SITE, '.makeindex.yml': 'out: _site\n' });
  git(clone, ['config', 'user.name', 'Library team']);
  const before = [readTree(clone), readTree(join(clone, '.git'))];
  const temp = makeTree();
  const first = publish(clone, [...TO_BRANCH, '--target-folder', 'docs'], { TMPDIR: temp, TEMP: temp });
  assert.deepEqual([first.status, first.changed, first.commit], [0, true, tip(bare, 'gh-pages')]);
  assert.deepEqual(pathsOn(bare, 'gh-pages').slice(0, 3), ['.nojekyll', 'docs/.nojekyll', 'docs/a.txt']);
  assert.equal(git(bare, ['log', '--format=%an', 'gh-pages']), 'Library team');
  assert.match(show(bare, 'gh-pages', 'docs/index.html'), /base https:\/\/group\.example\/files\/docs\/</);
  assert.deepEqual([readTree(clone), readTree(join(clone, '.git')), fs.readdirSync(temp)], [...before, []]);
  assert.equal(publish(clone, [...TO_BRANCH, '--target-folder', 'docs']).changed, false);
});

test('after a commit in place, the clone is clean and level with origin', () => {
  const { clone, bare } = makeClone();
  assert.equal(publish(clone, [], { SOURCE_DATE_EPOCH: '1767323045' }).status, 0);
  assert.match(show(bare, 'main', 'index.html'), /now 2026-01-02T03:04:05Z/);
  assert.equal(git(clone, ['status', '--porcelain', '--branch']), '## main...origin/main');
});

test('a commit in place pushes none of the local commits', () => {
  const { clone, bare } = makeClone();
  const pushed = tip(bare);
  const local = commit(clone, { 'sub/b.txt': 'not for origin yet' });
  assert.equal(publish(clone).status, 0);
  assert.deepEqual([tip(bare, 'main^'), tip(clone)], [pushed, local]);
  assert.deepEqual(lastChanges(bare), ['A .makeindex-record', 'A index.html', 'A sub/index.html']);
});

test('a commit in place removes a page that is no longer generated', () => {
  const { clone, bare } = makeClone({ 'sub/paper.md': '# A paper\n' });
  assert.equal(publish(clone, ['--catalog']).status, 0);
  assert.equal(publish(clone).status, 0);
  assert.ok(lastChanges(bare).includes('D sub/.ascending.html'));
  assert.equal(git(clone, ['status', '--porcelain']), '');
});

test("GitLab's shallow, detached clone commits on the pipeline's branch with real dates", () => {
  const { clone, bare } = makeClone(SITE, '--depth=1');
  git(clone, ['switch', '--detach']);
  assert.deepEqual(publish(clone).codes, ['publish/no-branch']);
  const { status, codes } = publish(clone, [], { CI_COMMIT_BRANCH: 'main' });
  assert.deepEqual([status, codes], [0, []]);
  assert.match(show(bare, 'main', 'sub/index.html'), /changed 2024-01-01/);
});

test('a detached clone still refuses the branch that it came from', () => {
  const { clone, bare } = makeClone();
  git(bare, ['branch', 'topic', 'main']);
  git(clone, ['switch', '--detach']);
  for (const env of [{ CI_COMMIT_BRANCH: 'topic' }, {}]) {
    const { status, codes } = publish(clone, ['--branch', 'topic'], env);
    assert.deepEqual([status, codes], [1, ['publish/source-branch']]);
  }
});

test('a merge or pull request only checks', () => {
  const { clone, bare } = makeClone(SITE, '--depth=1');
  for (const env of [{ CI_PIPELINE_SOURCE: 'merge_request_event' }, { GITHUB_EVENT_NAME: 'pull_request' }]) {
    const { status, codes } = publish(clone, TO_BRANCH, env);
    assert.deepEqual([status, codes, branches(bare)], [0, ['publish/pull-request'], ['main']]);
  }
});

test('a site with an error is not committed', () => {
  const { clone, bare } = makeClone({ '.index.html': '@(nonsense)' });
  assert.deepEqual([publish(clone, TO_BRANCH).status, branches(bare)], [1, ['main']]);
});

test('a missing repository or origin is named, and nothing is written', () => {
  for (const [root, code] of [
    [makeTree(SITE), 'publish/no-repository'],
    [makeRepository(SITE), 'publish/no-origin'],
  ]) {
    const { status, codes } = publish(root);
    assert.deepEqual([status, codes, readTree(root)], [1, [code], SITE]);
  }
});

test("a refused push shows the server's reason", () => {
  const { clone, bare } = makeClone();
  refusePushes(bare, 'over quota; see https://user:hidden@git.example/quota');
  const { status, codes, problems } = publish(clone, TO_BRANCH);
  assert.deepEqual([status, codes], [1, ['publish/push-failed']]);
  assert.match(problems[0].message, /over quota; see https:\/\/git\.example\/quota/);
});

test('publishing flags that cannot work are wrong usage', () => {
  const { clone } = makeClone();
  for (const args of [
    ['--branch=-x'],
    ['--branch', 'a..b'],
    ['--out', 'site'],
    [...TO_BRANCH, '--target-folder', '../x'],
  ]) {
    assert.equal(publish(clone, args).status, 2, args.join(' '));
  }
});

test('names that git must quote arrive intact', {
  skip: process.platform === 'win32' && 'not legal there',
}, () => {
  const { clone, bare } = makeClone();
  const names = ['"quoted"', 'back\\slash', 'line\nbreak', 'tab\there', ':(glob)*', 'space ', '-n'];
  writeTree(clone, Object.fromEntries(names.map((name) => [`${name}/${name}`, 'content'])));
  pushTo(bare, 'gh-pages', { 'old\n"name"': '' });
  assert.equal(publish(clone, TO_BRANCH).status, 0);
  const paths = pathsOn(bare, 'gh-pages');
  for (const name of names)
    assert.ok(paths.includes(`${name}/${name}`) && paths.includes(`${name}/index.html`), name);
  assert.ok(!paths.includes('old\n"name"'));
});

test('a commit in place keeps the modes and the names of all else, UTF-8 or not', () => {
  const { clone, bare } = makeClone();
  const blob = git(clone, ['rev-parse', 'HEAD:a.txt']);
  const entries = `100755 ${blob}\t.run\n120000 ${blob}\t.link\n100644 ${blob}\t".caf\\351"\n`;
  execFileSync('git', ['update-index', '--index-info'], { cwd: clone, env: cleanEnv(), input: entries });
  git(clone, ['commit', '--message', 'Add odd entries']);
  git(clone, ['push', 'origin', 'main']);
  assert.equal(publish(clone).status, 0);
  assert.deepEqual(lastChanges(bare), ['A .makeindex-record', 'A index.html', 'A sub/index.html']);
});
