// Needs git-lfs.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { startGitHub } from '../../test/support/github.ts';
import { SITE, startJob, succeed } from '../../test/support/runner.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

test('a kept workspace follows the input lfs from step to step and from job to job', async (t) => {
  const content = 'the real content';
  const oid = createHash('sha256').update(content).digest('hex');
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize ${content.length}\n`;
  const github = await startGitHub(t, {
    ...SITE,
    '.gitattributes': '*.bin filter=lfs -text\n',
    'data.bin': pointer,
  });
  // Unlike git, Git LFS would ask DNS for a name under .localhost.
  github.serverUrl = github.url;
  github.lfsObjects.set(oid, content);
  const workspace = makeTree();
  const nextJob = () => startJob({ selfHosted: true });
  const published = async (job, lfs) => {
    const { outputs } = await succeed(github, { workspace, job, inputs: { publish: 'none', lfs } });
    return readText(outputs.path, 'data.bin');
  };

  const job = nextJob();
  assert.equal(await published(job, false), pointer);
  assert.equal(await published(job, true), content);
  assert.equal(await published(nextJob(), false), pointer);
  github.lfsObjects.clear();
  assert.equal(await published(nextJob(), true), content, 'the first download is used again');
});
