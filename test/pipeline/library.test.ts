import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../../src/index.ts';
import { makeLectern, makePdf } from '../support/documents.ts';
import { BASE, POSIX, render, renderClean } from '../support/site.ts';
import { listTree, makeTree, readText } from '../support/tree.ts';

const LABELS = '@(files){@(filetitle);@(fileauthor);@(filedate);@(filepages)|}';
const DOCUMENTS = {
  'a.pdf': makePdf({ title: 'Tides & times', author: 'Survey Section', date: '2020-02-03', pages: 2 }),
  'b.lect': makeLectern({ title: 'Scans', author: 'Archive', date: 'May 1994', pages: 12 }),
  'c.md': '# Heading',
  'd.html': '<title>Wrong</title>',
  'd.html.d': 'The sidecar wins',
  'e.pdf': '%PDF-1.4 damaged',
};

test('documents are labelled by what they say of themselves', async () => {
  const out = await renderClean({ ...DOCUMENTS, '.index.html': LABELS });
  assert.equal(
    out['index.html'],
    'Tides &amp; times;Survey Section;2020-02-03;2|Scans;Archive;May 1994;12|Heading;;;|d.html;;;|e.pdf;;;|',
  );
  assert.match((await renderClean(DOCUMENTS))['makeindex-assets/search.js'], /Tides & times.*Survey Section/);
});

test('no document is read without metadata, or if no template asks', async () => {
  const files = { 'bad.lect': 'not Lectern', '.index.html': LABELS };
  assert.equal((await render(files)).problems.length, 1);
  assert.deepEqual((await render(files, { metadata: false })).problems, []);
  assert.deepEqual((await render({ ...files, '.index.html': '@(files){@(filename)}' })).problems, []);
});

test('catalogue pages list documents and the folders that have some, and go with the last one', async () => {
  const files = {
    '.index.html': '',
    '.catalog.html': '@(files){@(filehref) }',
    'x/b.md': '',
    'x/a.md': '',
    'x/C.md': '',
    'x/n.txt': '',
    'x/y z/d.md': '',
    'x/none/README.md': '',
  };
  const root = makeTree(files);
  for (const [year, name] of ['x/a.md', 'x/y z/d.md', 'x/C.md', 'x/b.md'].entries())
    fs.utimesSync(join(root, name), year * 1e8 + 1, year * 1e8 + 1);
  await build({ root, catalog: true });
  const list = (path) => readText(root, path).replace(/ ?<!--.*/s, '');
  assert.equal(list('x/.ascending.html'), '../index.html y%20z/index.html C.md a.md b.md');
  assert.equal(list('x/.descending.html'), '../index.html y%20z/index.html b.md a.md C.md');
  assert.equal(list('.recent.html'), 'x/b.md x/C.md x/y%20z/d.md x/a.md');
  const catalogued = () => listTree(root).filter((path) => path.endsWith('.recent.html'));
  assert.deepEqual(catalogued(), ['.recent.html', 'x/.recent.html', 'x/y z/.recent.html']);
  fs.rmSync(join(root, 'x/y z/d.md'));
  // The folder now holds only our files, so its page goes too.
  assert.equal((await build({ root, catalog: true })).removed, 4);
  assert.deepEqual(catalogued(), ['.recent.html', 'x/.recent.html']);
});

test('a catalogue links to .ascending.html where a folder has no page, and keeps a hand-written page', async () => {
  const files = {
    '.newsfeed.rss': '~\n~',
    '.catalog.html': '@(files){@(filehref) }',
    'a/x.md': '',
    'b/x.md': '',
    'b/index.html': '',
    '.recent.html': 'mine',
  };
  const { out } = await render(files, { catalog: true });
  assert.match(out['.ascending.html'], /^a\/\.ascending\.html b\/index\.html /);
  assert.equal(out['.recent.html'], undefined);
  const links = { ...files, '.catalog.html': '@(homeurl) @(folderurl)' };
  assert.match(
    (await render(links, { catalog: true })).out['b/.recent.html'],
    /^\.\.\/\.ascending\.html \.\/</,
  );
});

test('source-url writes only the pages, and links each file to its home', async () => {
  const root = makeTree({
    '.index.html': '@(content)@(files){<a href="@(filehref)">}',
    'a/x y.pdf': '',
    'a/content.d': '<a href="x%20y.pdf#page=2"></a>',
  });
  const out = makeTree();
  assert.deepEqual(
    (await build({ root, out, sourceUrl: 'https://files.example.org/pub', baseUrl: BASE })).problems,
    [],
  );
  assert.deepEqual(listTree(out), ['.makeindex-manifest', 'a/index.html', 'index.html']);
  assert.equal(
    readText(out, 'a/index.html'),
    '<a href="https://files.example.org/pub/a/x%20y.pdf#page=2"></a><a href=".."><a href="https://files.example.org/pub/a/x%20y.pdf">',
  );
});

test('require-descriptions warns of each folder without one', async () => {
  const { found } = await render(
    { 'index.d': 'Root', 'a/': '', 'b/DESCRIPTION': 'B', 'c.d': 'C', 'c/d/': '' },
    { requireDescriptions: true },
  );
  assert.deepEqual(found, ['description/missing a', 'description/missing c/d']);
});

test('group-writable covers every file and folder that a build creates', POSIX, async () => {
  const root = makeTree({ 'a/b': 'x' });
  const out = join(makeTree(), 'site');
  const mask = process.umask(0o022);
  await build({ root, out, groupWritable: true });
  process.umask(mask);
  const paths = ['', ...fs.readdirSync(out, { recursive: true })];
  assert.ok(paths.length > 6);
  assert.deepEqual(
    paths.filter((path) => !(fs.statSync(join(out, path)).mode & 0o020)),
    [],
  );
});

test("source-url also sends a template's own links to their files' homes", async () => {
  const files = {
    '.index.html': '<link href="@(root){/}s.css"><a href="@(root){/}index.html">',
    's.css': '',
    'a/': '',
  };
  const out = await renderClean(files, { sourceUrl: 'https://files.example.org/' });
  assert.equal(out['a/index.html'], '<link href="https://files.example.org/s.css"><a href="../index.html">');
});
