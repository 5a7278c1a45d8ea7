// Starts the bundled Action as GitHub's runner does.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'yaml';
import { UPLOAD_SIGNATURE } from './artifact-store.ts';
import { cleanEnv, dist, project } from './bundle.ts';
import { git } from './git.ts';
import { basic, ID_TOKEN, RUNTIME_SIGNATURE, runtimeToken, TOKEN } from './github.ts';
import { makeTree, readText, writeTree } from './tree.ts';

const manifest = parse(readText(project, 'action.yml'));
export const actionScript = join(dist, manifest.runs.main.replace(/^dist\//, ''));

/** A small site whose pages show the base URL, the time, the folder's date and each name. */
export const SITE = {
  '.index.html':
    '<p>base @(baseurl)</p>\n<p>now @(now)</p>\n<p>changed @(lastmod)</p>\n@(files){<p>@(filename)</p>\n}',
  'a.txt': 'one\n',
  'sub/b.txt': 'two\n',
};

/** Added to a step's environment, this makes its pauses take no time. */
export const FAST_CLOCK = { NODE_OPTIONS: `--import=${new URL('fast-clock.js', import.meta.url)}` };

let jobsStarted = 0;

/** Starts a job, for steps to share as their `job`. Unless it is told otherwise, it is the first attempt of a new run. */
export function startJob({ run = 1000 + jobsStarted, attempt = 1, selfHosted = false } = {}) {
  const token = runtimeToken(`${run}-${attempt}`, `job-${++jobsStarted}`);
  awaitFileClock();
  const event = join(makeTree({ 'event.json': '' }), 'event.json');
  awaitFileClock();
  return {
    GITHUB_RUN_ID: String(run),
    GITHUB_RUN_ATTEMPT: String(attempt),
    GITHUB_JOB: 'site',
    GITHUB_EVENT_PATH: event,
    RUNNER_ENVIRONMENT: selfHosted ? 'self-hosted' : 'github-hosted',
    ACTIONS_RUNTIME_TOKEN: token,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: token,
  };
}

/** Returns once a new file gets a later time than any so far. That clock moves in steps of some milliseconds. */
function awaitFileClock() {
  const folder = makeTree();
  const now = () => fs.statSync(join(writeTree(folder, { clock: 'tick' }), 'clock')).mtimeMs;
  for (const start = now(); now() === start; );
}

/** The environment of a step. `runner` holds the files that the step writes its results to. */
export function stepEnvironment(github, { inputs = {}, event = 'push', ref = 'refs/heads/main', ...step }) {
  const payload = step.payload ?? { repository: { default_branch: 'main' } };
  const job = step.job ?? startJob();
  fs.writeFileSync(job.GITHUB_EVENT_PATH, JSON.stringify(payload));
  const runner = makeTree({ output: '', summary: '', 'temp/': '' });
  for (const name of Object.keys(inputs))
    assert.ok(name in manifest.inputs, `action.yml has no input ${name}`);
  const values = Object.entries(manifest.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    String(inputs[name] ?? (name === 'token' ? TOKEN : (input.default ?? ''))),
  ]);
  const env = cleanEnv({
    ...Object.fromEntries(values),
    ...job,
    GITHUB_ACTIONS: 'true',
    GITHUB_API_URL: github.url,
    GITHUB_SERVER_URL: github.serverUrl,
    GITHUB_REPOSITORY: 'Acme/files',
    GITHUB_EVENT_NAME: event,
    GITHUB_REF: ref,
    GITHUB_SHA: step.sha ?? git(github.repository.bare, ['rev-parse', ref]),
    GITHUB_WORKSPACE: step.workspace,
    GITHUB_OUTPUT: join(runner, 'output'),
    GITHUB_STEP_SUMMARY: join(runner, 'summary'),
    RUNNER_TEMP: join(runner, 'temp'),
    ACTIONS_RESULTS_URL: github.url,
    ACTIONS_ID_TOKEN_REQUEST_URL: `${github.url}/oidc?api-version=2.0`,
    no_proxy: '*',
    ...step.env,
  });
  return { env, runner };
}

/** Runs the Action to its end, and checks that it left no token in the log or in a file. */
export async function runAction(github, { workspace = makeTree(), onStart, ...step } = {}) {
  const { env, runner } = stepEnvironment(github, { workspace, ...step });
  const trace = join(runner, 'git-trace');
  const child = spawn(process.execPath, [actionScript], {
    cwd: workspace,
    env: { ...env, GIT_TRACE: trace },
  });
  onStart?.(child);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  // The runner takes these lines for itself.
  const log = stdout.replaceAll('\r\n', '\n').replace(/^::add-mask::.*\n/gm, '') + stderr;
  assertNoToken(log, [workspace, runner]);

  const outputs = readText(runner, 'output').matchAll(/^(.+)<<(.+?)\r?\n([\s\S]*?)\r?\n\2/gm);
  const annotations = Array.from(
    log.matchAll(/^::(error|warning|notice)(?: (.*?))?::(.*)$/gm),
    parseAnnotation,
  );
  return {
    status,
    log,
    annotations,
    codes: annotations.map((annotation) => annotation.title),
    outputs: Object.fromEntries(Array.from(outputs, ([, name, , value]) => [name, value])),
    summary: readText(runner, 'summary'),
    workspace,
    temp: env.RUNNER_TEMP,
  };
}

/** Runs the Action, which must succeed. */
export async function succeed(github, step) {
  const run = await runAction(github, step);
  assert.equal(run.status, 0, run.log);
  return run;
}

/** Runs the Action, which must fail with this one error. */
export async function fail(github, step, code, message = /./) {
  const run = await runAction(github, step);
  const errors = run.annotations.filter((annotation) => annotation.severity === 'error');
  assert.deepEqual([run.status, ...errors.map((error) => error.title)], [1, code], run.log);
  assert.match(errors[0].message, message);
  return run;
}

/** A workspace as actions/checkout leaves it: one commit deep, with its own header in an included file. */
export function checkedOut(github, { branch = 'main', token = 'token-of-the-checkout-step' } = {}) {
  const workspace = makeTree();
  git(workspace, ['clone', '--depth=1', '--no-local', '--branch', branch, github.repository.bare, '.']);
  git(workspace, ['remote', 'set-url', 'origin', github.repository.url]);
  const header = `[http "${github.serverUrl}/"]\n\textraheader = AUTHORIZATION: basic ${basic(token)}\n`;
  const file = join(writeTree(makeTree(), { credentials: header }), 'credentials');
  git(workspace, ['config', `includeIf.gitdir:${workspace.replaceAll('\\', '/')}/.git.path`, file]);
  return workspace;
}

function parseAnnotation([, severity, properties = '', message]) {
  const pairs = properties.split(',').map((pair) => pair.split(/=(.*)/, 2).map(decodeURIComponent));
  return { severity, message: decodeURIComponent(message), ...Object.fromEntries(pairs) };
}

function assertNoToken(log, folders) {
  const secrets = [TOKEN, basic(TOKEN), ID_TOKEN, RUNTIME_SIGNATURE, UPLOAD_SIGNATURE];
  assert.ok(!secrets.some((secret) => log.includes(secret)), `a token is in the log:\n${log}`);
  const entries = folders.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true, withFileTypes: true }),
  );
  for (const path of entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))) {
    // The only large files are the empty ones that stand for a large site.
    if (fs.statSync(path).size > 2 ** 26) continue;
    const content = fs.readFileSync(path);
    assert.ok(!secrets.some((secret) => content.includes(secret)), `a token is in ${path}`);
  }
}
