import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { commit, git } from '../support/git.ts';
import { startGitHub, TOKEN } from '../support/github.ts';
import { pushTo, tip } from '../support/remote.ts';
import { checkedOut, fail, SITE, succeed } from '../support/runner.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const inputs = { publish: 'none' };
const dateOf = ({ outputs }, folder) =>
  /changed (\S{10})/.exec(readText(outputs.path, folder, 'index.html'))[1];

describe('checkout', { concurrency: 2 }, () => {
  test('fetches the commit of the run, not what the branch has become', async (t) => {
    const github = await startGitHub(t, SITE);
    const sha = tip(github.repository.bare);
    pushTo(github.repository.bare, 'main', { 'later.txt': '' });
    const { workspace } = await succeed(github, { inputs, sha });
    assert.deepEqual([tip(workspace, 'HEAD'), git(workspace, ['branch', '--show-current'])], [sha, 'main']);
    assert.deepEqual(readTree(workspace), SITE);
  });

  test("fetches a pull request's merge, which is on no branch", async (t) => {
    const github = await startGitHub(t, SITE);
    const { source } = github.repository;
    git(source, ['switch', '--create', 'topic']);
    commit(source, { 'proposed.txt': '' });
    git(source, ['switch', '--detach', 'main']);
    git(source, ['merge', '--no-ff', '--no-edit', 'topic']);
    git(source, ['push', 'origin', 'HEAD:refs/pull/7/merge']);
    const { outputs, codes } = await succeed(github, { event: 'pull_request', ref: 'refs/pull/7/merge' });
    assert.match(readText(outputs.path, 'index.html'), /proposed\.txt/);
    assert.deepEqual(codes, []);
  });

  test('never touches a workspace that has files', async (t) => {
    const github = await startGitHub(t, SITE);
    const files = { '.index.html': 'mine', 'precious.txt': 'keep' };
    const workspace = makeTree(files);
    assert.deepEqual((await succeed(github, { workspace, inputs })).codes, ['publish/no-checkout']);
    assert.deepEqual(
      (await succeed(github, { workspace, inputs: { ...inputs, checkout: false } })).codes,
      [],
    );
    await fail(
      github,
      { workspace, inputs: { checkout: true } },
      'publish/workspace-occupied',
      /precious\.txt/,
    );
    assert.deepEqual(fs.readdirSync(workspace).sort(), Object.keys(files));
    assert.deepEqual(readTree(workspace), files);
  });

  test("uses another step's checkout, which checkout: true wants at the run's commit", async (t) => {
    const github = await startGitHub(t, SITE);
    const workspace = checkedOut(github);
    await succeed(github, { workspace, inputs: { ...inputs, checkout: true } });
    pushTo(github.repository.bare, 'main', { 'later.txt': '' });
    await succeed(github, { workspace, inputs });
    await fail(github, { workspace, inputs: { checkout: true } }, 'publish/workspace-occupied', /not at/);
    assert.deepEqual(readTree(workspace), SITE);
  });

  test('brings up to date its own checkout from an earlier run', async (t) => {
    const github = await startGitHub(t, SITE);
    const { workspace } = await succeed(github, { inputs });
    writeTree(workspace, { 'untracked.txt': '' });
    pushTo(github.repository.bare, 'main', { 'later.txt': '', 'a.txt': null });
    await succeed(github, { workspace, inputs });
    assert.deepEqual(listTree(workspace), ['.index.html', 'later.txt', 'sub/b.txt', 'untracked.txt']);
  });

  test('names the permission when the fetch is refused, and tries again in the next run', async (t) => {
    const github = await startGitHub(t, SITE);
    const { workspace } = await fail(
      github,
      { inputs: { token: 'expired' } },
      'publish/git-failed',
      /contents: read/,
    );
    await succeed(github, { workspace, inputs });
    assert.deepEqual(readTree(workspace), SITE);
  });

  test('says when git is missing', async (t) => {
    await fail(await startGitHub(t, SITE), { env: { PATH: makeTree() } }, 'publish/no-git', /install git/);
  });

  test('fetches submodules on request, over HTTP with the token', async (t) => {
    const github = await startGitHub(t, SITE);
    const addSubmodule = ({ source }, path, { bare }, url) => {
      writeTree(source, {
        '.gitmodules': `[submodule "${path}"]\n\tpath = ${path}\n\turl = ${url}\n`,
        [`${path}/`]: '',
      });
      git(source, ['update-index', '--add', '--cacheinfo', `160000,${tip(bare)},${path}`]);
      commit(source, {});
      git(source, ['push', 'origin', 'main']);
    };
    const outer = github.host({ 'outer.txt': '' }, 'Acme/outer');
    addSubmodule(outer, 'inner', github.host({ 'inner.txt': '' }, 'Acme/inner'), '../inner');
    addSubmodule(github.repository, 'outer', outer, 'git@github.localhost:Acme/outer');
    const fetched = async (submodules) => {
      const { outputs } = await succeed(github, { inputs: { ...inputs, submodules } });
      return listTree(outputs.path).filter((path) => /^outer.*txt$/.test(path));
    };
    assert.deepEqual(await fetched(false), []);
    assert.deepEqual(await fetched(true), ['outer/outer.txt']);
    assert.deepEqual(await fetched('recursive'), ['outer/inner/inner.txt', 'outer/outer.txt']);
  });
});

describe('dates in a depth-1 clone', { concurrency: 2 }, () => {
  async function startWithHistory(t) {
    const github = await startGitHub(t, SITE);
    pushTo(github.repository.bare, 'main', { 'accent/ĉ.md': randomBytes(2 ** 20) }, '2024-06-01T00:00:00Z');
    pushTo(github.repository.bare, 'main', { 'new/c.txt': '' }, '2025-02-03T00:00:00Z');
    return github;
  }

  test("are each file's own, and the clone stays as it was", async (t) => {
    const github = await startWithHistory(t);
    const workspace = checkedOut(github);
    const before = readTree(join(workspace, '.git'));
    const run = await succeed(github, { workspace, inputs });
    const dates = ['sub', 'accent', 'new'].map((folder) => dateOf(run, folder));
    assert.deepEqual([dates, run.codes], [['2024-01-01', '2024-06-01', '2025-02-03'], []]);
    assert.deepEqual(readTree(join(workspace, '.git')), before);
    assert.ok(github.gitBytesServed < 2 ** 16, 'no file was downloaded');
  });

  test("come with the checkout step's credentials when there is no token, and past a local commit", async (t) => {
    const github = await startWithHistory(t);
    const workspace = checkedOut(github, { token: TOKEN });
    commit(workspace, { 'local/d.txt': '' }, '2025-05-05T00:00:00Z');
    const run = await succeed(github, { workspace, inputs: { ...inputs, token: '' } });
    assert.deepEqual([dateOf(run, 'sub'), dateOf(run, 'local')], ['2024-01-01', '2025-05-05']);
  });

  test('get one warning when the history cannot be fetched', async (t) => {
    const github = await startWithHistory(t);
    const step = { workspace: checkedOut(github), inputs: { ...inputs, token: 'expired' } };
    const { annotations } = await succeed(github, step);
    assert.deepEqual(
      annotations.map((annotation) => annotation.severity),
      ['warning'],
    );
    assert.match(annotations[0].message, /shallow/);
  });
});
