import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'parse5';
import { render } from '../support/site.ts';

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

test('a description that leaves something open gets a warning at its line, and the next row is untouched', async () => {
  assert.equal(usual.at(-1), 'a');
  for (const open of [
    '<title>',
    '<!-- note',
    '<b>',
    '<div hidden>',
    '<a href="x',
    '<textarea>',
    '<script>',
    '<script><!--<script></script>',
    '<table>',
    '<select>',
    '<plaintext>',
    '<svg>',
  ]) {
    const result = await siteWith(`First\nthen ${open} more`);
    assert.deepEqual([result.found, nextRow(result)], [['description/left-open a.txt.d:2'], usual], open);
  }
});

test('a prefix or a postfix may not leave something open, unless the other closes it', async () => {
  for (const name of ['.prefix', '.postfix'])
    assert.deepEqual((await render({ [name]: '<!-- x' })).found, [`description/left-open ${name}:1`]);
  assert.deepEqual((await render({ '.prefix': '<div>', '.postfix': '</div>' })).found, []);
});

test('a long description that is one unfinished tag still builds', async () => {
  assert.deepEqual((await siteWith('<a '.repeat(200_000))).found, ['description/left-open a.txt.d:1']);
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
