import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { constants, deflateRawSync } from 'node:zlib';
import { readGuarded } from '../../src/labels/guarded.ts';
import { isNoindex } from '../../src/labels/html.ts';
import { documentKind } from '../../src/labels/kinds.ts';
import { readLabels } from '../../src/labels/labels.ts';
import { lecternInts, makeLectern, makePdf } from '../support/documents.ts';
import { makeTree } from '../support/tree.ts';

const TIDES = { title: 'Café tides', author: 'Survey Office', date: '1994-05-03' };
const MIB = 1024 * 1024;

function read(files, root = makeTree(files)) {
  const sized = (path) => ({ path, source: join(root, path), size: files[path].length });
  return readLabels(Object.keys(files).map(sized));
}

/** Reads every `[content, labels]` of a table in one go. */
async function assertLabels(extension, cases) {
  const files = Object.fromEntries(cases.map(([content], index) => [`${index}.${extension}`, content]));
  assert.deepEqual(await read(files), { labels: cases.map(([, labels]) => labels), problems: [] });
}

test('a document is known by its extension', () => {
  const names = ['a.PDF', 'a.htm', 'a.markdown', 'a.lect', 'a.LECT', 'a.pdf.gz', 'pdf', '.md'];
  assert.deepEqual(names.map(documentKind), [
    'pdf',
    'html',
    'markdown',
    'lectern',
    ...Array(4).fill(undefined),
  ]);
});

test('PDF labels come from the info dictionary, else from XMP', async () => {
  const xmp = `<dc:title><rdf:Alt><rdf:li xml:lang="x-default">Café tides</rdf:li></rdf:Alt></dc:title>
    <dc:creator><rdf:Seq><rdf:li>Survey Office</rdf:li></rdf:Seq></dc:creator>
    <xmp:CreateDate>1994-05-03T10:00:00Z</xmp:CreateDate>`;
  await assertLabels('pdf', [
    [makePdf({ ...TIDES, pages: 12 }), { ...TIDES, pages: 12 }],
    [makePdf({ title: 'untitled', author: 'anonymous', xmp }), { ...TIDES, pages: 1 }],
    [makePdf({ title: 'Info', xmp }), { ...TIDES, title: 'Info', pages: 1 }],
    [makePdf({ title: 'Microsoft Word - draft3.doc', author: '' }), { pages: 1 }],
    [makePdf({ title: 'Conference Template', author: '204', xmp }), { ...TIDES, pages: 1 }],
    [makePdf({ title: 'Tides\0' }), { title: 'Tides', pages: 1 }],
    [makePdf({ title: Buffer.from('Café tides') }), { title: 'Café tides', pages: 1 }],
    [makePdf({ title: Buffer.from('Ärger — Größe') }), { title: 'Ärger — Größe', pages: 1 }],
    [makePdf({ title: 'a'.repeat(5000) }), { title: `${'a'.repeat(999)}…`, pages: 1 }],
    [makePdf({ ...TIDES, pages: 3, padding: 70 * MIB }), { ...TIDES, pages: 3 }],
    [
      Buffer.from(
        makePdf(TIDES)
          .toString('latin1')
          .replace(/startxref\n\d+/, 'startxref\n1'),
        'latin1',
      ),
      { ...TIDES, pages: 1 },
    ],
  ]);
});

test('an unreadable PDF is a notice with the cause, and the next is still read', async () => {
  const key = `<${'ab'.repeat(32)}>`;
  const trailer = `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`;
  const files = {
    'locked.pdf': makePdf({ trailer }),
    'cut.pdf': makePdf(TIDES).subarray(0, 60),
    'page.pdf': '<html>Not found</html>',
    'empty.pdf': '',
    'lfs.pdf': 'version https://git-lfs.github.com/spec/v1\n',
    'gone.pdf': 'x',
    'good.pdf': makePdf(TIDES),
  };
  const root = makeTree(files);
  fs.rmSync(join(root, 'gone.pdf'));
  const { labels, problems } = await read(files, root);
  assert.deepEqual(labels, [...Array(6).fill(undefined), { ...TIDES, pages: 1 }]);
  const causes = [/password/, /damaged/, /not a PDF/, /empty/, /LFS/, /no such file or folder \(ENOENT\)$/];
  for (const [index, cause] of causes.entries()) {
    const { severity, code, file, message } = problems[index];
    assert.deepEqual([severity, code, file], ['notice', 'document/unreadable', Object.keys(files)[index]]);
    assert.match(message, cause);
  }
});

test('a huge damaged PDF is not searched to its end', async () => {
  const source = join(makeTree({ 'huge.pdf': '%PDF-1.4\n' }), 'huge.pdf');
  fs.truncateSync(source, 100 * MIB);
  // On a busy machine, the usual deadline could come first.
  const [{ failure }] = await readGuarded([source], { milliseconds: 120_000, memoryBytes: 4096 * MIB });
  assert.match(failure, /more than 64 MiB of it/);
});

test('a PDF that takes too much time or memory is given up, and the next is still read', async () => {
  const block = deflateRawSync(Buffer.alloc(8 * MIB, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const bomb = Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(400).fill(block)]);
  const root = makeTree({ 'bomb.pdf': makePdf({ xmp: bomb }), 'good.pdf': makePdf(TIDES) });
  const sources = [join(root, 'bomb.pdf'), join(root, 'good.pdf')];
  const [greedy, good] = await readGuarded(sources, { milliseconds: 60_000, memoryBytes: 96 * MIB });
  assert.match(greedy.failure, /96 MiB of memory/);
  assert.equal(good.labels.title, TIDES.title);
  const [slow] = await readGuarded([sources[0]], { milliseconds: 100, memoryBytes: 4096 * MIB });
  assert.match(slow.failure, /more than 0\.1 s/);
});

test('HTML labels come from the head, in its charset', async () => {
  const meta = (name, content) => `<meta name="${name}" content="${content}">`;
  const bytes = (text) => Buffer.from(text, 'latin1');
  const title = { title: 'Café tides' };
  await assertLabels('html', [
    [
      `<title> Caf&eacute;\n tides</title>${meta('Author', 'Survey Office')}${meta('date', '1994-05-03')}`,
      TIDES,
    ],
    [
      `<title>Tides | Site</title>${meta('citation_title', 'Tides')}${meta('citation_author', 'A')}
      ${meta('citation_author', 'B')}${meta('citation_publication_date', '1994/05')}`,
      { title: 'Tides', author: 'A, B', date: '1994-05' },
    ],
    ['<!-- <title>No</title> --><body><svg><title>Icon</title></svg>', undefined],
    ['<title>Never closed <p>text', undefined],
    [`<style>${'é'.repeat(100_000)}</style><title>Café tides</title>`, title],
    [`<title>Café tides</title> <body>${'é'.repeat(5000)}`, title],
    [`<title>Café tides</title><body>${'é'.repeat(5000)}`, title],
    [bytes('<meta charset=utf-8><title>Café tides</title>'), title],
    [Buffer.from('\ufeff<meta charset=koi8-r><title>Café tides</title>', 'utf16le'), title],
    [bytes('<title>\xcc\xee\xf0\xe5</title><meta charset="windows-1251">'), { title: 'Море' }],
    [
      bytes('<meta http-equiv=Content-Type content="text/html; charset=Shift_JIS"><title>\x8a\x43</title>'),
      { title: '海' },
    ],
    [bytes('<meta charset=nonsense><title>Café tides</title>'), title],
  ]);
});

test('noindex is read from the robots meta of the head', () => {
  const pages = {
    '<META NAME=Robots CONTENT="follow, NOINDEX">': true,
    '<meta content="none" name="robots">': true,
    '<meta name=robots content="max-image-preview: none">': false,
    '<meta name=keywords content=noindex>': false,
    '<!-- <meta name=robots content=noindex> -->': false,
  };
  for (const [page, expected] of Object.entries(pages)) {
    assert.equal(isNoindex(join(makeTree({ 'a.html': page }), 'a.html')), expected, page);
  }
  assert.equal(isNoindex(join(makeTree(), 'gone.html')), false);
});

test('Markdown labels come from front matter, else a heading', async () => {
  const title = { title: 'Café tides' };
  await assertLabels('md', [
    [
      '---\r\ntitle: "Café tides"\r\nauthor:\r\n  - name: Survey Office\r\ndate: 1994-05-03\r\n---\r\n# Other',
      TIDES,
    ],
    [
      '+++\ntitle = "Café tides"\nauthors = ["Survey Office"]\ndate = 1994-05-03\n[x]\ntitle = "No"\n+++',
      TIDES,
    ],
    ['---\ntitle: Tides: a study\n---', { title: 'Tides: a study' }],
    ['---\ntitle: 1.10\n---', { title: '1.10' }],
    ['---\n# comment\ntitle: ""\n---\n## Café tides ##', title],
    ['```sh\n# comment\n```\n<!--\n# No\n-->\nCafé\ntides\n===', title],
    ['# [![CI](a.svg)](ci) **Caf&eacute;** [_tides_](x)', title],
    ['<h1 align="center">\n<img src=a.png><br>Café tides\n</h1>', title],
    ['# `a_b_<c>` \\*d\\* snake_case_name C#', { title: 'a_b_<c> *d* snake_case_name C#' }],
    [Buffer.from('\ufeff# Café tides', 'utf16le'), title],
    ['No heading.\n\n---\n#hashtag', undefined],
  ]);
});

test('a Markdown heading is the title only if it opens the text or is the one of level 1', async () => {
  const title = { title: 'Tides' };
  await assertLabels('md', [
    ['![Logo](logo.svg)\n\nA kit for tides.\n\n## Voraussetzungen\n\nNode.', undefined],
    ['<p align="center">\n<img src="logo.svg">\n</p>\n\n## Kompatibilität', undefined],
    ['A kit.\n\n# Einbau\n\n# Gebrauch', undefined],
    ['```\ncode\n```\n## Ausgabe', undefined],
    ['# 1. Introduction\n\n# 2. Method', undefined],
    ...['2.4.1', 'v3', '[1.0.0-rc.1] - 2024-05-17', 'Version 2 (May 2020)', '[Unreleased]'].flatMap(
      (version) => [
        [`## ${version}\n\n- A fix.`, undefined],
        [`${version}\n===`, undefined],
      ],
    ),
    ['[![CI](a.svg)](ci)\n\n# Tides\n\n# Gebrauch', title],
    ['A draft.\n\n### Thanks to\n\nTides\n=====\n\n## Method', title],
    ['<!-- note -->\n[a]: b\n\n## Tides\n\n## Method\n\n# License', title],
    ...['1.2 Tides', '2024', 'Introduction to tides', 'Version control'].map((text) => [
      `# ${text}`,
      { title: text },
    ]),
  ]);
});

test('Lectern labels are the first attributes of their name, and the date stays text', async () => {
  const labels = { ...TIDES, date: 'May 1994', pages: 12, postScript: true };
  await assertLabels('lect', [
    [makeLectern(labels), labels],
    [
      makeLectern({ title: 'Second', attributes: [['TITLE', 'First']], revision: 0 }),
      { title: 'First', pages: 1 },
    ],
    [makeLectern({ title: 'a'.repeat(5000), pages: 0 }), { title: 'a'.repeat(5000) }],
  ]);
});

test('a rejected Lectern file is a warning with the cause', async () => {
  const good = makeLectern({ title: 'Tides' });
  const patched = (offset, bytes) => Buffer.from(good).fill(bytes, offset, offset + bytes.length);
  const cases = [
    [patched(0, 'LECT'), /does not begin/],
    [good.subarray(0, -1), /does not end/],
    [patched(good.length - 8, lecternInts(-1)), /-1 as the offset/],
    [patched(good.length - 8, lecternInts(good.length + 1)), /as the offset/],
    [patched(8 + 48, lecternInts(1e9)), /ends before its directory/],
    [makeLectern({ title: 'a'.repeat(100_001) }), /100001 as the length of a text/],
  ];
  for (const [content, cause] of cases) {
    const { labels, problems } = await read({ 'a.lect': content });
    assert.deepEqual(
      [labels, problems[0].severity, problems[0].code],
      [[undefined], 'warning', 'document/bad-lectern'],
    );
    assert.match(problems[0].message, cause);
  }
});
