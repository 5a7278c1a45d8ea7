import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { commit, git } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { branches, lastChanges, pathsOn, pushTo, refusePushes, show, tip } from '../support/remote.ts';
import { checkedOut, fail, SITE, succeed } from '../support/runner.ts';
import { readText, readTree, writeTree } from '../support/tree.ts';

const TO_BRANCH = { publish: 'commit', branch: 'gh-pages' };
const IN_PLACE = { publish: 'commit' };
const PUBLISHED = ['.nojekyll', 'a.txt', 'index.html', 'sub/b.txt', 'sub/index.html'];

async function start(t, files = SITE) {
  const github = await startGitHub(t, files);
  return { github, bare: github.repository.bare };
}

/** Someone else pushes `files` just ahead of the Action's first push. */
function race(github, branch, files) {
  github.beforePush = () => {
    github.beforePush = () => {};
    github.rival = pushTo(github.repository.bare, branch, files);
  };
}

describe('committing to a branch', { concurrency: 2 }, () => {
  test('creates it with the whole site, and leaves the clone as it was', async (t) => {
    const extra = {
      '.gitignore': '*.html\n!.index.html\n*.log\n',
      '_incoming/ĉ #1.txt': '',
      '.well-known/security.txt': '',
    };
    const { github, bare } = await start(t, { ...SITE, ...extra });
    const workspace = writeTree(checkedOut(github), { 'run.log': 'ignored by git\r\n', 'a.txt': 'staged\n' });
    git(workspace, ['add', 'a.txt']);
    const before = [readTree(workspace), readTree(join(workspace, '.git'))];
    const author = { 'author-name': 'Web team', 'author-email': 'web@example.org' };
    const inputs = { ...TO_BRANCH, ...author, 'commit-message': '--amend $(x) "q"' };
    const { outputs } = await succeed(github, { workspace, inputs });

    const added = ['.well-known/security.txt', '_incoming/index.html', '_incoming/ĉ #1.txt', 'run.log'];
    assert.deepEqual(pathsOn(bare, 'gh-pages'), [...PUBLISHED, ...added].sort());
    assert.equal(git(bare, ['cat-file', '-s', 'gh-pages:run.log']), '16');
    assert.deepEqual([outputs.changed, outputs.commit], ['true', tip(bare, 'gh-pages')]);
    assert.equal(
      git(bare, ['log', '--format=%an %ae %s', 'gh-pages']),
      'Web team web@example.org --amend $(x) "q"',
    );
    assert.deepEqual([readTree(workspace), readTree(join(workspace, '.git'))], before);
    assert.equal(readText(outputs.path, 'a.txt'), 'staged\n');
    git(bare, ['fsck', '--strict']);
  });

  test('keeps its history and CNAME, and drops the rest', async (t) => {
    const { github, bare } = await start(t);
    pushTo(bare, 'gh-pages', { 'older.html': '' });
    const earlier = pushTo(bare, 'gh-pages', {
      CNAME: 'own.example\n',
      sub: 'a file',
      'a.txt/x': 'a folder',
    });
    await succeed(github, { inputs: TO_BRANCH });
    assert.deepEqual(pathsOn(bare, 'gh-pages'), [...PUBLISHED, 'CNAME'].sort());
    assert.deepEqual([tip(bare, 'gh-pages^'), show(bare, 'gh-pages', 'CNAME')], [earlier, 'own.example']);
    git(bare, ['fsck', '--strict']);
  });

  test('replaces only the target folder, which is part of the address', async (t) => {
    const { github, bare } = await start(t);
    pushTo(bare, 'gh-pages', { CNAME: 'old.example', 'v1/keep.html': '', 'v2/old.html': '', 'v2.txt': '' });
    await succeed(github, { inputs: { ...TO_BRANCH, 'target-folder': './v2/', cname: 'new.example' } });
    const site = PUBLISHED.slice(1).map((path) => `v2/${path}`);
    assert.deepEqual(pathsOn(bare, 'gh-pages'), ['.nojekyll', 'CNAME', 'v1/keep.html', 'v2.txt', ...site]);
    assert.equal(show(bare, 'gh-pages', 'CNAME'), 'new.example');
    assert.match(show(bare, 'gh-pages', 'v2/index.html'), /base https:\/\/new\.example\/v2\/</);
    await fail(github, { inputs: { ...TO_BRANCH, 'target-folder': 'v2.txt/x' } }, 'publish/target-is-file');
  });

  test('downloads none of the files that it keeps or replaces', async (t) => {
    const { github, bare } = await start(t);
    const large = () => randomBytes(2 ** 20);
    pushTo(bare, 'gh-pages', { 'v1/a.txt': large(), 'v2/a.txt': large() });
    await succeed(github, { inputs: { ...TO_BRANCH, 'target-folder': 'v2' } });
    assert.ok(pathsOn(bare, 'gh-pages').includes('v1/a.txt'));
    assert.ok(github.gitBytesServed > 0 && github.gitBytesServed < 2 ** 16, `${github.gitBytesServed} bytes`);
  });

  test('refuses the source branch and the default branch', async (t) => {
    const { github, bare } = await start(t);
    git(bare, ['branch', 'topic', 'main']);
    const step = { ref: 'refs/heads/topic', payload: {} };
    for (const [branch, role] of [
      ['topic', /source/],
      ['refs/heads/main', /default/],
    ]) {
      await fail(github, { ...step, inputs: { ...TO_BRANCH, branch } }, 'publish/source-branch', role);
    }
    assert.equal(git(bare, ['rev-list', '--all', '--count']), '1');
  });

  test('asks Pages to build a branch that it serves; a refusal is only a notice', async (t) => {
    const { github } = await start(t);
    github.replies.site = [200, { build_type: 'legacy', source: { branch: 'gh-pages', path: '/' } }];
    github.replies.build = [403, { message: 'Resource not accessible by integration' }];
    assert.deepEqual((await succeed(github, { inputs: TO_BRANCH })).codes, ['pages/no-build']);
  });

  test('names a file over 100 MiB before the push', async (t) => {
    const { github, bare } = await start(t);
    const workspace = writeTree(checkedOut(github), { 'sub/film.mp4': '' });
    fs.truncateSync(join(workspace, 'sub', 'film.mp4'), 101 * 2 ** 20);
    const { annotations } = await fail(github, { workspace, inputs: TO_BRANCH }, 'publish/file-too-large');
    assert.deepEqual([annotations[0].file, branches(bare)], ['sub/film.mp4', ['main']]);
  });
});

describe('committing in place', { concurrency: 2 }, () => {
  test("takes the generated files, ignored or not, and none of the user's changes", async (t) => {
    const site = Object.entries(SITE).map(([path, text]) => [`www/${path}`, text]);
    const { github, bare } = await start(t, {
      ...Object.fromEntries(site),
      '.gitignore': '*.html\n!.index.html\n',
    });
    const workspace = writeTree(checkedOut(github), {
      'staged.txt': '',
      'www/a.txt': 'edited',
      'www/new.txt': '',
    });
    git(workspace, ['add', 'staged.txt']);
    const status = git(workspace, ['status', '--porcelain']);
    const { outputs } = await succeed(github, { workspace, inputs: { ...IN_PLACE, root: 'www' } });
    assert.deepEqual(lastChanges(bare), [
      'A www/.makeindex-record',
      'A www/index.html',
      'A www/sub/index.html',
    ]);
    assert.deepEqual([outputs.commit, tip(workspace)], [tip(bare), tip(bare)]);
    assert.equal(git(workspace, ['status', '--porcelain']), status);
    assert.equal(git(bare, ['log', '-1', '--format=%an %s']), 'github-actions[bot] Update the site');
  });

  test('leaves what a racing commit wrote or deleted', async (t) => {
    const { github, bare } = await start(t, { ...SITE, 'own/c.txt': '' });
    await succeed(github, { inputs: IN_PLACE });
    pushTo(bare, 'main', { 'd.txt': '' }, '2025-01-01T00:00:00Z');
    race(github, 'main', { sub: null, 'own/index.html': 'by hand' });
    await succeed(github, { inputs: IN_PLACE });
    assert.deepEqual(
      [lastChanges(bare), show(bare, 'main', 'own/index.html')],
      [['M .makeindex-record', 'M index.html'], 'by hand'],
    );
  });

  test('keeps a submodule a submodule', async (t) => {
    const { github, bare } = await start(t);
    const source = writeTree(github.repository.source, { 'library/': '' });
    git(source, ['update-index', '--add', '--cacheinfo', `160000,${tip(bare)},library`]);
    commit(source, {});
    git(source, ['push', 'origin', 'main']);
    await succeed(github, { inputs: IN_PLACE });
    assert.deepEqual(lastChanges(bare), ['A .makeindex-record', 'A index.html', 'A sub/index.html']);
  });

  test('needs a branch that still exists', async (t) => {
    const { github, bare } = await start(t);
    const step = { sha: tip(bare), inputs: IN_PLACE };
    await fail(github, { ...step, ref: 'refs/tags/v1' }, 'publish/no-branch', /detached/);
    await fail(github, { ...step, ref: 'refs/heads/deleted' }, 'publish/no-branch', /no branch deleted/);
    assert.deepEqual(branches(bare), ['main']);
  });
});

for (const [branch, inputs] of [
  ['gh-pages', TO_BRANCH],
  ['main', IN_PLACE],
]) {
  describe(`a commit on ${branch}`, { concurrency: 2 }, () => {
    test('is not repeated, even with @(now), until a file is added', async (t) => {
      const { github, bare } = await start(t);
      const first = await succeed(github, { inputs });
      assert.match(show(bare, branch, 'index.html'), /now 2024-01-01T00:00:00Z/);
      for (const workspace of [undefined, first.workspace]) {
        const { outputs } = await succeed(github, { inputs, workspace });
        assert.deepEqual(
          [outputs.changed, outputs.commit, tip(bare, branch)],
          ['false', undefined, first.outputs.commit],
        );
      }
      pushTo(bare, 'main', { 'added.txt': '' }, '2025-03-04T05:06:07Z');
      await succeed(github, { inputs });
      assert.match(show(bare, branch, 'index.html'), /now 2025-03-04T05:06:07Z.*added\.txt/s);
    });

    test("of the built-in theme keeps a hand-written page, has the repository's name, and is not repeated", async (t) => {
      const files = {
        'compare/index.html': 'by hand',
        'sub/a.txt': 'story',
        'sub/a.txt.news': '2024-01-01\nNews\n',
      };
      const { github, bare } = await start(t, files);
      await succeed(github, { inputs });
      assert.equal(show(bare, branch, 'compare/index.html'), 'by hand');
      assert.match(show(bare, branch, 'index.html'), /<title>[^<]*files/);
      assert.match(show(bare, branch, 'sitemap.xml'), /<loc>https:\/\/files\.example\.org\/sub\/</);
      assert.equal((await succeed(github, { inputs })).outputs.changed, 'false');
    });

    test('is not made for line endings alone under autocrlf', async (t) => {
      const { github, bare } = await start(t);
      await succeed(github, { inputs });
      const workspace = checkedOut(github);
      git(workspace, ['config', 'core.autocrlf', 'true']);
      for (const path of pathsOn(bare, 'main')) fs.rmSync(join(workspace, path));
      git(workspace, ['checkout', '--', '.']);
      assert.equal(readText(workspace, 'a.txt'), 'one\r\n');
      assert.equal((await succeed(github, { workspace, inputs })).outputs.changed, 'false');
      writeTree(workspace, { '.index.html': 'other\r\n' });
      assert.equal((await succeed(github, { workspace, inputs })).outputs.changed, 'true');
    });

    test('goes on top of a racing push', async (t) => {
      const { github, bare } = await start(t);
      race(github, branch, { CNAME: 'rival.example' });
      const { outputs } = await succeed(github, { workspace: checkedOut(github), inputs });
      assert.deepEqual([tip(bare, branch), tip(bare, `${branch}^`)], [outputs.commit, github.rival]);
      assert.equal(show(bare, branch, 'CNAME'), 'rival.example');
      assert.match(show(bare, branch, 'index.html'), /a\.txt/);
    });

    test('names the permission that a read-only token lacks', async (t) => {
      const { github } = await start(t);
      github.readOnly = true;
      const { outputs } = await fail(github, { inputs }, 'publish/push-denied', /contents: write/);
      assert.equal(outputs.changed, 'false');
    });

    test('says when the branch is protected', async (t) => {
      const { github, bare } = await start(t);
      refusePushes(bare, `error: GH006: Protected branch update failed for refs/heads/${branch}.`);
      await fail(github, { inputs }, 'publish/protected-branch', /GH006.*\nFix: .*bypass/);
      assert.equal(git(bare, ['rev-list', '--all', '--count']), '1');
    });
  });
}
