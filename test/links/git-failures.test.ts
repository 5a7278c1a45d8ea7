import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readRenames } from '../../src/git/renames.ts';
import { makeIndex } from '../support/bundle.ts';
import { commit, git, makeRepository } from '../support/git.ts';
import { BASE, POSIX } from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

const TEXT = 'A line of text.\n'.repeat(50);

/** Git must read the old file to see that it was edited and renamed. */
function renamedWithEdit() {
  const root = makeRepository({ old: TEXT });
  fs.rmSync(join(root, 'old'));
  commit(root, { new: `${TEXT}More.\n` });
  git(root, ['config', 'uploadpack.allowFilter', 'true']);
  return root;
}

function cloneOf(origin, ...flags) {
  const clone = makeTree();
  git(clone, ['clone', ...flags, pathToFileURL(origin).href, '.']);
  return clone;
}

function spoil(root, object, content = undefined) {
  const id = git(root, ['rev-parse', object]);
  const path = join(root, '.git/objects', id.slice(0, 2), id.slice(2));
  fs.rmSync(path, { force: true });
  if (content !== undefined) fs.writeFileSync(path, content);
  return root;
}

/** The message and hint of each problem, by its code. */
function toldOf(root, env = {}) {
  const flags = ['--out', join(makeTree(), 'out'), '--base-url', BASE, '--format', 'json'];
  const { status, stdout } = makeIndex([root, ...flags], { env });
  assert.equal(status, 0, stdout);
  const { problems } = JSON.parse(stdout);
  return Object.fromEntries(problems.map(({ code, message, hint }) => [code, `${message} | ${hint}`]));
}

test('a missing or damaged object is named as the cause', () => {
  const lacks = /lacks an object \(.*[\da-f]{40}.* \| run git fsck/;
  assert.match(toldOf(spoil(renamedWithEdit(), 'HEAD~:old'))['site/moves-unknown'], lacks);
  for (const object of ['HEAD~', 'HEAD~^{tree}']) {
    const told = toldOf(spoil(renamedWithEdit(), object));
    assert.match(told['site/moves-unknown'], lacks);
    assert.match(told['dates/no-git'], lacks);
  }
  for (const content of ['', 'junk']) {
    const told = toldOf(spoil(renamedWithEdit(), 'HEAD~:old', content));
    assert.match(told['site/moves-unknown'], /object in the repository is damaged .* \| run git fsck/);
  }
});

test('a damaged index is named, and the advice mends it', () => {
  const root = renamedWithEdit();
  fs.writeFileSync(join(root, '.git/index'), 'junk');
  assert.match(toldOf(root)['site/moves-unknown'], /index is damaged .* git reset/);
  fs.rmSync(join(root, '.git/index'));
  git(root, ['reset']);
  assert.deepEqual(toldOf(root), {});
});

test('a partial clone that cannot fetch is not called damaged', () => {
  for (const filter of ['blob:none', 'tree:0']) {
    const clone = cloneOf(renamedWithEdit(), `--filter=${filter}`);
    git(clone, ['remote', 'set-url', 'origin', join(makeTree(), 'gone')]);
    assert.match(toldOf(clone)['site/moves-unknown'], /partial clone .* could not fetch .* without --filter/);
  }
});

test('a shallow clone tells why its old files could not be fetched', async () => {
  const origin = renamedWithEdit();
  const gitDir = cloneOf(origin, '--bare', '--filter=blob:none');
  git(gitDir, ['remote', 'set-url', 'origin', join(makeTree(), 'gone')]);
  const { failure } = await readRenames(cloneOf(origin, '--depth=1'), async () => ({
    gitDir,
    commit: 'main',
  }));
  assert.match(failure.cause, /could not be fetched \(.*gone' does not appear to be a git repository/);
});

test('time is blamed when it has run out', POSIX, async () => {
  const clone = cloneOf(renamedWithEdit(), '--filter=blob:none');
  git(clone, ['config', 'remote.origin.uploadpack', 'sleep 5 #']);
  const { failure } = await readRenames(clone, undefined, 1500);
  assert.equal(failure.cause, 'git did not finish in 1.5 seconds');
});

test('what git prints before its error is not taken for the cause', () => {
  const told = toldOf(spoil(renamedWithEdit(), 'HEAD~^{tree}'), { GIT_TRACE: '1' });
  assert.match(told['dates/no-git'], /\(unable to read tree/);
});

test("another user's repository gets the advice that opens it", () => {
  const told = toldOf(renamedWithEdit(), { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' });
  assert.match(told['dates/no-git'], /belongs to another user .* safe\.directory/);
});

test('git that is absent, cannot be run, is killed or says nothing is told apart', POSIX, () => {
  const root = renamedWithEdit();
  const causeWith = (script, mode) => {
    const bin = makeTree();
    if (script) fs.writeFileSync(join(bin, 'git'), `#!/bin/sh\n${script}\n`, { mode });
    return toldOf(root, { PATH: bin })['dates/no-git'];
  };
  assert.match(causeWith(undefined, 0), /git is not installed/);
  assert.match(causeWith('exit', 0o644), /could not be started \(.*EACCES/);
  assert.match(causeWith('kill -9 $$', 0o755), /ended by the signal SIGKILL/);
  assert.match(causeWith('exit 1', 0o755), /failed and gave no reason/);
  const withLogin = 'echo "fatal: cannot reach https://me:secret@example.org/" >&2; exit 1';
  assert.match(causeWith(withLogin, 0o755), /git failed \(cannot reach https:\/\/example\.org\/\)/);
});
