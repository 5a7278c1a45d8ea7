import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex, project } from '../support/bundle.ts';
import { listTree, makeTree, readText, readTree } from '../support/tree.ts';
import { header, includes } from './support.ts';

const SOURCES = {
  'lib/two.pro': `${header('NAME:', '  ZETA', 'PURPOSE:', '  Last <one>.', '  More.')}pro zeta\nend\n${header('NAME: alpha')}`,
  'lib/my file.PRO': Buffer.from(';+\r\n;\tCaf\xe9  & co\r\n;-\r\n', 'latin1'),
  'lib/bare.pro': 'pro bare\nend\n',
};

test('help-page lists each header from A to Z, and shows it as written', () => {
  const cwd = makeTree(SOURCES);
  const args = [
    'help-page',
    'lib',
    'lib/two.pro',
    '-o',
    'doc/help.html',
    '--title',
    'A & B',
    '--link-files',
    '--verbose',
  ];
  const { status, stderr } = makeIndex(args, { cwd, env: { SOURCE_DATE_EPOCH: '86400' } });
  assert.equal(status, 0, stderr);
  includes(stderr, 'lib/two.pro: ZETA, alpha', 'lib/bare.pro: no header');
  const html = readText(cwd, 'doc/help.html');
  assert.deepEqual(
    [...html.matchAll(/<h2>(.*)<\/h2>/g)].map(([, name]) => name),
    ['alpha', 'my file', 'ZETA'],
  );
  includes(
    html,
    '<title>A &amp; B</title>',
    '1970-01-02',
    '<a href="#ZETA">ZETA</a> – Last &lt;one&gt;.</li>',
    '\tCafé  &amp; co</pre>',
    '<a href="#ALPHA">Previous: alpha</a> <a href="#ZETA">Next: ZETA</a> <a href="#list">',
    '<a href="../lib/my%20file.PRO">',
  );
});

for (const [args, status, message] of [
  [['lib/old.tlb', '-o', 'help.html'], 2, /VMS text library/],
  [['lib', '-o', 'lib/two.pro'], 2, /would be overwritten/],
  [['lib'], 2, /-o FILE/],
  [['lib', 'gone.pro', '-o', 'help.html'], 1, /gone\.pro.*no such file/],
  [['lib', '-o', 'lib'], 1, /cannot be written/],
]) {
  test(`help-page ${args.join(' ')} fails and changes nothing`, () => {
    const cwd = makeTree(SOURCES);
    const before = readTree(cwd);
    const result = makeIndex(['help-page', ...args], { cwd });
    assert.equal(result.status, status);
    assert.match(result.stderr, message);
    assert.deepEqual(readTree(cwd), before);
  });
}

test("the example library builds without a warning, and its folders' lists lead to its pages", () => {
  const out = join(makeTree(), 'site');
  const flags = [
    '--idl',
    '--idl-overview',
    'overview.txt',
    '--fail-on',
    'warning',
    '--base-url',
    'https://example.org/',
  ];
  const { status, stderr } = makeIndex([join(project, 'example/software'), '--out', out, ...flags]);
  assert.equal(status, 0, stderr);
  includes(
    readText(out, 'analysis/index.html'),
    'href="tide_fit.pro.html#?">tide_fit.pro<',
    'Fits tidal constituents',
    'Harmonic analysis and prediction.',
  );
  includes(readText(out, 'sitemap.xml'), 'https://example.org/gauge/saltgauge__define.pro.html');
});

test('a stale header fails a strict check, and a hidden file is in no list or search', () => {
  const root = makeTree({
    'a.pro': `${header('@param gone Stale.')}pro a\nend\n`,
    'secret.pro': `${header('@hidden_file')}pro secret\nend\n`,
  });
  const checked = makeIndex(['check', root, '--idl', '--fail-on', 'warning']);
  assert.equal(checked.status, 1);
  includes(checked.stderr, 'a.pro:2:10 warning a has no parameter gone');
  assert.equal(makeIndex([root, '--idl', '--base-url', 'https://example.org/']).status, 0);
  const generated = listTree(root).filter((path) => /\.(html|js|json|xml)$/.test(path));
  assert.deepEqual(
    generated.filter((path) => readText(root, path).includes('secret')),
    [],
  );
});

test('a dead link is reported once, where it is written', () => {
  const good = '<a href="remix.html">remix</a> and the words ix.html';
  const root = makeTree({
    'lib/mix.pro': `${header(good, '', 'See <a href="ix.html">ix</a>.')}pro mix\nend\n`,
    'lib/remix.pro': `; docformat = 'rst'\n${header('Not gone.html,', 'but `this <gone.html>`.')}pro remix\nend\n`,
    'lib/.idldoc': 'Not lost.html,\nbut `this <lost.html>`.',
    'lib/mix.pro.d.tex': '\\href{remix.pro}{A}\n\\href{ix.pro}{B}',
    overview: 'Not none.html,\n\nbut `this <none.html>` and `that <lib/mix.html>`.',
  });
  const flags = ['--idl', '--idl-overview', 'overview', '--base-url', 'https://example.org/'];
  const { problems } = JSON.parse(makeIndex(['check', root, ...flags, '--format', 'json']).stdout);
  assert.deepEqual(problems.map(({ file, line, code }) => `${file}:${line} ${code}`).sort(), [
    'lib/.idldoc:2 link/dead',
    'lib/mix.pro.d.tex:2 link/dead',
    'lib/mix.pro:4 link/dead',
    'lib/remix.pro:4 link/dead',
    'overview:3 link/dead',
  ]);
});

test('the command typesets a formula', () => {
  const root = makeTree({ 'a.pro': `${header('Needs $a \\ge 0$.')}pro a\nend\n` });
  assert.equal(makeIndex([root, '--idl']).status, 0);
  for (const page of ['a.pro.html', 'index.html']) includes(readText(root, page), '<mo>≥</mo>');
});
