import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BASE, fates, NAMES, publishedPaths, render, told } from '../support/site.ts';

const FOREIGN = [
  ['a.d', 'import std.stdio;\nvoid main() { writeln("<textarea>"); }\n'],
  ['a.d', '/** Docs. */\nmodule a.b;\n'],
  ['a.d', '#!/usr/sbin/dtrace -s\nsyscall::open:entry { @[execname] = count(); }\n'],
  ['a.d', 'syscall:::entry\n{\n  trace(pid);\n}\n'],
  ['a.d', 'a.o: a.c a.h \\\n /usr/include/stdio.h\n'],
  ['a.d', '/home/me/target/debug/a: /home/me/src/main.rs\n'],
  ['a.d', '\n\nimport core.stdc.stdio;\n'],
  ['a.d', Buffer.from([0, 1, 2, 0, 0, 3, 255, 0])],
  ['a.link', '# The port\n[Match]\nMACAddress=00:00:5e:00:53:01\n'],
  ['a.link', '[Match]\nOriginalName=*\n'],
  ['a.news', 'tool (1.2-1) unstable; urgency=low\n\n  * Faster.\n'],
  ['a.news', 'Version 2.0\n- New\n\nVersion 1.0\n- First\n'],
  ['a.d', '#objdump: -dr\n#name: foo\n\n.*: +file format .*\n'],
  ['a.d', 'a.cmo : util.cmi\na.cmx : util.cmx\n'],
  ['a.d', 'enum VERSION = "1.2";\n'],
  ['a.d', '\n\nversion(Windows):\nalias X = int;\n'],
  ['a.link', 'all:\n\tcc -o a a.o\n'],
  ['a.link', 'SECTIONS\n{\n .text : { *(.text) }\n}\n'],
  ['a.link', '1\t2\n2\t3\n'],
  ['a.news', '2024-01-05\n- fixed a\n- fixed b\n\n2023-12-01\n- first\n'],
  ['a.news', 'Version 1.2 (2024-01-05)\n * a\n'],
  ['a.news', 'FROM node\nRUN x\n'],
  ['README.news', 'How to set up the news server\n\nInstall inn.\n'],
];

test("a file that only has a sidecar's name is listed and published, with a notice", async () => {
  for (const [name, content] of FOREIGN) {
    const result = await render({
      '.index.html': '@(files){@(filename)@(filedesc)|}',
      a: '',
      [name]: content,
    });
    assert.deepEqual(
      [result.out['index.html'], publishedPaths(result), told(result)],
      [`a|${name}|`, ['a', name].sort(), [`notice sidecar/foreign ${name}`]],
      String(content),
    );
  }
});

test('a description that is about code stays a description', async () => {
  for (const text of [
    'Usage: run it; then wait.',
    'Note: see main.c',
    'import duties; a table',
    'version (beta):\nnot for use',
    'import duties, 1990 to 2000',
    '<pre>int main() {\n  go();\n}</pre>',
    'Tides &amp; winds;',
  ])
    assert.equal(fates(await render({ a: '', 'a.d': text }))['a.d'], 'sidecar sidecar', text);
});

test('a story with a mistyped date stays an error', async () => {
  for (const date of ['2024-13-45', '03/05/2024', '2024-05', 'The quay opens'])
    assert.deepEqual((await render({ 'a.news': `${date}\nTitle\nStory` }, { baseUrl: BASE })).found, [
      'news/date a.news:1',
    ]);
});

test('the error on a date names the way out for a file that is no story', async () => {
  const { problems } = await render({ 'a.news': 'How to set up the server\n' }, { baseUrl: BASE });
  assert.match(problems.find(({ code }) => code === 'news/date').hint, /include/);
});

test('a story with lists, or a link with notes after it, stays a sidecar', async () => {
  for (const [name, text] of [
    ['a.news', '2024-01-05\n- A title\nStory'],
    ['a.news', '2024-01-05\nOur plan\n2024-02-01\n- a\n2024-03-01\n- b\n'],
    ['README.news', '2024-01-05\nVersion 1.2\n- a\n'],
    ['a.link', 'https://example.org/\n\tA note\n'],
    ['a.link', '2024/\nThe old reports\n'],
  ])
    assert.equal(fates(await render({ [name]: text }))[name], 'sidecar sidecar', text);
});

test('classic takes source code for a description, as the C program does', async () => {
  const result = await render({ '.index.html': NAMES, a: '', 'a.d': FOREIGN[0][1] }, { classic: true });
  assert.deepEqual([result.out['index.html'], told(result)], ['.index.html|a|', []]);
});

test('a sidecar with nearly the right name gets a notice that gives the right one', async () => {
  const cases = [
    ['report.d', 'A table', 'report.csv.d'],
    ['Report.CSV.d', 'A table', 'report.csv.d'],
    ['report.csv.D', 'A table', 'report.csv.d'],
    ['report.csv.d.html', '<b>A table</b>', 'report.csv.d'],
    ['report.csv.d.markdown', '*A table*', 'report.csv.d.md'],
    ['report.csv .d', 'A table', 'report.csv.d'],
    ['INDEX.D', 'The root', 'index.d'],
    ['report.csv.d.PNG', 'x', 'report.csv.d.png'],
    ['launch.news.txt', '2024-05-17\nNews\n', 'launch.news'],
    ['home.link.txt', 'https://example.org/\n', 'home.link'],
    ['.title.txt', 'Reports', '.title'],
  ];
  for (const [name, content, right] of cases) {
    const result = await render({ '.index.html': NAMES, 'report.csv': '', [name]: content });
    assert.deepEqual(
      [told(result), result.problems[0].hint.split(';')[0]],
      [[`notice sidecar/misnamed ${name}`], `rename it to ${right}`],
    );
  }
});

test('a blank description whose name is slightly wrong leaves its file listed, and gets a warning', async () => {
  for (const name of ['pay.d', 'Pay.csv.d', 'pay.csv.D', 'pay.d.md'])
    assert.deepEqual(told(await render({ 'pay.csv': '', [name]: '' })), [`warning sidecar/misnamed ${name}`]);
});

test('a name that may well be meant gets only a notice, and goes with an excluded file', async () => {
  for (const name of ['pay.d.png', 'pay.csv.d.bak']) {
    const files = { '.index.html': NAMES, 'pay.csv': '', [name]: 'Salaries' };
    assert.deepEqual(told(await render(files)), [`notice sidecar/misnamed ${name}`]);
    assert.deepEqual(publishedPaths(await render(files, { exclude: ['pay.csv'] })), []);
  }
});

test('the lock and recovery files of editors are litter', async () => {
  const names = ['#a.txt#', '~WRL0001.tmp', 'Thumbs.db:encryptable', '.~lock.a.odt#', '#1.txt', '~a.txt'];
  const result = await render(Object.fromEntries(names.map((name) => [name, 'Text'])), { hidden: true });
  assert.deepEqual(publishedPaths(result), ['#1.txt', '~a.txt']);
});

test('a blank index.d, which does not unlist its folder, gets a notice', async () => {
  assert.deepEqual(told(await render({ 'drafts/index.d': '', 'drafts/a': '' })), [
    'notice sidecar/misnamed drafts/index.d',
  ]);
});

test('ordinary names that are somewhat like sidecars get no word', async () => {
  const names = [
    'index.d.ts',
    'index.js',
    'conf.d/a',
    '3.d.png',
    'notes.D',
    'index.d.html.gz',
    'bbc.news.txt',
    'description.txt',
    'my.link.js',
  ];
  const result = await render({
    ...Object.fromEntries(names.map((name) => [name, 'Text'])),
    '.index.html': NAMES,
  });
  assert.deepEqual([publishedPaths(result), told(result)], [names.sort(), []]);
});
