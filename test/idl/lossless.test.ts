import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { htmlToText } from '../../src/text/html.ts';
import { reference } from './support.ts';

// Each W becomes a word that occurs nowhere else.
const PROSE = [
  ...[
    '',
    'W',
    'W W. W',
    'W::',
    'W:',
    'W : W',
    'W - W',
    'W, W = W',
    '- W',
    '-----',
    '=====',
    'None.',
    'W     W     W',
  ],
  ...['`W`', '`<W>`', '`W <a.html>`', '`W <bad:W>`', ':idl:pro:`W` W', '$W$', '$$W', 'W$$', '$a % W$'],
  ...[
    '<b>W</b>',
    '<b W W>',
    '<W>',
    '<p>W',
    '<table><tr>W<td>W</table>',
    '<!-- W -->',
    '<pro>W</pro>',
    'W & W;',
  ],
  ...['.. title:: W', '.. html:: <i>W</i>', '.. W:: W', 'W .. image:: a.png'],
];
const ENTRIES = ['x : in, W, type=W', 'x, k : default=W', 'k - W', '/k W', 'x (W) = W', 'W : out', '/W - W'];
const NAMES =
  `author bugs categories description dir dirs example examples field fields file_comments inherits
  keyword keywords keywrods obsolete param params private properties property returns todo uses W`.split(
    /\s+/,
  );
const HEADINGS = [
  'NAME',
  'PURPOSE',
  'CATEGORY',
  'CALLING SEQUENCE',
  'INPUTS',
  'OUTPUTS',
  'KEYWORDS',
  'EXAMPLE',
  'NOTES',
];
const STYLES = [
  [...NAMES.flatMap((name) => [`:${name}:`, `:${name}: W`]), ':W W: W'],
  NAMES.flatMap((name) => [`@${name}`, `@${name} W W`, `@${name} x {in}{W}{type=W} W`]),
  [...HEADINGS, 'W', 'W KEYWORDS'].flatMap((heading) => [`${heading}:`, `${heading}: W`]),
];

const indented = (texts, indents) =>
  fc.tuple(fc.constantFrom(...indents), fc.constantFrom(...texts)).map((parts) => parts.join(''));
const lines = fc
  .constantFrom(...STYLES, STYLES.flat())
  .chain((tags) =>
    fc.array(
      fc.oneof(indented(tags, [' ', ' ', '     ']), indented([...PROSE, ...ENTRIES], [' ', '   ', '\t'])),
      { maxLength: 14, size: 'max' },
    ),
  );
const header = fc
  .tuple(fc.constantFrom(';+', ';+ W', ';+---'), lines, fc.constantFrom(';-\n', ';-\n\n', ';--- W\n', ''))
  .map(
    ([opening, inside, closing]) => `${opening}\n${inside.map((line) => `;${line}\n`).join('')}${closing}`,
  );
const routine = fc
  .tuple(header, fc.constantFrom('pro a, x, k=k', 'function a::init, x, k=k', 'pro a__define'), fc.boolean())
  .map(
    ([above, declaration, isInside]) =>
      `${isInside ? `${declaration}\n${above}` : `${above}${declaration}\n`}s = {a, k: 0}\nend\n`,
  );

/** Fails for each W of `pattern` that is not on the page that `render` makes of it. */
function assertNothingLost(pattern, render) {
  let count = 0;
  const source = pattern.replaceAll('W', () => `ZQ${count++}Z`).replace(/KEYZQ\d+Z/g, 'KEYW');
  const shown = htmlToText(render(source)).toUpperCase();
  const lost = (source.match(/ZQ\d+Z/g) ?? []).filter((word) => !shown.includes(word));
  assert.deepEqual(lost, [], source);
}

test('every word of any header is on its file’s page', () => {
  const docformat = fc.constantFrom(
    '',
    ...['rst', 'idl', 'idldoc rst', 'rst verbatim', 'verbatim'].map((style) => `; docformat = '${style}'\n`),
  );
  fc.assert(
    fc.property(
      docformat,
      fc.oneof(fc.constant(''), header),
      fc.array(routine, { maxLength: 2 }),
      (first, top, routines) =>
        assertNothingLost(first + top + routines.join(''), (source) =>
          reference({ 'a.pro': source }).html('a.pro.html'),
        ),
    ),
    { seed: 17, numRuns: 1000 },
  );
});

test('every word of any overview is on the overview’s page', () => {
  fc.assert(
    fc.property(lines, (written) =>
      assertNothingLost(written.join('\n'), (text) =>
        reference({ 'x/a.pro': 'pro a\nend' }, { overview: ['overview', text] }).html('idl-overview.html'),
      ),
    ),
    { seed: 17, numRuns: 500 },
  );
});
