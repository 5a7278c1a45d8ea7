import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'parse5';
import { htmlToText } from '../../src/text/html.ts';
import { LOOKS } from '../support/harmless.ts';
import { render, told } from '../support/site.ts';

/** The names of the elements around the link to a file, as a browser would parse the page. */
function wayTo(node, href) {
  if (node.attrs?.some(({ name, value }) => name === 'href' && value === href)) return [];
  for (const child of node.childNodes ?? []) {
    const way = wayTo(child, href);
    if (way) return [child.nodeName, ...way];
  }
  return undefined;
}

const siteWith = (description) => render({ 'a.txt': '', 'a.txt.d': description, 'b.txt': '' });
const nextRow = ({ out }) => wayTo(parse(out['index.html']), 'b.txt');
const usual = nextRow(await siteWith('Plain'));

test('a description that can hide what follows gets a warning at its line, and the next row is untouched', async () => {
  assert.equal(usual.at(-1), 'a');
  for (const open of [
    '<title>',
    '<!-- note',
    '<b><details>',
    '<div hidden>',
    '<a href="x',
    '<textarea>',
    '<script>',
    '<script><!--<script></script>',
    '<select>',
    '<plaintext>',
  ]) {
    const result = await siteWith(`First\nthen ${open} more`);
    assert.deepEqual([result.found, nextRow(result)], [['description/left-open a.txt.d:2'], usual], open);
  }
});

test('a tag that can only restyle what follows gets a notice, and the next row is untouched', async () => {
  for (const open of ['<b>', '<table>', '<svg>', '<div class="hidden-xs">']) {
    const result = await siteWith(`First\nthen ${open} more`);
    assert.deepEqual(
      [told(result), nextRow(result)],
      [['notice description/left-open a.txt.d:2'], usual],
      open,
    );
  }
});

const NO_TAGS = [
  'By Ann <ann@example.org>',
  'See <https://example.org/> or <www.example.org>',
  '<div>Cite <doi:10.1000/182></div>',
  'Holds for 0<x<1',
];

test('an address or a comparison gets no word and is shown, with any template', async () => {
  for (const text of NO_TAGS) {
    for (const name of ['a.txt.d', 'content.d', '.postfix']) {
      for (const look of Object.values(LOOKS)) {
        const result = await render({ ...look, 'a.txt': '', [name]: text });
        assert.deepEqual(told(result), [], text);
        assert.ok(htmlToText(result.out['index.html']).includes(text.replace(/<\/?div>/g, '')), text);
      }
    }
  }
});

test('an address in a script or a value stays as it is, and so does all under classic', async () => {
  const printed = async (text, options) =>
    (await render({ '.index.html': '@(content)', 'content.d': text }, options)).out['index.html'];
  for (const text of ['<script>to("<a@b.org>")</script>', '<i title="<a@b.org>">a</i>', '<o:p>a</o:p>'])
    assert.equal(await printed(text), text);
  assert.equal(await printed(NO_TAGS[0], { classic: true }), NO_TAGS[0]);
});

test('a word in angle brackets is shown by the theme, and gets a notice where it is printed as it is', async () => {
  const themed = await siteWith('Run fit <name>');
  assert.deepEqual([told(themed), themed.out['index.html'].includes('fit &lt;name>')], [[], true]);
  assert.deepEqual(told(await render({ '.index.html': '@(content)', 'content.d': 'Run fit <name>' })), [
    'notice description/left-open content.d:1',
  ]);
});

test('a prefix or a postfix may not leave something open, unless the other closes it', async () => {
  for (const name of ['.prefix', '.postfix'])
    assert.deepEqual((await render({ [name]: '<!-- x' })).found, [`description/left-open ${name}:1`]);
  assert.deepEqual((await render({ '.prefix': '<div>', '.postfix': '</div>' })).found, []);
});

test('a long description that is one unfinished tag still builds', async () => {
  assert.deepEqual((await siteWith('<a b="" '.repeat(100_000))).found, ['description/left-open a.txt.d:1']);
});

test('HTML that needs no end tag gets no warning', async () => {
  for (const html of [
    '<p>One<p>Two',
    '<ul><li>a<li>b</ul>',
    'a<br>b',
    '1 < 2',
    '<svg><path d="M0 0"/></svg>',
    '<!-- <b> -->x',
    '<script><!-- w("<script></script>") --></script>',
    '<script><!-- x </script>',
  ])
    assert.deepEqual((await siteWith(html)).found, [], html);
});

test('no jumble of tags moves the next row', async () => {
  const names = 'a b div p table tr td li select option template svg style details button form object'.split(
    ' ',
  );
  const pieces = [
    ...names.flatMap((name) => [`<${name}>`, `</${name}>`]),
    '<!--',
    '-->',
    '<i title="',
    '"',
    '>',
    '<',
    'x',
    '</main>',
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), async (parts) => {
      assert.deepEqual(nextRow(await siteWith(`x${parts.join('')}`)), usual);
    }),
    { seed: 1, numRuns: 100 },
  );
});
