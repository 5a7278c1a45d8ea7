import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex, project } from '../support/bundle.ts';
import { BASE, feedTemplate, NAMES, POSIX, render, sitemapTemplate } from '../support/site.ts';
import { listTree, makeTree, readText, readTree } from '../support/tree.ts';

test('builds the current folder, or the one that is named', () => {
  for (const call of [
    (root) => [[], { cwd: root }],
    (root) => [['build', root]],
    (root) => [['-d', root]],
    (root) => [[`--directory=${root}`]],
  ]) {
    const root = makeTree({ '.index.html': NAMES, a: '' });
    const run = makeIndex(...call(root));
    assert.deepEqual([run.status, run.stderr, readText(root, 'index.html')], [0, '', 'a|']);
  }
});

test("takes the original's flags", () => {
  const root = makeTree({
    p: NAMES,
    s: sitemapTemplate(`<url><loc>${BASE}</loc></url>`),
    n: feedTemplate('<title>x</title>'),
  });
  const run = makeIndex([
    '-d',
    root,
    '-ii',
    'p',
    '-ts',
    's',
    '-in',
    'n',
    '-i',
    'i.htm',
    '-os',
    'm.xml',
    '-n',
    'f.xml',
    '-quiet',
  ]);
  assert.deepEqual([run.status, run.stdout, readText(root, 'i.htm')], [0, '', '']);
  assert.deepEqual(listTree(root), ['.makeindex-record', 'f.xml', 'i.htm', 'm.xml', 'n', 'p', 's']);
});

test('check writes nothing, and shows the line, the fix and the way out', () => {
  const root = makeTree({
    '.newsfeed.rss': feedTemplate('<title>x</title>\n <pubdate>@(now)</pubdate>'),
    'a.news': '2024-01-01\nT',
  });
  const run = makeIndex(['check', root]);
  assert.equal(run.status, 1);
  assert.match(
    run.stderr,
    /^\.newsfeed\.rss:6:2 error .*\(feed\/unknown-element\)\n {2}6 \| {2}<pubdate>.*\n {4}\| {2}\^ did you mean <pubDate>\?\n.*anyway, give --fail-on never\.\n$/,
  );
  assert.equal(makeIndex(['check', root, '--fail-on', 'never']).status, 0);
  assert.equal(listTree(root).length, 2);
});

const WRONG_USAGE = [
  [['--base-ulr', 'x'], /did you mean --base-url\?/],
  [['--sort', 'dates'], /did you mean date\?/],
  [['--base-url', 'example.org'], /http or https/],
  [['--out'], /--out needs a value/],
  [['--out', '--quiet'], /--out needs a value/],
  [['chekc'], /did you mean the command check\?/],
  [['serv', '.'], /did you mean the command serve\?/],
  [['a', 'b'], /one folder.*write --out before/],
  [['.', '--checksums', 'true'], /takes no value/],
  [['-o', 'site'], /did you mean --out\?/],
  [['--output', 'site'], /did you mean --out\?/],
  [['--branch', 'x'], /needs --publish commit/],
  [['--source-url', BASE], /needs an output folder/],
  [['validate'], /name a feed/],
];

for (const [args, message] of WRONG_USAGE) {
  test(`${args.join(' ')} is wrong usage`, () => {
    const cwd = makeTree();
    const run = makeIndex(args, { cwd });
    assert.deepEqual([run.status, listTree(cwd)], [2, []]);
    assert.match(run.stderr, message);
  });
}

test('an unquoted * in a list is shown at its own line', () => {
  const root = makeTree({ '.makeindex.yml': 'exclude:\n  - solutions/\n  - *.aux\n' });
  assert.match(makeIndex(['check', root]).stderr, /^\.makeindex\.yml:3:5 error .*needs quotes.*Fix what/s);
});

test('--format json prints one object, whatever happens', () => {
  const good = makeIndex([
    makeTree({ '.index.html': '<a href="x">', 'a/': '' }),
    '--format',
    'json',
    '--verbose',
  ]);
  const { ok, pages, warnings, problems } = JSON.parse(good.stdout);
  assert.deepEqual(
    [ok, pages, warnings, problems[0].code, problems[0].count, good.stderr],
    [true, 2, 1, 'link/dead', 2, './\na/\n'],
  );
  assert.equal(JSON.parse(makeIndex(['--format=json', '--nope']).stdout).problems[0].code, 'command/usage');
});

test('--help names every command, and --version the version', () => {
  const help = makeIndex(['--help']).stdout;
  for (const word of [
    'build',
    'check',
    'validate',
    'serve',
    'init',
    'describe',
    'help-page',
    '--base-url URL',
    '-ii',
  ])
    assert.ok(help.includes(word), word);
  assert.equal(makeIndex(['--version']).stdout.trim(), JSON.parse(readText(project, 'package.json')).version);
});

test('a file name cannot act as a terminal or workflow command', POSIX, () => {
  const root = makeTree({ '.index.html': NAMES });
  for (const name of ['::error::x', 'a\n::stop-commands::x', '\x1b[2J##[group]'])
    fs.symlinkSync('gone', join(root, name));
  const { stderr } = makeIndex([root]);
  assert.equal(stderr.trim().split('\n').length, 3);
  assert.ok(!/^\s*::|##\[/m.test(stderr) && !stderr.includes('\x1b'));
});

test('the locale and the time zone change no byte', () => {
  const root = makeTree({ 'ä/z': '', 'z/': '', 'a.news': '2024-03-05 23:30\nT' });
  const [first, second] = [
    { TZ: 'Pacific/Auckland', LC_ALL: 'de_DE.UTF-8' },
    { TZ: 'America/Lima', LC_ALL: 'sv_SE.UTF-8' },
  ].map((env) => {
    const out = makeTree();
    makeIndex([root, '--out', out], { env: { ...env, CI_PAGES_URL: BASE } });
    return readTree(out);
  });
  assert.deepEqual(first, second);
  assert.match(first['newsfeed.rss'], /Tue, 05 Mar 2024 23:30:00 GMT/);
});

test('the example builds with no warning, and its feed and sitemap validate', () => {
  const out = makeTree();
  // A shallow checkout would add a warning about dates.
  const root = makeTree();
  fs.cpSync(join(project, 'example'), root, { recursive: true });
  const run = makeIndex([root, '--out', out, '--idl', '--fail-on', 'warning']);
  assert.deepEqual([run.status, run.stderr], [0, '']);
  const validated = makeIndex(['validate', 'newsfeed.rss', 'sitemap.xml'], { cwd: out });
  assert.deepEqual([validated.status, validated.stderr], [0, '']);
  assert.equal(makeIndex(['validate', 'index.html'], { cwd: out }).status, 1);
});

test('describe lists the folders that lack a description, when there is no terminal', () => {
  const root = makeTree({ 'a/index.d': 'A', 'a/b/': '', 'c.d': '', 'c/': '' });
  const run = makeIndex(['describe', root]);
  assert.deepEqual([run.status, run.stdout, listTree(root).length], [0, './\na/b/\n', 2]);
});

test('a flag wins over the config, whose values stay as they were typed', () => {
  const config =
    '\ufeff# note\r\ntitle: 007\r\nsort: Size\r\nreverse: yes\r\nexclude:\r\n  - "*.log"\r\nout: site\r\ncss:\r\n';
  const root = makeTree({
    '.makeindex.yml': config,
    '.index.html': `@(sitetitle) ${NAMES}`,
    a: '1',
    b: '22',
    'c.log': '',
  });
  makeIndex([root]);
  assert.equal(readText(root, 'site/index.html'), '007 b|a|');
  makeIndex([root, '--no-reverse', '--title', 'T']);
  assert.equal(readText(root, 'site/index.html'), 'T a|b|');
});

test('a wrong config is an error at its line, and cannot publish or leave the root', async () => {
  const lines = [
    'base_url: x',
    'publish: commit',
    'out: ../x',
    'css: /etc/passwd',
    'input-index: .git/config',
    'hidden: maybe',
    'title: [a]',
  ];
  const { found, problems } = await render({ '.makeindex.yml': lines.join('\n') }, { failOn: 'never' });
  assert.deepEqual(
    found,
    ['unknown-key', 'publishing', ...Array(5).fill('value')].map(
      (code, index) => `config/${code} .makeindex.yml:${index + 1}`,
    ),
  );
  assert.equal(problems[0].hint, 'did you mean base-url?');
  assert.deepEqual((await render({ '.makeindex.yml': 'title: a\ntitle: b' })).found, [
    'config/syntax .makeindex.yml:2',
  ]);
});
