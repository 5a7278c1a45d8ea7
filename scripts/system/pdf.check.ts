// Compares the labels of real PDFs with what pdfinfo says. Needs poppler-utils and qpdf.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { readLabels } from '../../src/labels/labels.ts';
import { makePdf } from '../../test/support/documents.ts';
import { listTree, makeTree } from '../../test/support/tree.ts';
import { unpackedPackage } from './debian-packages.ts';

const PACKAGES = ['camlidl-doc', 'cups-filters', 'debian-history', 'libtasn1-doc', 'python-reportlab-doc'];

function realPdfs() {
  const files = PACKAGES.flatMap((name) => {
    const folder = unpackedPackage(name);
    return listTree(folder)
      .filter((path) => /\.pdf(\.gz)?$/.test(path))
      .map((path) => {
        const bytes = fs.readFileSync(join(folder, path));
        return [path.replace(/\.gz$/, ''), path.endsWith('.gz') ? gunzipSync(bytes) : bytes];
      });
  });
  return makeTree(Object.fromEntries(files));
}

function labelTree(root) {
  const describe = (path) => ({ path, source: join(root, path), size: fs.statSync(join(root, path)).size });
  return readLabels(listTree(root).map(describe));
}

function pdfinfo(source) {
  const report = execFileSync('pdfinfo', ['-rawdates', '-enc', 'UTF-8', source], { encoding: 'utf8' });
  return Object.fromEntries(
    Array.from(report.matchAll(/^(\w+): *(\S.*)/gm), ([, key, value]) => [key, value.trim()]),
  );
}

test('PDFs from several producers get the labels that pdfinfo finds', async () => {
  const root = realPdfs();
  const { labels, problems } = await labelTree(root);
  assert.deepEqual(problems, []);
  const producers = new Set();
  for (const [index, path] of listTree(root).entries()) {
    const { Title, Author, CreationDate, Pages, Producer } = pdfinfo(join(root, path));
    const { title, author, date, pages } = labels[index];
    producers.add(Producer.split(/[ -]/)[0]);
    assert.deepEqual(
      { path, title, author, date: date?.replaceAll('-', ''), pages },
      { path, title: Title, author: Author, date: CreationDate?.match(/\d{8}/)[0], pages: Number(Pages) },
    );
  }
  assert.ok(producers.size >= 5, [...producers].join());
  assert.ok(labels.filter(({ title }) => title).length >= 10);
});

test('PDFs that are compressed, linearised or encrypted are read unless they need a password', async () => {
  const expected = { title: 'Café tides', author: 'Survey Office', date: '1994-05-03', pages: 3 };
  const forms = {
    'a.pdf': ['--object-streams=generate'],
    'b.pdf': ['--linearize'],
    'c.pdf': ['--allow-weak-crypto', '--encrypt', '', 'owner', '40', '--'],
    'd.pdf': ['--encrypt', '', 'owner', '128', '--use-aes=y', '--'],
    'e.pdf': ['--encrypt', '', 'owner', '256', '--'],
    'locked.pdf': ['--encrypt', 'user', 'owner', '256', '--'],
  };
  // The larger one is read in parts.
  for (const padding of [0, 8_000_000]) {
    const original = join(makeTree({ 'original.pdf': makePdf({ ...expected, padding }) }), 'original.pdf');
    const root = makeTree();
    for (const [name, flags] of Object.entries(forms)) {
      execFileSync('qpdf', ['--compress-streams=n', ...flags, original, join(root, name)]);
    }
    const { labels, problems } = await labelTree(root);
    assert.deepEqual(labels, [...Array(5).fill(expected), undefined]);
    assert.match(problems[0].message, /needs a password/);
  }
});
