import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import hljs from 'highlight.js';
import { readCells } from '../../src/features/viewer/browser/text/cells.ts';
import { decode, detectEncoding, looksBinary } from '../../src/features/viewer/browser/text/encoding.ts';
import { indentJson, isCompactJson } from '../../src/features/viewer/browser/text/json.ts';
import { tokenLines } from '../../src/features/viewer/browser/text/tokens.ts';
import { formatOf } from '../../src/features/viewer/formats.ts';

const SEEDED = { seed: 14, numRuns: 200 };

test('a name gives the format', () => {
  const cases = {
    'IMG_1.JPG': 'picture',
    'a.tar.gz': undefined,
    'fit.py': 'text python',
    Makefile: 'text makefile',
    SHA256SUMS: 'text',
    'tides.tsv': 'table',
    'report.html': undefined,
    'paper.pdf': undefined,
    go: undefined,
    'a.constructor': undefined,
  };
  for (const [name, expected] of Object.entries(cases)) {
    const format = formatOf(name);
    assert.equal(format && [format.kind, format.language].join(' ').trim(), expected, name);
  }
});

test('the encoding is detected where the bytes tell it', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const cases = [
    [Buffer.from('\ufeffÎle Verte'), 'utf-8'],
    [Buffer.from(''), 'utf-8'],
    [Buffer.concat([Buffer.from('é'.repeat(9)), Buffer.of(0xe9, 0x20)]), 'utf-8'],
    [Buffer.from('cut é').subarray(0, -1), 'utf-8'],
    [utf16('\ufeff潮汐'), 'utf-16le'],
    [utf16('Île Verte'), 'utf-16le'],
    [utf16('Île Verte').swap16(), 'utf-16be'],
    [Buffer.from('<?xml version="1.0" encoding="KOI8-R"?>\xf0\xd2\xc9 ', 'latin1'), 'koi8-r'],
    [Buffer.from('# coding: nonsense\n\xcele ', 'latin1'), undefined],
    [Buffer.from('\xcele Verte', 'latin1'), undefined],
  ];
  for (const [bytes, expected] of cases) assert.equal(detectEncoding(bytes), expected, bytes.toString('hex'));
});

test('decoding evens out line ends, and drops colour codes and a split character', () => {
  const bytes = Buffer.from('\ufeffa\r\nb\r\x1b[1;31mc\x1b[0m é').subarray(0, -1);
  assert.equal(decode(bytes, 'utf-8', true), 'a\nb\nc ');
  assert.equal(looksBinary(decode(Buffer.from('\x7fELF\x02\x01\0\0'), 'utf-8', false)), true);
});

test('indenting JSON agrees with JSON.stringify', () => {
  const agrees = (value) => assert.equal(indentJson(JSON.stringify(value)), JSON.stringify(value, null, 2));
  fc.assert(fc.property(fc.jsonValue({ maxDepth: 4 }), agrees), SEEDED);
});

test('indenting keeps what parsing would lose, and takes the start of a file', () => {
  assert.equal(
    indentJson('{"a":12345678901234567890,"a":"x,'),
    '{\n  "a": 12345678901234567890,\n  "a": "x,',
  );
  assert.equal(indentJson('[1]\n[2]\n'), '[\n  1\n]\n[\n  2\n]');
  assert.deepEqual(['{"a":1}\n', '{\n  "a": 1\n}', 'not JSON'].map(isCompactJson), [true, false, false]);
});

test('coloured lines hold exactly the text', () => {
  const pieces = fc.constantFrom(...'<span class="x">|</span>|&lt;|&|"|\'|\n|/*|*/|if| |`|<!--'.split('|'));
  const keepsText = (parts, language) => {
    const lines = tokenLines(hljs.highlight(parts.join(''), { language }).value);
    assert.equal(lines.map((line) => line.map(({ text }) => text).join('')).join('\n'), parts.join(''));
  };
  fc.assert(fc.property(fc.array(pieces), fc.constantFrom('typescript', 'xml'), keepsText), SEEDED);
  const comment = tokenLines(hljs.highlight('/* a\nb */', { language: 'c' }).value);
  assert.deepEqual(comment[1], [{ text: 'b */', className: 'hljs-comment' }]);
});

test('tables are read as spreadsheets and programs write them', () => {
  const cases = [
    ['a.csv', 'a,b\n"1,5","x\n""y"""\n\n', 'a|b / 1,5|x\n"y"'],
    ['a.csv', 'a;b\n1,5;2,5\n', 'a|b / 1,5|2,5'],
    ['a.csv', 'sep=|\na|b,c\n', 'a|b,c'],
    ['a.csv', 'a\tb\n1\t2\n', 'a|b / 1|2'],
    ['a.csv', 'Tides of May\n\na;b\n1;2\n', 'Tides of May / a|b / 1|2'],
    ['a.csv', 'name\nx;y\nz\nw\n', 'name / x;y / z / w'],
    ['a.tsv', 'a, m\tb\n1,5\t2\n', 'a, m|b / 1,5|2'],
  ];
  for (const [name, text, expected] of cases) {
    const { rows, hasBadQuotes } = readCells(text, name, false);
    assert.deepEqual([rows.map((row) => row.join('|')).join(' / '), hasBadQuotes], [expected, false]);
  }
});

test('a quotation mark left open is a fault, unless the cut left it so', () => {
  assert.equal(readCells('a,b\n1,"x\n2,y\n', 'a.csv', false).hasBadQuotes, true);
  assert.deepEqual(readCells('a,b\n1,"x', 'a.csv', true), {
    rows: [['a', 'b']],
    hasBadQuotes: false,
    hasComments: false,
  });
});

test('comments above a table are not its headings, but a heading may start with #', () => {
  const cases = [
    ['# Source: a gauge\n# Metres\nx,y\n1,2\n', 'x|y', true],
    ['# Source: a gauge\n# x,y\n1,2\n', '# x|y', true],
    ['#,name\n1,a\n', '#|name', false],
    ['#fff,white\n#000,black\n', '#fff|white', false],
  ];
  for (const [text, ...expected] of cases) {
    const { rows, hasComments } = readCells(text, 'a.csv', false);
    assert.deepEqual([rows[0].join('|'), hasComments], expected, text);
  }
});
