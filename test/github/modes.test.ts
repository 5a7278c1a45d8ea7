import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { git } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { branches, tip } from '../support/remote.ts';
import { checkedOut, fail, runAction, SITE, succeed } from '../support/runner.ts';
import { makeTree, readText, readTree } from '../support/tree.ts';

const PULL = { event: 'pull_request', ref: 'refs/pull/7/merge' };
const baseOf = ({ outputs }) => /base (.*)</.exec(readText(outputs.path, 'index.html'))[1];

describe('what is published', { concurrency: 2 }, () => {
  for (const [what, step, deployments] of [
    ['a schedule', { event: 'schedule', payload: { schedule: '0 0 * * *' } }, 1],
    ['a manual run', { event: 'workflow_dispatch' }, 1],
    ['a push to another branch', { ref: 'refs/heads/topic' }, 0],
    ['a tag named as the default branch', { ref: 'refs/tags/main' }, 0],
    ['a push to main when trunk is the default', { payload: { repository: { default_branch: 'trunk' } } }, 0],
    ['an issue', { event: 'issues' }, 0],
    ['a pull request', PULL, 0],
    ['publish: pages on another branch', { ref: 'refs/heads/topic', inputs: { publish: 'pages' } }, 1],
  ]) {
    test(`${what} ${deployments ? 'deploys' : 'only checks'}`, async (t) => {
      const github = await startGitHub(t, SITE);
      await succeed(github, { ...step, sha: tip(github.repository.bare) });
      assert.deepEqual(
        [github.named('create').length, github.named('deploy').length],
        [deployments, deployments],
      );
    });
  }

  for (const [step, inputs] of [
    [PULL, { publish: 'pages' }],
    [PULL, { publish: 'commit', branch: 'gh-pages' }],
    [{ event: 'pull_request_target' }, { publish: 'commit' }],
    [{ event: 'pull_request_review' }, { publish: 'pages' }],
    [{ event: 'merge_group' }, { publish: 'commit' }],
    [{ event: 'workflow_run', payload: { workflow_run: { event: 'pull_request' } } }, { publish: 'pages' }],
  ]) {
    test(`${step.event} holds back publish: ${inputs.publish}`, async (t) => {
      const github = await startGitHub(t, SITE);
      const { bare } = github.repository;
      const sha = tip(bare);
      const { codes, outputs } = await succeed(github, { ...step, inputs, sha });
      // These events name no base to compare with.
      const others = codes.filter((code) => code !== 'changes/no-base');
      assert.deepEqual(
        [others, outputs.changed, github.named('create')],
        [['publish/pull-request'], 'false', []],
      );
      assert.deepEqual([branches(bare), tip(bare)], [['main'], sha]);
    });
  }

  for (const inputs of [
    {},
    { publish: 'artifact' },
    { publish: 'commit' },
    { publish: 'commit', branch: 'site' },
  ]) {
    test(`a failed check holds back ${JSON.stringify(inputs)}`, async (t) => {
      const github = await startGitHub(t, { ...SITE, '.index.html': '@(nonsense)' });
      const { bare } = github.repository;
      const sha = tip(bare);
      const { status, outputs } = await runAction(github, { inputs });
      assert.deepEqual(
        [status, outputs.errors, outputs.path, github.named('create')],
        [1, '1', undefined, []],
      );
      assert.deepEqual([branches(bare), tip(bare)], [['main'], sha]);
    });
  }
});

describe('inputs', { concurrency: 2 }, () => {
  test("publish: none builds outside the work tree, whatever the config's out", async (t) => {
    const github = await startGitHub(t, { ...SITE, '.makeindex.yml': 'out: _site\n' });
    const { outputs, workspace, temp } = await succeed(github, { inputs: { publish: 'none' } });
    assert.ok(outputs.path.startsWith(temp));
    assert.equal(readText(outputs.path, 'sub', 'b.txt'), 'two\n');
    assert.equal(git(workspace, ['status', '--porcelain', '--ignored']), '');
  });

  test('an input wins over the config or adds to its exclude, and one left out does neither', async (t) => {
    const config = 'base-url: https://config.example/\nreverse: true\nsort: size\nexclude: [a.txt]\n';
    const github = await startGitHub(t, {
      ...SITE,
      '.makeindex.yml': config,
      'c.txt': '',
      'd.txt': '',
      'e.txt': 'the larger',
      'f.txt': '',
    });
    const inputs = { publish: 'none', sort: 'name', exclude: 'c.txt\nd.txt\n' };
    const run = await succeed(github, { inputs, env: { SOURCE_DATE_EPOCH: '1767323045' } });
    const page = readText(run.outputs.path, 'index.html');
    assert.deepEqual(page.match(/\w\.txt/g), ['f.txt', 'e.txt']);
    assert.match(page, /now 2026-01-02T03:04:05Z/);
    assert.equal(baseOf(run), 'https://config.example/');
    assert.deepEqual(github.calls, []);
  });

  test('a wrong input is named before anything happens', async (t) => {
    const github = await startGitHub(t, SITE);
    await fail(github, { inputs: { publish: 'page' } }, 'publish/wrong-input', /publish.*did you mean pages/);
    await fail(
      github,
      { inputs: { publish: 'commit', cname: 'a.example' } },
      'publish/wrong-input',
      /needs a branch/,
    );
    assert.deepEqual(github.calls, []);
  });

  test('a root that is missing is named', async (t) => {
    const { status, annotations } = await runAction(await startGitHub(t, SITE), {
      inputs: { root: 'nowhere' },
    });
    assert.equal(status, 1);
    assert.match(annotations[0].message, /nowhere/);
  });

  test('a branch without publish: commit gets a warning', async (t) => {
    const { codes } = await succeed(await startGitHub(t, SITE), { inputs: { branch: 'gh-pages' } });
    assert.deepEqual(codes, ['publish/unused-input']);
  });
});

describe('the base URL', { concurrency: 2 }, () => {
  const inputs = { publish: 'none' };

  test('is https where Pages enforces it', async (t) => {
    const github = await startGitHub(t, SITE);
    github.replies.site = [
      200,
      { html_url: 'http://own.example/', cname: 'own.example', https_enforced: true },
    ];
    assert.equal(baseOf(await succeed(github, { inputs })), 'https://own.example/');
  });

  test("comes from the repository's name when the API does not tell", async (t) => {
    const github = await startGitHub(t, SITE);
    github.replies.site = [403, { message: 'Resource not accessible by integration' }];
    assert.equal(baseOf(await succeed(github, { inputs })), 'https://acme.github.io/files/');
    const step = { workspace: checkedOut(github), env: { GITHUB_REPOSITORY: 'Acme/Acme.github.io' } };
    assert.equal(baseOf(await succeed(github, { ...step, inputs })), 'https://acme.github.io/');
  });

  test('is not guessed on an enterprise server, where a notice asks for it', async (t) => {
    const github = await startGitHub(t, { 'a.txt': '' });
    github.serverUrl = github.url;
    github.replies.site = [403, { message: 'Resource not accessible by integration' }];
    const { outputs, annotations } = await succeed(github, { inputs });
    assert.match(annotations.find(({ title }) => title === 'pages/no-address').message, /base-url/);
    assert.doesNotMatch(Object.values(readTree(outputs.path)).join(), /acme\.github\.io/);
    const given = await succeed(github, { inputs: { ...inputs, 'base-url': 'https://pages.example/files' } });
    assert.deepEqual(given.codes, []);
  });

  test('is not guessed because of one server error', async (t) => {
    const github = await startGitHub(t, SITE);
    github.replies.site = () => (github.named('site').length === 1 ? [502, {}] : undefined);
    assert.equal(baseOf(await succeed(github, { inputs })), 'https://files.example.org/');
  });

  test('needs no token', async (t) => {
    const github = await startGitHub(t, SITE);
    const run = await succeed(github, { workspace: makeTree(SITE), inputs: { ...inputs, token: '' } });
    assert.equal(baseOf(run), 'https://acme.github.io/files/');
  });

  test('includes the folder of a served branch that the site is in', async (t) => {
    const github = await startGitHub(t, { 'docs/my lab/.index.html': SITE['.index.html'] });
    const source = { branch: 'main', path: '/docs' };
    github.replies.site = [200, { html_url: 'https://own.example/', build_type: 'legacy', source }];
    const run = await succeed(github, { inputs: { publish: 'commit', root: 'docs/my lab' } });
    assert.equal(run.outputs.path, join(run.workspace, 'docs', 'my lab'));
    assert.equal(baseOf(run), 'https://own.example/my%20lab/');
    assert.equal(github.named('build').length, 1);
  });
});
