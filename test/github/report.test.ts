import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { renderSummary } from '../../src/github/summary.ts';
import { git } from '../support/git.ts';
import { startGitHub } from '../support/github.ts';
import { runAction, SITE, succeed } from '../support/runner.ts';
import { makeTree } from '../support/tree.ts';

const LATIN_1 = Buffer.from('caf\xe9', 'latin1');
const inputs = { publish: 'none' };

test("an annotation is on the repository's file and line, wherever the checkout is", async (t) => {
  const github = await startGitHub(t, { 'www/.index.html': '<p>\n  @(contnet)\n' });
  const nested = makeTree();
  git(nested, ['clone', github.repository.bare, join(nested, 'checkout')]);
  for (const step of [{ inputs: { root: 'www' } }, { inputs: { root: 'checkout/www' }, workspace: nested }]) {
    const { status, annotations, summary } = await runAction(github, step);
    const [{ severity, file, line, col, message }, ...others] = annotations;
    assert.deepEqual(
      [status, severity, file, line, col, others],
      [1, 'error', 'www/.index.html', '2', '3', []],
    );
    assert.match(message, /contnet.*content/s);
    assert.match(summary, /<code>www\/\.index\.html:2:3<\/code>.*<code>@\(contnet\)<\/code>/);
  }
});

test('ten annotations of a severity are sent, and the log and summary have every problem', async (t) => {
  const described = Array.from({ length: 14 }, (_, n) => [
    [`f${n}`, ''],
    [`f${n}.d`, LATIN_1],
  ]);
  const github = await startGitHub(t, { ...SITE, ...Object.fromEntries(described.flat()) });
  const { annotations, outputs, summary, log } = await succeed(github, { inputs });
  assert.deepEqual([annotations.length, outputs.warnings], [10, '14']);
  assert.equal(summary.match(/<td>warning<\/td>/g).length, 14);
  assert.equal(log.match(/^f\d+\.d\S* warning /gm).length, 14);
  assert.match(
    summary,
    /<th>Pages<\/th><th>Feed items<\/th><th>Bytes.*\n<tr><td>2<\/td><td>0<\/td><td>[1-9]\d+</,
  );

  const strict = await runAction(github, { inputs: { 'fail-on': 'warning' } });
  assert.deepEqual([strict.status, github.named('create')], [1, []]);
  assert.match(strict.log.trimEnd().split('\n').at(-1), /fail-on: never/);
});

test('a file name or an excerpt is never a workflow command', async (t) => {
  const names = ['##[error]a', ...(process.platform === 'win32' ? [] : ['::error::b', 'c\n::error::d'])];
  const files = Object.fromEntries(
    names.flatMap((name) => [
      [name, ''],
      [`${name}.d`, LATIN_1],
    ]),
  );
  const github = await startGitHub(t, { ...SITE, ...files, [`${names[0]}f/e`]: '' });
  const named = await succeed(github, { inputs, env: { RUNNER_DEBUG: '1' } });
  assert.deepEqual(
    named.annotations.map(({ severity }) => severity),
    names.map(() => 'warning'),
  );
  assert.doesNotMatch(named.log, /##\[/);

  const workspace = makeTree({ '.index.html': `::warning::x ##[warning]y @(${'z'.repeat(9000)})` });
  const quoted = await runAction(github, { workspace, inputs: { checkout: false } });
  assert.deepEqual(
    quoted.annotations.map(({ severity }) => severity),
    ['error'],
  );
  assert.ok(quoted.annotations[0].message.length <= 4096);
  assert.doesNotMatch(quoted.log, /##\[|^\s*::warning/m);
});

test('no text becomes markup in the summary', () => {
  const pieces = [
    '\n\n',
    '\r',
    '</td>',
    '<img src=x>',
    '[a](b)',
    '![a](b)',
    '*',
    '`',
    '|',
    '# ',
    '&lt;',
    '    ',
    'x',
  ];
  const hostile = fc.string({ unit: fc.constantFrom(...pieces) }).map((text) => `x${text}`);
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const tagsFor = (text) => {
    const problem = { severity: 'error', code: 'a/b', message: text, hint: text, file: text, excerpt: text };
    return markdown.render(renderSummary(text, undefined, [problem])).match(/<[^>]*>/g);
  };
  fc.assert(
    fc.property(hostile, (text) => assert.deepEqual(tagsFor(text), tagsFor('plain'))),
    { seed: 4 },
  );
});

test('the summary stays under 1 MiB and says what it left out', () => {
  const problem = { severity: 'warning', code: 'a/b', message: 'é<'.repeat(100), file: 'f' };
  const summary = renderSummary('Done.', { pages: 1, items: 2, bytes: 3 }, Array(20_000).fill(problem));
  const size = Buffer.byteLength(summary);
  assert.ok(size <= 2 ** 20 && size > 2 ** 20 - 4096);
  const shown = summary.match(/<td>warning<\/td>/g).length;
  assert.match(summary, new RegExp(`</table>\n\n${20_000 - shown} more did not fit`));
});
