import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } from '@actions/workflow-parser';
import { parseAction } from '@actions/workflow-parser/actions/action-parser';
import { parse } from 'yaml';
import { optionName } from '../../src/options/row.ts';
import { BUILD_OPTIONS } from '../../src/options/table.ts';
import { project } from '../support/bundle.ts';
import { listTree, readText } from '../support/tree.ts';

const manifest = parse(readText(project, 'action.yml'));
const under = (folder) => listTree(join(project, folder)).map((name) => `${folder}/${name}`);
const errorsOf = ({ context }) => context.errors.getErrors().map((error) => error.message);

/** The workflows in a page's yaml blocks. A block of steps is given a job to stand in. */
function workflowsIn(page) {
  const blocks = Array.from(readText(project, page).matchAll(/^```ya?ml\n(.*?)^```/gms), (match) => match[1]);
  return blocks.flatMap((block, index) => {
    const name = `${page}, yaml block ${index + 1}`;
    if (/^(jobs|on):/m.test(block)) return [[name, block]];
    if (!/^\s*- (uses|id|run|name):/.test(block)) return [];
    return [
      [
        name,
        `on: push\njobs:\n  job:\n    runs-on: ubuntu-latest\n    steps:\n${block.replace(/^/gm, '      ')}`,
      ],
    ];
  });
}

async function checkWorkflow(name, content) {
  const parsed = parseWorkflow({ name, content }, new NoOperationTraceWriter());
  if (parsed.value) await convertWorkflowTemplate(parsed.context, parsed.value);
  assert.deepEqual(errorsOf(parsed), []);
  const steps = Object.values(parse(content).jobs).flatMap((job) => job.steps ?? []);
  for (const step of steps.filter(({ uses }) => /^\.\/$|makeindex-action@/.test(uses))) {
    for (const input of Object.keys(step.with ?? {}))
      assert.ok(input in manifest.inputs, `no input ${input}`);
    for (const [, output] of content.matchAll(new RegExp(`steps\\.${step.id}\\.outputs\\.([\\w-]+)`, 'g'))) {
      assert.ok(output in manifest.outputs, `no output ${output}`);
    }
  }
}

const files = [...under('.github/workflows'), 'src/features/theme/static/workflow.yml'];
const pages = ['README.md', ...under('docs').filter((name) => name.endsWith('.md'))];
for (const name of files)
  test(`${name} is a valid workflow`, () => checkWorkflow(name, readText(project, name)));
for (const page of pages) {
  test(`the workflows in ${page} are valid`, async (t) => {
    for (const [name, content] of workflowsIn(page)) await t.test(name, () => checkWorkflow(name, content));
  });
}

test('the check refuses a broken workflow', async () => {
  const workflow = readText(project, 'src/features/theme/static/workflow.yml');
  await assert.rejects(checkWorkflow('key.yml', workflow.replace('runs-on', 'run-on')));
  await assert.rejects(checkWorkflow('condition.yml', workflow.replace('github.ref', 'gihtub.ref')));
  await assert.rejects(checkWorkflow('output.yml', workflow.replace('page-url', 'page_url')));
});

test('the job that runs the tests fetches the history, which holds release 1.0', () => {
  const [checkout] = parse(readText(project, '.github/workflows/ci.yml')).jobs.test.steps;
  assert.equal(checkout.with['fetch-depth'], 0);
});

test('a release moves the tag, which GitHub may refuse, before it pushes the image', () => {
  const { steps } = parse(readText(project, '.github/workflows/release.yml')).jobs.release;
  const pushes = steps.flatMap(({ run }) => run?.match(/git push|--push/) ?? []);
  assert.deepEqual(pushes, ['git push', '--push']);
});

test('a release ends by trying the image without a login, since a new package is private', () => {
  const { steps } = parse(readText(project, '.github/workflows/release.yml')).jobs.release;
  assert.match(steps.at(-1).run, /docker logout.*docker manifest inspect.*::warning::.*make it public/s);
});

test('action.yml is valid, and no default in it hides the config file', () => {
  const file = { name: 'action.yml', content: readText(project, 'action.yml') };
  assert.deepEqual(errorsOf(parseAction(file, new NoOperationTraceWriter())), []);
  assert.deepEqual(manifest.runs, { using: 'node24', main: 'dist/action.js' });
  for (const key of Object.keys(BUILD_OPTIONS))
    assert.equal(manifest.inputs[optionName(key)].default, undefined);
});

test('action.yml and docs/options.md agree with the option tables', () => {
  const args = ['--import', 'tsx', 'scripts/generate.ts', '--check'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  assert.equal(status, 0, stderr);
});
