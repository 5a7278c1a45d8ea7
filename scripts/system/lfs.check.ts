// Needs git-lfs.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { test } from 'node:test';
import { git } from '../../test/support/git.ts';
import { startGitHub } from '../../test/support/github.ts';
import { show } from '../../test/support/remote.ts';
import { fail, SITE, succeed } from '../../test/support/runner.ts';
import { listTree, makeTree } from '../../test/support/tree.ts';

const CONTENT = 'the real content';
const OID = createHash('sha256').update(CONTENT).digest('hex');

async function startWithPointer(t) {
  const github = await startGitHub(t, {
    ...SITE,
    '.gitattributes': '*.bin filter=lfs diff=lfs merge=lfs -text\n',
    'data.bin': `version https://git-lfs.github.com/spec/v1\noid sha256:${OID}\nsize ${CONTENT.length}\n`,
  });
  // Unlike git, Git LFS would ask DNS for a name under .localhost.
  github.serverUrl = github.url;
  return github;
}

test('the input lfs publishes the files themselves', async (t) => {
  const github = await startWithPointer(t);
  github.lfsObjects.set(OID, CONTENT);
  github.replies.site = [200, { html_url: 'https://files.example.org/', build_type: 'legacy' }];
  const { codes } = await succeed(github, { inputs: { lfs: true, publish: 'commit', branch: 'gh-pages' } });
  assert.deepEqual([codes, show(github.repository.bare, 'gh-pages', 'data.bin')], [[], CONTENT]);

  const { outputs, workspace, ...inPlace } = await succeed(github, {
    inputs: { lfs: true, publish: 'commit' },
  });
  assert.deepEqual(inPlace.codes, ['file/lfs-pointer']);
  assert.deepEqual([outputs.changed, git(workspace, ['status', '--porcelain'])], ['true', '']);
});

test('without it a pointer stays and gets a warning, even where Git LFS is set up for everyone', async (t) => {
  const github = await startWithPointer(t);
  const env = { GIT_CONFIG_GLOBAL: join(makeTree(), 'config') };
  git(makeTree(), ['lfs', 'install', '--skip-repo'], env);
  const { annotations } = await succeed(github, { env, inputs: { publish: 'none' } });
  assert.deepEqual(
    annotations.map(({ severity, file }) => [severity, file]),
    [['warning', 'data.bin']],
  );
});

test('a failed download is named, and the log that Git LFS writes has no token', async (t) => {
  const github = await startWithPointer(t);
  const { workspace } = await fail(
    github,
    { inputs: { lfs: true } },
    'publish/git-failed',
    /data\.bin.*not exist/,
  );
  assert.equal(listTree(join(workspace, '.git', 'lfs', 'logs')).length, 1);
});
