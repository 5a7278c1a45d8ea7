import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanAuthors, cleanTitle } from '../../src/labels/clean.ts';
import { cleanDate, cleanTimestamp } from '../../src/labels/dates.ts';

test('made-up titles are dropped', () => {
  const titles = [
    ...[
      '',
      ' \0',
      '---',
      'untitled',
      '(Untitled)',
      'Untitled-1',
      'Untitled Document',
      'Document1',
      'Slide 1',
    ],
    ...['Microsoft Word - draft3.doc', 'Microsoft Word - Final report.docx', 'Microsoft Word - Document1'],
    ...['paper.dvi', 'C:\\My files\\a b.doc', 'PowerPoint Presentation', '{{ page.title }}', '\ufffd\ufffda'],
  ];
  for (const title of titles) assert.equal(cleanTitle(title), undefined, title);
});

test('real titles are kept', () => {
  const titles = [
    'Node.js',
    'Understanding robots.txt',
    'Untitled Goose',
    '1984',
    'Book of Tides',
    'Âge d’or',
    '潮汐',
  ];
  for (const title of titles) assert.equal(cleanTitle(title), title);
});

test('dirty titles are mended', () => {
  const titles = [
    ...['Café tides\0', 'Café tides\0junk', ' Café\r\n\ttides ', 'Cafe\u0301 tides', 'CafÃ© tides'],
    ...['Microsoft Word - Café tides', '*-1cmCafé tides', '\u202eCafé tides'],
    Buffer.from('\ufeffCafé tides\0', 'utf16le').toString('latin1'),
    Buffer.from('Café tides', 'utf16le').swap16().toString('latin1'),
  ];
  for (const title of titles) assert.equal(cleanTitle(title), 'Café tides', title);
});

test('authors are joined without placeholders, repeats or what TeX left behind', () => {
  assert.equal(cleanAuthors(['anonymous', '(anonymous)', 'Administrator', 'Unknown', undefined]), undefined);
  assert.equal(cleanAuthors(['Survey', 'user', 'Board', 'Survey']), 'Survey, Board');
  assert.equal(cleanAuthors(['Survey, The', 'Board']), 'Survey, The; Board');
  assert.equal(cleanAuthors(['Survey,, [0.5ex] Board, ` `%%%`#`&12_']), 'Survey, Board');
});

test('dates are understood, kept as text, or dropped', () => {
  const days = [
    '1994-05-03',
    '1994/5/3',
    '1994-05-03T23:00:00-08:00',
    '3 May 1994',
    'May 3rd, 1994',
    '19940503',
  ];
  for (const day of [...days, 'Tue, 03 May 1994 10:00:00 GMT'])
    assert.equal(cleanDate(day), '1994-05-03', day);
  assert.deepEqual(['Sept. 1994', '1994'].map(cleanDate), ['1994-09', '1994']);
  for (const text of ['01/02/2024', 'Spring 1994', '1994-02-30', '1994-95'])
    assert.equal(cleanDate(text), text);
  for (const text of ['unknown', '0000-00-00', '\\today']) assert.equal(cleanDate(text), undefined);
});

test('a time stamp gives its own day, unless its clock was not set', () => {
  assert.equal(cleanTimestamp("D:19940503233000-08'00'"), '1994-05-03');
  for (const stamp of ['D:19700101000000Z', 'D:00000101000000Z', 'D:191000503', 'soon']) {
    assert.equal(cleanTimestamp(stamp), undefined, stamp);
  }
});
