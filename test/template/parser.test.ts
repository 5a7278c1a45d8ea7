import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { SYMBOLS } from '../../src/features/list.ts';
import { Source } from '../../src/problems/source.ts';
import { parseTemplate } from '../../src/template/parser.ts';
import { CHARACTERS } from '../../src/template/symbols/common.ts';
import { render, renderClean } from '../support/site.ts';

function errorsOf(text, kind = 'page') {
  const problems = [];
  parseTemplate(new Source('t', text), kind, SYMBOLS, problems);
  return problems;
}

const FAULTS = [
  ['a\n @(filenmae)', 'page', ['unknown-symbol 2:2']],
  ['@(filename)', 'page', ['misplaced-symbol 1:1']],
  ['@(title)', 'page', ['misplaced-symbol 1:1']],
  ['@(files){@(files){x}}', 'page', ['nested-loop 1:10']],
  ['@(files){@(if isfolder){@(files){x}}}', 'page', ['nested-loop 1:25']],
  ['@(now){x}', 'page', ['unexpected-block 1:1']],
  ['@(files) {x}', 'page', ['missing-block 1:1']],
  ['@(if content)', 'page', ['missing-block 1:1']],
  ['@(if){x}', 'page', ['unknown-symbol 1:1']],
  ['x @(now\n)', 'page', ['unclosed-symbol 1:3']],
  ['\n@(files){ { }', 'page', ['unclosed-block 2:1']],
  ['@(fiels){@(filename)}', 'page', ['unknown-symbol 1:1']],
  [
    '@(constructor) @(a) @(filesize)',
    'page',
    ['unknown-symbol 1:1', 'unknown-symbol 1:16', 'misplaced-symbol 1:21'],
  ],
  ['<script>x = @(sitetitle)</script>', 'page', ['unsafe-place 1:13']],
  [`<script>\`\${@(sitetitle)}\`</script>`, 'page', ['unsafe-place 1:12']],
  ['<script>/"/.test(@(sitetitle))</script>', 'page', ['unsafe-place 1:18']],
  ['<a onclick="f(@(sitetitle))">', 'page', ['unsafe-place 1:15']],
  ['<a href="javascript:f(@(sitetitle))">', 'page', ['unsafe-place 1:23']],
  ['<a @(sitetitle)>', 'page', ['unsafe-place 1:4']],
  ['<iframe srcdoc="@(sitetitle)">', 'page', ['unsafe-place 1:17']],
  ['@(if content){<a href="}x">', 'page', ['unbalanced-block 1:1']],
  ['a\n~\nb', 'sitemap', ['dividers 2:1']],
  ['~\n~\n~\n@(nwo)', 'feed', ['dividers 3:1', 'unknown-symbol 4:1']],
  ['@(pwd)\n~\n~\n@(title)', 'feed', ['misplaced-symbol 1:1', 'misplaced-symbol 4:1']],
  ['~\n@(files){x}\n~', 'feed', ['misplaced-symbol 2:1']],
  ['~\n@(files){\n~\n}', 'sitemap', ['unclosed-block 2:1']],
];

for (const [text, kind, expected] of FAULTS) {
  test(`reports ${JSON.stringify(text)} as ${expected.join(', ')}`, () => {
    const found = errorsOf(text, kind).map(
      ({ code, line, column }) => `${code.slice('template/'.length)} ${line}:${column}`,
    );
    assert.deepEqual(found, expected);
  });
}

test('suggests the nearest symbol', () => {
  assert.equal(errorsOf('@(files){@(FileHerf)}')[0].hint, 'did you mean @(filehref)?');
});

const TEXTS = [
  ['me@example.org @ @@ @root ~', 'me@example.org @ @@ @root ~'],
  ['a { b } } {\n~\n', 'a { b } } {\n~\n'],
  ['@(files){{@(filename) {x}}}', '{.. {x}}{f {x}}'],
  ['@(at)(now) @(lbrace)@(rbrace)', '@(now) {}'],
  ['@root{/}|@(root)|@(pwd){>}', '../../|....|a>b>'],
  ['@(if content){yes}@(unless content){no}', 'no'],
  ['@(if pwd){deep}@(if baseurl){!}@(if files){ full}', 'deep full'],
  ['@(files){@(if filesize){@(filename)}}', 'f'],
  ['@( now )', '2026-01-02T03:04:05Z'],
];

for (const [template, expected] of TEXTS) {
  test(`renders ${JSON.stringify(template)}`, async () => {
    assert.equal((await renderClean({ '.index.html': template, 'a/b/f': '' }))['a/b/index.html'], expected);
  });
}

test('the errors of all three templates come in one run, whatever fail-on says', async () => {
  const result = await render(
    { '.index.html': '@(a)', '.sitemap.xml': '', '.newsfeed.rss': '~\n@(b)\n~' },
    { failOn: 'never' },
  );
  assert.equal(result.ok, false);
  assert.deepEqual(result.found, [
    'template/unknown-symbol .index.html:1',
    'template/unknown-symbol .newsfeed.rss:2',
    'template/dividers .sitemap.xml:1',
  ]);
});

test('any text gives a tree or a positioned error', () => {
  const symbol = fc.constantFrom(...SYMBOLS.keys(), ...CHARACTERS.keys());
  const piece = fc.oneof(
    fc.constantFrom(
      ...'@(|@|)|{|}|\n|\n~\n|@root{|<|>|"|\'|=|/|`|\\|<a href=|<script>|</script>|<!--|-->|<![CDATA[|]]>|<loc>'.split(
        '|',
      ),
    ),
    symbol.map((name) => `@(${name})`),
    symbol.map((name) => `@(if ${name}){`),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 20 }),
    fc.constantFrom('page', 'sitemap', 'feed'),
    (pieces, kind) => {
      const text = pieces.join('');
      const problems = [];
      const tree = parseTemplate(new Source('t', text), kind, SYMBOLS, problems);
      assert.equal(tree === undefined, problems.length > 0);
      for (const { line, column } of problems)
        assert.ok(column >= 1 && column <= text.split('\n')[line - 1].length + 1);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 3000 });
});
