import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { git } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { pathsOn, pushTo, show } from '../support/remote.ts';
import { fail, runAction, SITE, succeed } from '../support/runner.ts';
import { readText } from '../support/tree.ts';

const TO_BRANCH = { publish: 'commit', branch: 'gh-pages' };
const sent = (github) => github.calls.map(({ name }) => name).filter((name) => name !== 'site');

describe('plans in the Action', { concurrency: 2 }, () => {
  for (const inputs of [{}, { publish: 'artifact' }, { publish: 'commit' }, TO_BRANCH, { publish: 'none' }]) {
    test(`a dry run of ${JSON.stringify(inputs)} prints its plans, and sends and writes nothing`, async (t) => {
      const github = await startGitHub(t, SITE);
      const refs = git(github.repository.bare, ['show-ref']);
      const out = inputs.publish === 'commit' && !inputs.branch ? '' : '_site';
      const run = await succeed(github, { inputs: { ...inputs, out, 'dry-run': true } });
      assert.deepEqual([sent(github), git(github.repository.bare, ['show-ref'])], [[], refs]);
      assert.deepEqual(
        [git(run.workspace, ['status', '--porcelain']), fs.existsSync(join(run.workspace, '_site'))],
        ['', false],
      );
      assert.equal(run.log.match(/^add +sub\/index\.html /gm).length, inputs.publish === 'none' ? 1 : 2);
      assert.match(run.summary, /To add.*<code>sub\/index\.html</s);
      assert.deepEqual([run.outputs.changed, readText(run.outputs.path, 'a.txt')], ['false', 'one\n']);
    });
  }

  test('an empty site gets a warning on its way to Pages, which can stop the upload', async (t) => {
    const github = await startGitHub(t, SITE);
    const stopped = await runAction(github, { inputs: { exclude: '*', 'fail-on': 'warning' } });
    assert.deepEqual([stopped.status, stopped.codes, sent(github)], [1, ['output/empty-site'], []]);
    assert.equal((await succeed(github, { inputs: { exclude: '*' } })).outputs.warnings, '1');
  });

  test('a loss that cannot be undone fails the step, and asks for no Pages build', async (t) => {
    const github = await startGitHub(t, SITE);
    pushTo(github.repository.bare, 'gh-pages', { 'theirs.txt': '' });
    const { outputs } = await fail(
      github,
      { inputs: { ...TO_BRANCH, 'single-commit': true } },
      'publish/irreversible',
    );
    assert.deepEqual([outputs.changed, sent(github)], ['false', []]);
  });

  test('remove needs no root, and never deploys', async (t) => {
    const github = await startGitHub(t, SITE);
    const { bare } = github.repository;
    const run = (number) => ({ ...TO_BRANCH, 'target-folder': `runs/${number}`, 'index-parents': true });
    for (const number of [1, 2]) await succeed(github, { inputs: run(number) });
    const inputs = { ...run(1), root: 'build/missing', remove: true };
    await fail(github, { inputs: { ...inputs, publish: 'auto' } }, 'publish/wrong-input', /publish: commit/);
    const pull = await succeed(github, { inputs, event: 'pull_request' });
    assert.deepEqual([pull.codes, pull.outputs.changed], [['publish/pull-request'], 'false']);
    assert.equal((await succeed(github, { inputs })).outputs.changed, 'true');
    assert.ok(!pathsOn(bare, 'gh-pages').some((path) => path.startsWith('runs/1/')));
    assert.deepEqual(show(bare, 'gh-pages', 'runs/index.html').match(/(?<=<p>)\d(?=<)/g), ['2']);
  });
});
