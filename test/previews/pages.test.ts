import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../../src/index.ts';
import { LIMITS } from '../../src/limits.ts';
import { findLinks } from '../../src/text/html.ts';
import { makeIndex } from '../support/bundle.ts';
import { BASE, brief, POSIX, publishedPaths, render } from '../support/site.ts';
import { listTree, makeTree, readText, writeTree } from '../support/tree.ts';

const TEMPLATE = { '.index.html': '@(if ispreview){}@(content)@(readme)' };

/** Builds for an output folder, where pages are on by default. */
const mirror = (files, options = {}) =>
  render(files, { out: join(makeTree(), 'site'), baseUrl: BASE, ...options });
const pagesOf = ({ out }) =>
  Object.keys(out)
    .filter((path) => /\.(md|markdown)\.html$/i.test(path))
    .sort();
const linksIn = (html) => findLinks(html).map(({ url }) => url);
const all = ({ problems }) => problems.map((problem) => `${problem.severity} ${brief(problem)}`);

test('a page has its title, breadcrumbs and source, and is in the list, the sitemap and the search', async () => {
  const result = await mirror({ 'docs/a b.md': '# Tides\n\nThe *first* words.\n\n## Spring & neap' });
  const { out } = result;
  const page = out['docs/a b.md.html'];
  assert.deepEqual(all(result), []);
  assert.match(page, /<title>Tides\b/);
  assert.match(page, /<meta name="description" content="The first words\.">/);
  assert.match(page, /aria-label="Breadcrumbs".*<a href="\.\/">docs<\/a>/s);
  assert.match(page, /<a href="a%20b\.md">a b\.md<\/a>/);
  assert.equal(page.match(/<h1[^>]*>Tides</g).length, 1);
  for (const url of ['a%20b.md.html', 'a%20b.md'])
    assert.ok(
      linksIn(out['docs/index.html']).some((link) => link.replace('#?', '') === url),
      url,
    );
  assert.ok(out['sitemap.xml'].includes(`<loc>${BASE}docs/a%20b.md.html</loc>`));
  assert.match(out['makeindex-assets/search.js'], /Spring & neap.*a%20b\.md\.html#user-content-spring--neap/);
});

test('pages are on by default only for an output folder and a template that knows of them', async () => {
  const plain = { '.index.html': '@(content)@(files){<a href="@(fileurl)"></a>}', 'a.md': 'Text' };
  assert.deepEqual(pagesOf(await mirror({ 'a.md': '', 'B.MARKDOWN': '' })), ['B.MARKDOWN.html', 'a.md.html']);
  assert.deepEqual(pagesOf(await mirror({ 'a.md': '' }, { previews: false })), []);
  assert.deepEqual(pagesOf(await render({ 'a.md': '' })), []);
  assert.deepEqual(pagesOf(await render({ 'a.md': '' }, { previews: true })), ['a.md.html']);
  assert.deepEqual(pagesOf(await mirror({ ...TEMPLATE, 'a.md': '' })), ['a.md.html']);
  assert.deepEqual((await mirror(plain)).out, { 'index.html': '<a href="a.md"></a>' });
  assert.match((await mirror(plain, { previews: true })).out['a.md.html'], /^<p>Text<\/p>/);
});

test('a template has symbols for the name, source, heading and outline', async () => {
  const sections = '## A\n### A <b>1</b>\n#### Deep\n## B & C\n## D\n## E\n';
  const { out } = await mirror(
    {
      '.index.html': '@(pagetitle)|@(previewname)|@(previewsource)|@(hasownheading)|@(outline)|@(content)',
      'long.md': `# Title\n${sections}`,
      'short.md': '---\ntitle: Front\n---\n## A\n## B\n## C',
    },
    { sourceUrl: 'https://example.org/raw/' },
  );
  const fields = (path) => out[path].replaceAll('#user-content-', '#').split('|').slice(0, 5);
  assert.deepEqual(fields('short.md.html'), [
    'Front',
    'short.md',
    'https://example.org/raw/short.md',
    'false',
    '',
  ]);
  assert.deepEqual(fields('long.md.html').slice(3), [
    'true',
    '<ol><li><a href="#a">A</a><ol><li><a href="#a-1">A 1</a></li></ol></li><li><a href="#b--c">B &amp; C</a></li><li><a href="#d">D</a></li><li><a href="#e">E</a></li></ol>',
  ]);
});

test('links to Markdown files lead to their pages, from a page, a README and a description', async () => {
  const urls = ['b%20c.md#Café', '/README.md#readme', 'b%20c.md?raw=true', '#own', 'hidden.md', 'a.txt'];
  const result = await mirror({
    '.index.html': '@(if ispreview){}@(content)@(readme)@(files){@(filesummary)}',
    'README.md': '[a](docs/a.md#own)',
    'docs.d.md': '[a](docs/a.md)',
    'docs/a.md': `# Own\n${urls.map((url) => `[a](${url})`).join('\n')}`,
    'docs/b c.md': '## Café',
    ...{ 'docs/hidden.md': '', 'docs/hidden.md.d': '', 'docs/a.txt': '' },
  });
  assert.deepEqual(all(result), []);
  assert.deepEqual(linksIn(result.out['docs/a.md.html']), [
    'b%20c.md.html#user-content-caf%C3%A9',
    '../README.md.html',
    'b%20c.md?raw=true',
    '#user-content-own',
    'hidden.md',
    'a.txt',
  ]);
  assert.deepEqual(linksIn(result.out['index.html']), ['docs/a.md.html#user-content-own', 'docs/a.md.html']);
  assert.deepEqual(linksIn(result.out['README.md.html']), ['docs/a.md.html#user-content-own']);
});

test('dead links and fragments are one notice of each kind, and warnings only if pages were asked for', async () => {
  const files = {
    ...TEMPLATE,
    'a.md': '[a](gone.md)\n[a](b.md#gone)\n[a](#top)',
    'b.md': '[a](#gone)\n[a](gone)',
  };
  assert.deepEqual(all(await mirror(files)), ['notice link/dead a.md:1', 'notice link/fragment a.md:2']);
  assert.deepEqual(all(await mirror(files, { previews: true })), [
    'warning link/dead a.md:1',
    'warning link/fragment a.md:2',
    'warning link/fragment b.md:1',
    'warning link/dead b.md:2',
  ]);
});

test("a README's dead link is reported once, though it is on two pages", async () => {
  const { problems } = await mirror({ 'README.md': '[a](gone)' });
  assert.deepEqual(
    problems.map(({ severity, code, count }) => [severity, code, count]),
    [['warning', 'link/dead', undefined]],
  );
});

test('what is not listed gets no page and leaves no trace', async () => {
  const text = '# Confidential\n![](/.github/plan.png)';
  const result = await mirror(
    {
      ...{ 'a.md': text, 'a.md.d': '', 'b/c.md': text, 'b.d': '', '.d.md': text, 'draft.md': text },
      ...{ 'e.txt': '', 'e.txt.d.md': 'A description', '.github/plan.png': '' },
    },
    { exclude: ['draft.*'] },
  );
  assert.deepEqual(pagesOf(result), []);
  assert.doesNotMatch(JSON.stringify(result.out), /Confidential|plan\.png|a\.md|c\.md/);
});

test('a file that cannot be shown is still published, and fails no build', POSIX, async () => {
  const long = `${'n'.repeat(250)}.md`;
  const table = `${'a|'.repeat(250)}\n${'-|'.repeat(250)}\n${'b\n'.repeat(250)}\n`;
  const files = {
    'huge.md': 'x'.repeat(LIMITS.sidecarBytes + 1),
    [long]: 'Text',
    'old.md': Buffer.from('caf\xe9', 'latin1'),
    'table.md': table.repeat(6),
  };
  const result = await mirror({ ...TEMPLATE, ...files }, { previews: true, failOn: 'warning' });
  assert.deepEqual(all(result), [
    'notice preview/not-made huge.md',
    'notice file/encoding old.md',
    'notice markdown/too-large table.md',
  ]);
  assert.deepEqual(pagesOf(result), ['old.md.html', 'table.md.html']);
  for (const name of Object.keys(files)) assert.ok(publishedPaths(result).includes(name), name);
});

for (const place of ['in place', 'in an output folder']) {
  test(`${place}, a page follows its file, and someone's own is never replaced`, async () => {
    const root = makeTree({ 'a.md': 'First', 'b.md': '', 'own.md': '', 'own.md.html': 'Mine', 'c.MD': '' });
    writeTree(root, { 'dir.md': '', 'dir.md.html/a.txt': '' });
    const out = place === 'in place' ? undefined : join(makeTree(), 'site');
    const site = out ?? root;
    const run = (previews) => build({ root, out, previews, overwrite: true, baseUrl: BASE });
    const pages = () => listTree(site).filter((path) => /\.md\.html$/i.test(path));
    assert.deepEqual(all(await run(true)), ['notice preview/not-made dir.md']);
    writeTree(root, { 'a.md': 'Second' });
    fs.rmSync(join(root, 'b.md'));
    await run(true);
    assert.match(readText(site, 'a.md.html'), /<p>Second/);
    assert.deepEqual(pages(), ['a.md.html', 'c.MD.html', 'own.md.html']);
    await run(false);
    assert.deepEqual(pages(), ['own.md.html']);
    assert.equal(readText(site, 'own.md.html'), 'Mine');
  });

  test(`${place}, a picture of .github/ goes when it is no longer used`, async () => {
    const root = makeTree({ 'a.md': '![](.github/a.png)', '.github/a.png': 'picture' });
    const out = place === 'in place' ? undefined : join(makeTree(), 'site');
    const copies = async () => {
      await build({ root, out, previews: true });
      return listTree(out ?? root).filter((path) => /^makeindex-assets.*png$/.test(path));
    };
    for (const _ of 'ab') assert.deepEqual(await copies(), ['makeindex-assets/github/a.png']);
    writeTree(root, { 'a.md': 'No picture' });
    assert.deepEqual(await copies(), []);
  });
}

test('a build says how far it is', async () => {
  const lines = [];
  await mirror({ 'a.md': '', 'b.md': '' }, { onProgress: (line) => lines.push(line) });
  assert.ok(lines.includes('Rendering Markdown file 2 of 2'), lines.join('\n'));
});

test('a text that version 1.0 did not show has warnings only if pages were asked for', async () => {
  const dead = '[a](gone)';
  const files = {
    'a/index.md': dead,
    ...{ 'b/README.md': dead, 'b/content.d': 'Text' },
    ...{ 'c/README.md': dead, 'c/index.html': 'Mine' },
  };
  assert.deepEqual((await mirror(files)).found, []);
  assert.deepEqual(
    (await mirror(files, { previews: true })).found,
    ['a/index.md', 'b/README.md', 'c/README.md'].map((file) => `link/dead ${file}:1`),
  );
});

test('past the limit on all Markdown together, there are no pages unless they were asked for', async () => {
  const count = LIMITS.previewBytes / LIMITS.sidecarBytes;
  const names = Array.from({ length: count }, (_, index) => `${index}.md`);
  const root = makeTree({ 'a.md': 'Text', ...Object.fromEntries(names.map((name) => [name, ''])) });
  for (const name of names) fs.truncateSync(join(root, name), LIMITS.sidecarBytes);
  const result = await mirror(root);
  assert.deepEqual([all(result), pagesOf(result)], [['notice preview/too-much'], []]);
  assert.ok(pagesOf(await mirror(root, { previews: true })).includes('a.md.html'));
});

test('a page may have the longest name that a file system allows', POSIX, async () => {
  const name = `${'n'.repeat(247)}.md`;
  const out = join(makeTree(), 'site');
  assert.deepEqual(all(await build({ root: makeTree({ [name]: 'Text' }), out, baseUrl: BASE })), []);
  assert.match(readText(out, `${name}.html`), /<p>Text/);
});

test('threads make the same pages and find the same problems as one thread', () => {
  const text = (n) =>
    `# ${n}\n[a](${n + 1}.md#${n + 1}) $\\bad$\n\`\`\`js\nlet a\n\`\`\`\n${'word '.repeat(10_000)}`;
  const files = Object.fromEntries(Array.from({ length: 45 }, (_, n) => [`${n}.md`, text(n)]));
  const root = makeTree({ ...TEMPLATE, ...files });
  const run = (threads) => {
    const out = join(makeTree(), 'site');
    const { status, stderr } = makeIndex([root, '--out', out, '--previews', '--threads', threads]);
    assert.equal(status, 0, stderr);
    return { stderr, pages: Object.keys(files).map((name) => readText(out, `${name}.html`)) };
  };
  const alone = run('1');
  assert.match(alone.stderr, /44\.md:2:5 warning .*link\/dead/);
  assert.deepEqual(run('2'), alone);
});
