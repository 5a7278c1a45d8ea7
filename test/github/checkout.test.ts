import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { commit, git } from '../support/git.ts';
import { startGitHub, TOKEN } from '../support/github.ts';
import { pushTo, tip } from '../support/remote.ts';
import { checkedOut, FAST_CLOCK, fail, SITE, startJob, succeed } from '../support/runner.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const inputs = { publish: 'none' };
const dateOf = ({ outputs }, folder) =>
  /changed (\S{10})/.exec(readText(outputs.path, folder, 'index.html'))[1];

function addSubmodule({ source }, path, { bare }, url) {
  writeTree(source, {
    '.gitmodules': `[submodule "${path}"]\n\tpath = ${path}\n\turl = ${url}\n`,
    [`${path}/`]: '',
  });
  git(source, ['update-index', '--add', '--cacheinfo', `160000,${tip(bare)},${path}`]);
  commit(source, {});
  git(source, ['push', 'origin', 'main']);
}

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

  test('tries a fetch three times, and then blames the server', async (t) => {
    const github = await startGitHub(t, SITE);
    github.gitFaults = [502, 503];
    assert.deepEqual(readTree((await succeed(github, { inputs, env: FAST_CLOCK })).workspace), SITE);
    github.gitFaults = [502, 502, 502, 502];
    await fail(github, { env: FAST_CLOCK }, 'publish/git-failed', /502.*3 times\)\nFix: the server/);
    assert.equal(github.gitFaults.length, 1);
  });

  test('keeps the committed line ends where git prefers CRLF, in submodules too', async (t) => {
    const text = { '.gitattributes': '* text=auto\n', 'lines.txt': 'one\ntwo\n' };
    const github = await startGitHub(t, { ...SITE, ...text });
    addSubmodule(github.repository, 'lib', github.host(text, 'Acme/lib'), '../lib');
    const config = makeTree({ config: '[core]\n\teol = crlf\n\tautocrlf = true\n' });
    const env = { GIT_CONFIG_GLOBAL: join(config, 'config') };
    const { path } = (await succeed(github, { env, inputs: { ...inputs, submodules: true } })).outputs;
    assert.deepEqual(
      [readText(path, 'lines.txt'), readText(path, 'lib/lines.txt')],
      ['one\ntwo\n', 'one\ntwo\n'],
    );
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
    const outer = github.host({ 'outer.txt': '' }, 'Acme/outer');
    addSubmodule(outer, 'inner', github.host({ 'inner.txt': '' }, 'Acme/inner'), '../inner');
    addSubmodule(github.repository, 'outer', outer, 'git@github.localhost:Acme/outer');
    const job = startJob();
    const workspace = makeTree();
    const fetched = async (submodules, step) => {
      const { outputs, annotations } = await succeed(github, { ...step, inputs: { ...inputs, submodules } });
      const told = annotations.map(({ title, message }) => `${title} ${/fetched: (.*)/.exec(message)[1]}`);
      return [...listTree(outputs.path).filter((path) => /^outer.*txt$/.test(path)), ...told];
    };
    const all = ['outer/inner/inner.txt', 'outer/outer.txt'];
    assert.deepEqual(await fetched(false, { job, workspace }), ['publish/empty-submodule outer']);
    assert.deepEqual(await fetched('recursive', { job, workspace }), all, 'in a later step');
    assert.deepEqual(await fetched(true, { workspace }), [
      'outer/outer.txt',
      'publish/empty-submodule outer/inner',
    ]);
    assert.deepEqual(await fetched('recursive', { workspace }), all, 'in a later job');
  });

  test('names an unfetched submodule that is the root, but not one that the site leaves out', async (t) => {
    const github = await startGitHub(t, SITE);
    addSubmodule(github.repository, 'lib', github.host({ a: '' }, 'Acme/lib'), '../lib');
    assert.deepEqual((await succeed(github, { inputs: { ...inputs, exclude: 'lib' } })).codes, []);
    const { annotations } = await succeed(github, { inputs: { ...inputs, root: 'lib' } });
    assert.match(annotations.find(({ title }) => title === 'publish/empty-submodule').message, /: lib\n/);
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
