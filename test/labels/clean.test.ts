import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanAuthors, cleanPdfTitle, cleanTitle } from '../../src/labels/clean.ts';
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

test('a PDF title that is a file name, an identifier, a template or a program’s is dropped', () => {
  const titles = [
    ...['Thesis of Ann.doc', 'Costs for 2019 final.xls', '(l1.eps)', 'Print logo.svg', 'D:\\jobs\\new one'],
    ...['Microsoft Word - my notes.txt', 'doi:10.1000/example.123', '10.1000/x', 'PII: S0022-0(01)00'],
    ...['arXiv:2101.00001v2 [cs.LG] 4 Jan 2021', 'ISBN 978-0-00-000000-2', 'https://example.org/a', '204'],
    ...['bti123 1..5', 'final_v2', 'SKMBT-C364e', '<D6D8C7ECB4F3>', '2020-01-02 10:00'],
    ...['Conference Template - WORD', 'Template for Two Authors', 'Masterarbeitsvorlage', 'Thesis Title'],
    ...['Paper Title (use style: paper title)', 'Title of your Work', 'Author Guidelines for 8', 'Folie 1'],
    ...['XeTeX output 2006.08.24:1913', 'No Job Name', '\\textbf{Tides}', 'blue!50!blackTides'],
  ];
  for (const title of titles) assert.equal(cleanPdfTitle(title), undefined, title);
});

test('a PDF title loses its markup, and nothing that only looks like markup or junk', () => {
  const marked = [
    'On salt: <Emphasis Type="Italic">a survey</Emphasis>',
    'On salt&#58; &lt;i&gt;a survey&lt;/i&gt;',
    '<![CDATA[On salt:<br/>a survey]]>',
  ];
  for (const title of marked) assert.equal(cleanPdfTitle(title), 'On salt: a survey');
  const real = [
    ...['Using vector<int> if a < b', 'R&D in 2019', 'Template Matching', 'C++ Templates: A Guide', '1984'],
    ...['COVID-19', 'Title IX at Fifty', 'From $5 to $10', 'Node.js', 'Tides', 'Sample Size and Power'],
  ];
  for (const title of real) assert.equal(cleanPdfTitle(title), title);
});

test('numbers and stock accounts are no authors', () => {
  const stock = ['204', '=100000', 'u012345', 'Utilisateur', 'Usuario de Windows', 'Windows-Benutzer'];
  assert.equal(cleanAuthors([...stock, 'User1', 'dell', 'Your Name Here', 'me@laptop.local']), undefined);
  assert.equal(cleanAuthors(['3M', 'W3C', '测量局']), '3M, W3C, 测量局');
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
  assert.equal(cleanTimestamp('D:191010315120000'), '2001-03-15');
  for (const stamp of ['D:19700101000000Z', 'D:00000101000000Z', 'D:191000503', 'soon']) {
    assert.equal(cleanTimestamp(stamp), undefined, stamp);
  }
});
