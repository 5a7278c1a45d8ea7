import assert from 'node:assert/strict';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { progressLog } from '../../src/github/progress.ts';
import { renderSummary } from '../../src/github/summary.ts';
import { commit, git } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { succeed } from '../support/runner.ts';
import { filesNamed, move } from './moved-site.ts';

/** A pull request whose base has moved on since its event's `base.sha`. */
async function openPullRequest(t) {
  const files = { ...filesNamed('a.txt', 'private/pay.csv', 'x.tmp'), '.makeindexignore': 'private/\n*.tmp' };
  const github = await startGitHub(t, files);
  const { source } = github.repository;
  const base = git(source, ['rev-parse', 'HEAD']);
  git(source, ['switch', '-c', 'work']);
  const head = move(source, { 'a.txt': 'b.txt' }, { '.makeindexignore': '*.tmp' });
  git(source, ['switch', 'main']);
  commit(source, { 'later.txt': 'Later' });
  git(source, ['switch', '--detach']);
  git(source, ['merge', 'work', '-m', 'Merge']);
  git(source, ['push', 'origin', 'main', 'work', 'HEAD:refs/pull/1/merge']);
  github.readOnly = true;
  const payload = { pull_request: { base: { sha: base }, head: { sha: head } } };
  return { github, head, step: { event: 'pull_request', ref: 'refs/pull/1/merge', payload } };
}

const rowsOf = (summary) => summary.match(/(?<=<li><code>)[^<]*/g);

test("a pull request's summary says what merging would do, with a token that can only read", async (t) => {
  const { github, head, step } = await openPullRequest(t);
  for (const sha of [undefined, head]) {
    const { summary, log, codes } = await succeed(github, { ...step, sha });
    assert.deepEqual(rowsOf(summary), ['private/pay.csv', 'a.txt -&gt; b.txt', '.makeindexignore']);
    assert.match(summary, /The site takes \d+ KiB, under 1% of the 1 GB/);
    assert.match(summary, /<p>Published \d files; withheld .*1 excluded/);
    assert.match(log, /^ {2}\+ private\/pay\.csv .*withheld until now/m);
    assert.deepEqual(codes, []);
  }
});

test('if the base cannot be had, the summary says so and the check passes', async (t) => {
  const { github, head, step } = await openPullRequest(t);
  step.payload.pull_request.base.sha = 'a'.repeat(40);
  const lost = await succeed(github, { ...step, sha: head, inputs: { 'fail-on': 'warning' } });
  assert.match(lost.summary, /not compared with the base branch: it could not be fetched/);

  const onBase = await succeed(github, { ...step, event: 'pull_request_target', ref: 'refs/heads/main' });
  assert.match(onBase.summary, /pull_request_target checks out the base branch/);
});

test('any number of changes fits in the summary, and no name becomes markup', () => {
  const summaryOf = (name, count) => {
    const paths = Array(count).fill(name);
    const changes = {
      ...{ base: 'abc', bytes: 2 ** 31, limitBytes: 2 ** 30, caveats: paths },
      ...{ listed: paths, unlisted: paths, changed: paths, removed: paths, sidecars: paths },
      added: paths.map((path) => ({ path, size: 1, wasWithheld: path })),
      moved: paths.map((path) => ({ from: path, to: path })),
    };
    return renderSummary('Done.', undefined, [], changes);
  };
  const long = summaryOf('&'.repeat(3000), 2000);
  assert.ok(Buffer.byteLength(long) < 2 ** 20);
  assert.match(long, /more did not fit.*2\.0 GiB, more than the 1 GB/s);
  const tagsFor = (name) => new MarkdownIt({ html: true }).render(summaryOf(name, 1)).match(/<[^>]*>/g);
  assert.deepEqual(tagsFor('x\n\n</code><img src=x> *a* [b](c)'), tagsFor('plain'));
});

test('the Action shows long work, and its summary counts what was published and withheld', async (t) => {
  const files = { 'a.md': '# A', 'b.txt': 'b', 'b.txt.d': '', 'x.tmp': '', '.secret': '' };
  const github = await startGitHub(t, files);
  const slowClock = encodeURIComponent('let now = 0; performance.now = () => (now += 5000);');
  const { log, summary } = await succeed(github, {
    inputs: { publish: 'none', checksums: true, exclude: '*.tmp' },
    env: { NODE_OPTIONS: `--import=data:text/javascript,${slowClock}` },
  });
  assert.match(log, /^Reading folder 1…$/m);
  assert.match(log, /^Rendering Markdown file 1 of 1…$/m);
  assert.match(
    summary,
    /<p>Published 2 files \(1 unlisted\); withheld 1 excluded, 1 dotfile, .*1 sidecar\.</,
  );
});

test('progress is logged once in five seconds, and never as a command', () => {
  const lines = [];
  let now = 0;
  const progress = progressLog(
    (line) => lines.push(line),
    () => now,
  );
  for (now of [100, 5000, 9000, 10_000]) progress(`::error::${now}`);
  assert.deepEqual(lines, ['\\:\\:error::5000…', '\\:\\:error::10000…']);
});
