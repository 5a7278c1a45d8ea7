import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { header, includes, page, reference } from './support.ts';

test('a class shows its properties, fields, parents and what it inherits', () => {
  const built = reference({
    'base__define.pro':
      'pro base::getProperty, name=n\nend\npro base__define\nx = {base, inherits kid, id: 0L}\nend',
    'kid__define.pro': `${header(':Properties:', '  size : type=long', '    How big.')}
function kid::init, size=s, _extra=e\nend
pro kid::setProperty, size=s\nend
${header('@field data The values.', '@field gone Stale.')}pro kid__define
x = {kid, inherits Base, inherits IDL_Object, data: ptr_new()}\nend`,
  });
  includes(
    built.text('kid__define.pro.html'),
    'Inherits base, IDL_Object',
    'Properties size init set type long How big. Inherited properties base name',
    'data ptr_new() The values.',
    'Inherited fields base id',
    'kid::setProperty, size=long',
    'Keywords size type long How big.',
  );
  includes(built.html('kid__define.pro.html'), 'href="base__define.pro.html#class-base"');
  assert.deepEqual(built.warnings, ['13 idl/unknown-field']);
});

const concealing = (flag) => ({
  'open.pro': `; About secret_routine.\n${header('Secret text.', `@${flag}`)}pro secret_routine\nsecret_code = 1\nend
${header('Shown.', `@keyword secret_key {${flag}} Secret`, '  words.', '@uses secret_routine')}pro open, secret_key=secret_var
secret_routine, secret_var\nend`,
  'secret_file.pro': `${header(`@${flag}_file`)}pro secret_one\nend\npro secret_two\nend`,
  'secret_only.pro': `${header(`@${flag}`)}pro secret_only\nend`,
  'secret_folder/.idldoc': `Secret.\n@${flag}`,
  'secret_folder/b.pro': 'pro secret_three\nend',
  'c__define.pro': `${header(':Properties:', `  secret_property : ${flag}`, '    Secret.')}
pro c::getProperty, secret_property=p\nend
${header(`@field secret_field {${flag}} Secret.`)}pro c__define\nx = {c, secret_field: 0}\nend`,
});
const everything = ({ pages, search, files, folders }) =>
  JSON.stringify([pages, search, [...files], [...folders]]);

test('what is hidden shows nowhere, and what is private only for developers', () => {
  for (const [flag, user] of [
    ['hidden', false],
    ['hidden', true],
    ['private', true],
  ]) {
    const built = reference(concealing(flag), { user });
    assert.deepEqual(everything(built).match(/.{0,60}secret.{0,20}/gi), null);
    assert.deepEqual(built.concealed, ['secret_file.pro', 'secret_folder/b.pro', 'secret_only.pro']);
    includes(built.html('open.pro.code.html'), '<a id="L15" href="#L15">15</a><b>pro</b> open');
  }
  const names = reference(concealing('private')).search.map(({ name }) => name);
  for (const name of ['routine', 'key', 'two', 'three', 'property', 'field'])
    includes(names, `secret_${name}`);
});

test('overviews describe the library and its folders', () => {
  const built = reference(
    {
      'lib/a/.idldoc': 'Folder `a`. More.\n\n:Author: The team',
      'lib/a/a.pro': 'pro a\nend',
      'lib/b/b.pro': 'pro b\nend',
      'lib/c/c.pro': 'pro c\nend',
      'lib/d/dir-overview': '<p>Old <em>style</em>.</p>',
      'lib/guide.idldoc': '.. title:: The guide\n\nStart\n=====\nCall `b`.',
    },
    {
      overview: ['lib/overview', 'All of it.\n@version 2\n@dir b Second.\n@dir ./lib/c/ {hidden}'],
      subtitle: 'A <sub>',
      footer: 'A <foot>',
      folderSuffix: () => 'index.html',
    },
  );
  includes(
    built.text('idl-overview.html'),
    'A <sub>',
    'All of it. Version 2',
    'lib/a/ 1 file Folder a. More. Author The team',
    'lib/b/ 1 file Second.',
    'A <foot>',
  );
  includes(
    built.html('idl-overview.html'),
    'href="lib/a/index.html"',
    '<a href="lib/guide.idldoc.html">The guide</a>',
  );
  includes(built.folders.get('lib/a/').html, 'href="a.pro.html#routine-a"', 'The team');
  assert.equal(built.folders.get('lib/d/').summaryHtml, 'Old style.');
  includes(built.html('lib/guide.idldoc.html'), '<h2>Start</h2>', 'href="b/b.pro.html#routine-b"');
  assert.deepEqual(built.concealed, ['lib/c/c.pro']);
});

test('an overview’s entry finds the one folder that ends in its path, or gets a notice and keeps its text', () => {
  const files = ['src/clocks/a.pro', 'x/maps/b.pro', 'y/maps/c.pro'].map((path) => [path, 'pro a\nend']);
  const entries = ':Dirs:\n  clocks/\n    The time.\n  maps/\n    Which?\n  gone/\n    Lost.';
  const built = reference(Object.fromEntries(files), { overview: ['overview', entries] });
  includes(built.folders.get('src/clocks/').html, 'The time.');
  includes(built.text('idl-overview.html'), 'Which?', 'Lost.');
  assert.deepEqual(built.warnings, ['4 idl/unknown-folder', '6 idl/unknown-folder']);
});

test('the index, categories, to-do page and search list routines and keywords', () => {
  const built = reference({
    'A.PRO': `${header('Does it.', '@keyword fast Hurry.', '@categories Tides, I/O', '@todo Finish.', '@bugs Leaks.', '@obsolete')}function main, x, fast=f\nend\npro main, fast=f\nend`,
  });
  includes(built.text('idl-index.html'), 'fast keyword of main, main', 'main function in A.PRO Does it.');
  includes(built.text('idl-categories.html'), 'I/O main Does it. Tides main Does it.');
  includes(
    built.text('idl-warnings.html'),
    'To do (1) main Finish. Bugs (1) main Leaks. Obsolete (1) main Does it. Undocumented (1) main in A.PRO',
    'Lacks text for x; the return value.',
  );
  assert.deepEqual(
    built.search.map(({ name, href }) => `${name} ${href}`),
    [
      'main A.PRO.html#routine-main',
      'fast A.PRO.html#routine-main-fast',
      'main A.PRO.html#routine-main-2',
      'fast A.PRO.html#routine-main-2-fast',
    ],
  );
  includes(built.text('A.PRO.html'), 'Next: main', 'Previous: main', 'Modified 2024-05-17');
});

test('a site with no sources gets a notice, and no empty pages', () => {
  const { pages, problems } = reference({});
  assert.deepEqual([pages, problems.map(({ code }) => code)], [[], ['idl/no-library']]);
});

test('the source view highlights, escapes and numbers each line', () => {
  const html = reference({ 'a.pro': "IF x<1.5e3 then print, '</pre>;' ; <b>\n" }).html('a.pro.code.html');
  includes(
    html,
    '<a id="L1" href="#L1">1</a><b>IF</b> x&lt;<span class="n">1.5e3</span> <b>then</b> print, ',
    `<span class="s">'&lt;/pre&gt;;'</span> <i>; &lt;b&gt;</i></code>`,
  );
  includes(page('print, 1').text, 'batch file');
});

test('any mixture of lines gives unique anchors, live fragments and no script', () => {
  const line = fc.constantFrom(
    ...[
      ';+',
      ';-',
      ';---',
      ';',
      '',
      'pro a, x, k=k',
      'function a::init, k=k, $',
      'pro a__define',
      'end',
      'case x of',
    ],
    ...[
      's = {a, inherits a, k: "',
      '; NAME: a',
      '; INPUTS:',
      ';  x - <script>',
      '; @param x {in',
      '; @hidden',
      '; @uses a',
    ],
    ...[
      '; :Keywords:',
      ';   k : hidden',
      ';   `k`::',
      '; <p id="k">',
      '; @categories é, É',
      '; @property k',
      '; @field k',
    ],
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 40, size: 'max' }), (lines) => {
      const { pages } = reference({ 'a.pro': lines.join('\n') });
      const ids = pages.flatMap(({ path, html }) =>
        [...html.matchAll(/<\w+[^<>]* id="([^"]*)"/g)].map(([, id]) => `${path}#${id}`),
      );
      assert.equal(new Set(ids).size, ids.length);
      for (const { path, html } of pages) {
        assert.doesNotMatch(html, /<script|undefined/);
        for (const [, file, id] of html.matchAll(/href="([^"#]*)#([^"]*)"/g))
          includes(ids, `${file || path}#${id}`);
      }
    }),
    { seed: 8, numRuns: 500 },
  );
});
