import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { describe, test } from 'node:test';
import { git } from '../support/git.ts';
import { startGitHub, TOKEN } from '../support/github.ts';
import { branches, pathsOn, pushTo, show, tip } from '../support/remote.ts';
import { checkedOut, FAST_CLOCK, fail, SITE, succeed } from '../support/runner.ts';
import { writeTree } from '../support/tree.ts';

const TO_BRANCH = { publish: 'commit', branch: 'gh-pages' };
const run = (number, more = {}) => ({
  ...TO_BRANCH,
  'target-folder': `runs/${number}`,
  'index-parents': true,
  ...more,
});
const listed = (bare, path) => show(bare, 'gh-pages', path).match(/(?<=^<p>)\w+(?=<)/gm);

/** Has Pages serve a branch. */
function serve(github, branch, path = '/', address = 'https://files.example.org/') {
  github.replies.site = [200, { html_url: address, build_type: 'legacy', source: { branch, path } }];
}

async function start(t) {
  const github = await startGitHub(t, SITE);
  serve(github, 'gh-pages');
  return { github, bare: github.repository.bare };
}

describe('runs on a branch', { concurrency: 2 }, () => {
  test('are indexed, kept and deleted without being downloaded', async (t) => {
    const { github, bare } = await start(t);
    const large = () => randomBytes(2 ** 20);
    pushTo(bare, 'gh-pages', { 'runs/theirs/data.bin': large() });
    const options = { 'keep-last': 2, 'single-commit': true, keep: 'nothing\n1/' };
    let last = { codes: [], summary: '' };
    for (const number of [1, 2, 3, 4]) {
      const workspace = writeTree(checkedOut(github), { 'data.bin': large() });
      last = await succeed(github, { workspace, inputs: run(number, options) });
    }
    assert.deepEqual(last.codes, ['publish/runs-deleted']);
    assert.match(last.summary, /deleted runs.{1,6}2 from/);
    assert.deepEqual(listed(bare, 'runs/index.html'), ['1', '3', '4', 'theirs']);
    assert.match(show(bare, 'gh-pages', 'newsfeed.rss'), /<link>https:\/\/files\.example\.org\/runs\/4\/</);
    assert.equal(git(bare, ['rev-list', '--count', 'gh-pages']), '1');
    assert.ok(github.gitBytesServed < 2 ** 17, `${github.gitBytesServed} bytes`);
    git(bare, ['fsck', '--strict']);
  });

  test('stay below docs when Pages serves only that', async (t) => {
    const { github, bare } = await start(t);
    serve(github, 'gh-pages', '/docs');
    const { codes } = await succeed(github, { inputs: run(1, { 'target-folder': 'docs/runs/1' }) });
    assert.deepEqual([codes, pathsOn(bare, 'gh-pages').includes('index.html')], [[], false]);
    assert.match(
      show(bare, 'gh-pages', 'docs/newsfeed.rss'),
      /<link>https:\/\/files\.example\.org\/runs\/1\/</,
    );
  });

  test('lose nothing that is pushed while single-commit is at work', async (t) => {
    const { github, bare } = await start(t);
    pushTo(bare, 'gh-pages', { 'runs/first/a.txt': '' });
    github.beforePush = () => {
      github.beforePush = () => {};
      pushTo(bare, 'gh-pages', { 'runs/rival/a.txt': '' });
    };
    await succeed(github, { inputs: run(1, { 'single-commit': true }) });
    assert.deepEqual(listed(bare, 'runs/index.html'), ['1', 'first', 'rival']);
    assert.equal(git(bare, ['rev-list', '--count', 'gh-pages']), '1');
  });

  test('give up on a branch that never rests, and force nothing', async (t) => {
    const { github, bare } = await start(t);
    pushTo(bare, 'gh-pages', { a: '' });
    let rival = '';
    github.beforePush = () => {
      rival = git(bare, ['commit-tree', '-p', 'gh-pages', '-m', 'Again', 'gh-pages^{tree}']);
      git(bare, ['update-ref', 'refs/heads/gh-pages', rival]);
    };
    await fail(
      github,
      { inputs: { ...TO_BRANCH, 'single-commit': true, keep: 'a' }, env: FAST_CLOCK },
      'publish/branch-busy',
    );
    assert.equal(tip(bare, 'gh-pages'), rival);
  });

  test('outlast a server error during the push', async (t) => {
    const { github, bare } = await start(t);
    const faults = [502];
    github.pushFaults = faults;
    const { outputs } = await succeed(github, { inputs: TO_BRANCH });
    assert.deepEqual([outputs.commit, faults], [tip(bare, 'gh-pages'), []]);
  });

  test('need publish: commit', async (t) => {
    const { github } = await start(t);
    const inputs = {
      publish: 'artifact',
      keep: 'a',
      'keep-last': 1,
      'single-commit': true,
      repository: 'Acme/site',
    };
    const { annotations } = await succeed(github, { inputs });
    const unused = annotations.map(({ message }) => /^the input (\S+) has no effect/.exec(message)?.[1]);
    assert.deepEqual(unused.sort(), ['keep', 'keep-last', 'repository', 'single-commit']);
  });
});

describe('another repository', { concurrency: 2 }, () => {
  test('gets the site at its own address, with a token that cannot read the source', async (t) => {
    const { github, bare } = await start(t);
    const site = github.host({ 'README.md': '' }, 'Acme/site');
    github.tokens = { 'Acme/files': 'token-of-the-checkout-step', 'Acme/site': TOKEN };
    serve(github, 'gh-pages', '/', 'https://public.example.org/');
    github.replies.build = [403, { message: 'Resource not accessible by personal access token' }];
    const inputs = run(1, { repository: 'Acme/site' });
    const { codes, outputs } = await succeed(github, { workspace: checkedOut(github), inputs });
    assert.deepEqual([codes, outputs.commit, branches(bare)], [[], tip(site.bare, 'gh-pages'), ['main']]);
    assert.match(
      show(site.bare, 'gh-pages', 'runs/1/index.html'),
      /base https:\/\/public\.example\.org\/runs\/1\/</,
    );
    assert.match(show(site.bare, 'gh-pages', 'newsfeed.rss'), /<title>site</);
    assert.deepEqual(new Set(github.calls.map((call) => call.repository)), new Set(['Acme/site']));
  });

  test('has the usual address if its settings cannot be read, and must be named as OWNER/NAME', async (t) => {
    const { github } = await start(t);
    const site = github.host({ 'README.md': '' }, 'Team/site');
    github.replies.site = [403, { message: 'Forbidden' }];
    await succeed(github, { inputs: { ...TO_BRANCH, repository: 'Team/site' } });
    assert.match(show(site.bare, 'gh-pages', 'index.html'), /base https:\/\/team\.github\.io\/site\/</);
    await fail(
      github,
      { inputs: { ...TO_BRANCH, repository: 'site' } },
      'publish/wrong-input',
      /OWNER\/NAME/,
    );
  });
});

describe('after a commit', { concurrency: 2 }, () => {
  test('a notice says when Pages serves something else', async (t) => {
    const { github } = await start(t);
    for (const [settings, served] of [
      [{ build_type: 'legacy', source: { branch: 'www', path: '/' } }, 'www'],
      [{ build_type: 'workflow', source: { branch: 'gh-pages', path: '/' } }, 'what workflows deploy'],
      [{ build_type: 'legacy', source: { branch: 'gh-pages', path: '/docs' } }, 'docs/ of gh-pages'],
    ]) {
      github.replies.site = [200, settings];
      const { codes, annotations } = await succeed(github, { inputs: TO_BRANCH });
      assert.deepEqual(codes, ['pages/not-served']);
      assert.ok(annotations[0].message.includes(`Pages serves ${served}`), annotations[0].message);
    }
    assert.deepEqual(github.named('build'), []);
  });

  test('in place, Pages is asked to build, and a token without the permission gets a notice', async (t) => {
    const { github, bare } = await start(t);
    serve(github, 'main');
    assert.deepEqual((await succeed(github, { inputs: { publish: 'commit' } })).codes, []);
    assert.equal(github.named('build').length, 1);

    github.replies.site = github.replies.build = [403, { message: 'Resource not accessible by integration' }];
    const again = (name, hasPages) => {
      pushTo(bare, 'main', { [name]: '' });
      const payload = { repository: { default_branch: 'main', has_pages: hasPages } };
      return succeed(github, { inputs: { publish: 'commit' }, payload });
    };
    const { codes, annotations } = await again('b.txt', true);
    assert.deepEqual([codes, annotations[0].message.includes('pages: write')], [['pages/no-build'], true]);
    assert.deepEqual((await again('c.txt', false)).codes, []);
  });

  test("a branch that shares the source's history is replaced only if Pages serves it", async (t) => {
    const { github, bare } = await start(t);
    git(bare, ['branch', 'www', 'main']);
    const inputs = { ...TO_BRANCH, branch: 'www' };
    await fail(github, { inputs }, 'publish/foreign-branch');
    serve(github, 'www');
    assert.equal((await succeed(github, { inputs })).outputs.commit, tip(bare, 'www'));
  });
});
