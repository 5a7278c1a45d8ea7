// A self-hosted runner gives each job the workspace as the last one left it.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { commit, git } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { pushTo, show, tip } from '../support/remote.ts';
import { checkedOut, fail, SITE, startJob, succeed } from '../support/runner.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const PULL = 'refs/pull/7/merge';
const COMMITTED = ['a.txt', 'sub/b.txt'];
const nextJob = (run) => startJob({ run, selfHosted: true });

/** A GitHub with a pull request that adds proposed.txt. */
async function start(t, files = SITE) {
  const github = await startGitHub(t, files);
  const { source } = github.repository;
  commit(source, { 'proposed.txt': '' });
  git(source, ['push', 'origin', `HEAD:${PULL}`]);
  return github;
}

/** What actions/checkout does with a repository that it finds. */
function checkoutStep(github, workspace, ref) {
  git(workspace, ['clean', '-ffdx']);
  git(workspace, ['reset', '--hard', 'HEAD']);
  git(workspace, ['fetch', '--depth=1', github.repository.bare, ref]);
  git(workspace, ['checkout', '--force', '--detach', 'FETCH_HEAD']);
}

/** Deploys, and returns the files of the site that are not pages. */
async function deployed(github, step) {
  await succeed(github, { job: nextJob(), ...step });
  return Object.keys((await github.artifact()).files).filter((path) => !path.endsWith('.html'));
}

async function stops(github, step, names) {
  const before = readTree(step.workspace);
  const { annotations } = await fail(github, { job: nextJob(), ...step }, 'publish/kept-workspace', names);
  assert.match(annotations[0].message, /actions\/checkout.*checkout: false/);
  assert.deepEqual([readTree(step.workspace), github.named('create')], [before, []]);
}

async function ownCheckout(github, job = nextJob()) {
  return (await succeed(github, { job, inputs: { publish: 'none' } })).workspace;
}

describe("the Action's own checkout from an earlier job", { concurrency: 2 }, () => {
  test('is reset and cleaned, even for another job of the same matrix', async (t) => {
    const github = await start(t, { ...SITE, '.gitignore': '*.log\n' });
    const workspace = await ownCheckout(github, nextJob(1));
    writeTree(workspace, {
      'a.txt': 'changed',
      'secret.log': '',
      'out/x': '',
      'empty/': '',
      '.git/index.lock': '',
    });
    fs.rmSync(join(workspace, 'sub'), { recursive: true });
    assert.deepEqual(await deployed(github, { workspace, job: nextJob(1) }), COMMITTED);
    assert.deepEqual(
      [readText(workspace, 'a.txt'), fs.existsSync(join(workspace, 'empty'))],
      ['one\n', false],
    );
  });

  test('is reset after another job moved it to a pull request, and also if version 1.0 made it', async (t) => {
    const github = await start(t);
    const workspace = await ownCheckout(github);
    git(workspace, ['config', '--unset', 'makeindex.job']);
    checkoutStep(github, workspace, PULL);
    assert.deepEqual(await deployed(github, { workspace }), COMMITTED);
    assert.equal(tip(workspace, 'HEAD'), tip(github.repository.bare));
  });

  test('moves to a new commit past untracked files in its way, and fetches only the change', async (t) => {
    const github = await start(t, { ...SITE, 'large.bin': randomBytes(2 ** 20) });
    const workspace = writeTree(await ownCheckout(github), { 'later.txt': 'left over' });
    pushTo(github.repository.bare, 'main', { 'later.txt': 'committed', 'a.txt': null });
    github.gitBytesServed = 0;
    assert.deepEqual(await deployed(github, { workspace }), ['large.bin', 'later.txt', 'sub/b.txt']);
    assert.equal(readText(workspace, 'later.txt'), 'committed');
    assert.ok(github.gitBytesServed < 2 ** 16, `${github.gitBytesServed} bytes were fetched`);
  });

  test('follows the branch after a commit in place that another push overtook', async (t) => {
    const github = await start(t);
    const { bare } = github.repository;
    github.beforePush = () => {
      github.beforePush = () => {};
      pushTo(bare, 'main', { 'rival.txt': '' });
    };
    const inputs = { publish: 'commit' };
    const { workspace } = await succeed(github, { job: nextJob(), inputs });
    await succeed(github, { workspace, job: nextJob(), inputs });
    assert.match(show(bare, 'main', 'index.html'), /rival\.txt/);
    assert.deepEqual([tip(workspace, 'HEAD'), git(workspace, ['status', '--porcelain'])], [tip(bare), '']);
  });

  test('keeps what earlier steps of this job made in it, also when the fetch fails', async (t) => {
    const github = await start(t);
    const workspace = writeTree(await ownCheckout(github), { 'reports/old.txt': '' });
    const job = nextJob();
    writeTree(workspace, { 'reports/new.txt': '', 'a.txt': 'from this job' });
    git(workspace, ['clone', github.host({ 'c.txt': '' }, 'Acme/data').bare, 'data']);
    await fail(github, { workspace, job, inputs: { token: 'expired' } }, 'publish/git-failed');
    assert.deepEqual(await deployed(github, { workspace, job }), [
      'a.txt',
      'data/c.txt',
      'reports/new.txt',
      'sub/b.txt',
    ]);
    assert.equal(readText(workspace, 'a.txt'), 'from this job');
    assert.ok(fs.existsSync(join(workspace, 'data', '.git')));
  });

  test('keeps old files that this job linked or moved into a folder of its own', async (t) => {
    const github = await start(t);
    const cache = makeTree({ 'linked.txt': '', 'moved/c.txt': '' });
    const workspace = await ownCheckout(github);
    const job = nextJob();
    writeTree(workspace, { 'new/': '' });
    fs.linkSync(join(cache, 'linked.txt'), join(workspace, 'new/linked.txt'));
    fs.renameSync(join(cache, 'moved'), join(workspace, 'new/moved'));
    const files = await deployed(github, { workspace, job });
    assert.deepEqual(files, ['a.txt', 'new/linked.txt', 'new/moved/c.txt', 'sub/b.txt']);
  });

  test('is left at the ref that an earlier step of this job checked out', async (t) => {
    const github = await start(t);
    const workspace = await ownCheckout(github);
    const job = nextJob();
    checkoutStep(github, workspace, PULL);
    assert.deepEqual(await deployed(github, { workspace, job }), ['a.txt', 'proposed.txt', 'sub/b.txt']);
  });
});

describe("the Action's own checkout from this job", { concurrency: 2 }, () => {
  test('serves later steps with what was made or committed in between', async (t) => {
    const github = await start(t);
    const job = nextJob();
    const { workspace } = await succeed(github, { job, inputs: { publish: 'commit' } });
    writeTree(workspace, { 'made.txt': '' });
    const step = { workspace, job, sha: tip(workspace, 'HEAD^'), inputs: { checkout: true } };
    assert.deepEqual(await deployed(github, step), ['a.txt', 'made.txt', 'sub/b.txt']);
    checkoutStep(github, workspace, PULL);
    await fail(github, step, 'publish/workspace-occupied', /not at/);
  });
});

describe('what others left', { concurrency: 2 }, () => {
  test("a pull request's checkout stops the step, even after a cleaning, unless checkout is false", async (t) => {
    const github = await start(t);
    const workspace = checkedOut(github);
    checkoutStep(github, workspace, PULL);
    const job = nextJob();
    git(workspace, ['reset', '--hard']);
    await stops(github, { workspace, job }, /proposed\.txt/);
    assert.ok((await deployed(github, { workspace, inputs: { checkout: false } })).includes('proposed.txt'));
  });

  test("a checkout at the run's commit serves only if it is clean", async (t) => {
    const github = await start(t, { ...SITE, '.gitignore': '*.log\n' });
    const workspace = writeTree(checkedOut(github), { 'a.txt': 'changed', 'secret.log': '', 'empty/': '' });
    await stops(github, { workspace, inputs: { checkout: true } }, /deleted a\.txt, empty, secret\.log\n/);
    checkoutStep(github, workspace, 'main');
    fs.rmSync(join(workspace, 'sub'), { recursive: true });
    await stops(github, { workspace }, /deleted sub\/b\.txt\n/);
    git(workspace, ['reset', '--hard']);
    assert.deepEqual(await deployed(github, { workspace }), COMMITTED);
  });

  test("a checkout at the run's commit in a subfolder serves only as the root", async (t) => {
    const github = await start(t);
    const workspace = makeTree();
    fs.renameSync(checkedOut(github), join(workspace, 'source'));
    await stops(github, { workspace }, /source\/a\.txt/);
    assert.deepEqual(await deployed(github, { workspace, inputs: { root: 'source' } }), COMMITTED);
  });

  test('old files stop the step, whatever this job did to their modes, and whatever their dates', async (t) => {
    const github = await start(t);
    const workspace = makeTree({ 'site/mode.txt': '', 'site/future.txt': '' });
    fs.utimesSync(join(workspace, 'site/future.txt'), new Date(2099, 0), new Date(2099, 0));
    const job = nextJob();
    fs.chmodSync(join(workspace, 'site/mode.txt'), 0o666);
    writeTree(workspace, { 'site/new.txt': '' });
    await stops(
      github,
      { workspace, job, inputs: { root: 'site' } },
      /deleted site\/future\.txt, site\/mode\.txt\n/,
    );
  });

  test('does not matter outside the root, where this job may have unpacked files with old dates', async (t) => {
    const github = await start(t);
    const workspace = checkedOut(github);
    checkoutStep(github, workspace, PULL);
    const job = nextJob();
    writeTree(workspace, { 'site/.index.html': SITE['.index.html'], 'site/new.txt': '' });
    fs.utimesSync(join(workspace, 'site/new.txt'), new Date(2001, 0), new Date(2001, 0));
    assert.deepEqual(await deployed(github, { workspace, job, inputs: { root: 'site' } }), ['new.txt']);
  });

  test('does not include old files that this job moved into a folder of its own', async (t) => {
    const github = await start(t);
    const cache = makeTree(SITE);
    const workspace = checkedOut(github);
    const job = nextJob();
    writeTree(workspace, { 'build/': '' });
    fs.renameSync(cache, join(workspace, 'build/site'));
    assert.deepEqual(await deployed(github, { workspace, job, inputs: { root: 'build/site' } }), COMMITTED);
  });

  test('serves once a step of this job has checked it out, at any ref and in any folder', async (t) => {
    const github = await start(t);
    const workspace = makeTree();
    const folder = join(workspace, 'source');
    fs.renameSync(checkedOut(github), folder);
    checkoutStep(github, folder, PULL);
    const job = nextJob();
    checkoutStep(github, folder, PULL);
    writeTree(folder, { 'made.txt': '' });
    const files = await deployed(github, { workspace, job, inputs: { root: 'source' } });
    assert.deepEqual(files, ['a.txt', 'made.txt', 'proposed.txt', 'sub/b.txt']);
    assert.deepEqual(listTree(folder), ['.index.html', ...files]);
  });
});
