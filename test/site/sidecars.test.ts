import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NAMES, publishedPaths, render, renderClean } from '../support/site.ts';

const DESCRIBED = '@(files){@(filename)=@(filedesc)|}';

test('sidecars are not listed, and real files that look like them are', async () => {
  const result = await render({
    '.index.html': NAMES,
    ...{ a: '', 'a.d': 'x', 'a.d.png': '', 'a.news': '', 'b.link': 'https://example.org/', 'gone.d': '\n' },
    ...{
      'conf.d/x': '',
      'index.d.ts': '',
      'main.d': 'void main() {}',
      '3.d.png': '',
      'old.news/': '',
      'n.d.txt': 'x',
    },
  });
  assert.equal(result.out['index.html'], 'conf.d|old.news|3.d.png|a|b.link|index.d.ts|main.d|n.d.txt|');
  assert.deepEqual(publishedPaths(result), [
    '3.d.png',
    'a',
    'a.d.png',
    'conf.d/x',
    'index.d.ts',
    'main.d',
    'n.d.txt',
  ]);
});

test('an unlisted file is published, and an unlisted folder is copied as it is', async () => {
  const result = await render({
    '.index.html': NAMES,
    ...{ a: '', 'a.d': '', b: '', 'b.d': ' \nText', c: '', 'app.d': '' },
    ...{ 'app/index.html': 'own', 'app/x': '', 'app/x.d': 'kept', 'app/sub/y.news': '', 'app/.env': '' },
  });
  assert.deepEqual(result.out, { 'index.html': 'c|' });
  assert.deepEqual(result.found, ['description/blank-first-line b.d:2']);
  assert.deepEqual(publishedPaths(result), [
    'a',
    'app/index.html',
    'app/sub/y.news',
    'app/x',
    'app/x.d',
    'b',
    'c',
  ]);
});

test("index.d describes its folder, else FOLDER.d does, and content.d is the page's own text", async () => {
  const out = await renderClean({
    '.index.html': `@(content):${DESCRIBED}`,
    ...{ 'a.d': 'beside', 'a/index.d': 'inside', 'b.d': 'beside', 'b/c/content.d': 'text' },
  });
  assert.deepEqual(out, {
    'index.html': ':a=inside|b=beside|',
    'a/index.html': 'inside:..=|',
    'b/index.html': ':..=|c=|',
    'b/c/index.html': 'text:..=beside|',
  });
});

test('descriptions may be Markdown, plain text or LaTeX, and HTML wins over them', async () => {
  const files = {
    a: '',
    'a.d.md': '*x*',
    b: '',
    'b.d.txt': '1 < 2',
    c: '',
    'c.d.tex': '\\emph{y}',
    d: '',
    'd.d': 'html',
    'd.d.md': 'md',
  };
  const result = await render({ ...files, '.index.html': `@(content)${DESCRIBED}`, 'content.d.md': 'Text' });
  assert.equal(
    result.out['index.html'].replaceAll('\n', ''),
    '<p>Text</p>a=<em>x</em>|b=1 &lt; 2|c=<em>y</em>|d=html|',
  );
  assert.deepEqual(publishedPaths(result), ['a', 'b', 'c', 'd']);
});

test('a README is the text of a folder that has none, without its scripts', async () => {
  const readme = '**Hi**<script>alert(1)</script>';
  const out = await renderClean({
    '.index.html': '@(content)@(readme)',
    'README.md': readme,
    'a/README.md': readme,
    'a/index.d': 'own',
  });
  assert.match(out['index.html'], /^<p><strong>Hi<\/strong>[^<]*<\/p>\n?$/);
  assert.equal(out['a/index.html'], 'own');
});

test("an icon is the entry's own, else the root's, else built in", async () => {
  const files = { 'a/x y': '', 'a/x y.d.gif': '', 'a/x y.d.jpg': '', 'a/z': '', 'file.svg': '' };
  const icons = (await renderClean({ ...files, '.index.html': '@(files){@(fileicon) }' }))[
    'a/index.html'
  ].split(' ');
  assert.match(icons[0], /^data:image\/svg\+xml,/);
  assert.deepEqual(icons.slice(1), ['x%20y.d.jpg', '../file.svg', '']);
});

test('a .link gives its first line, or the URL of a Windows shortcut', async () => {
  const out = await renderClean({
    '.index.html': '@(files){<a href="@(filehref)">}',
    'a.link': ' https://bücher.example/a b?x=1&y=%41 \nignored',
    'b.link':
      '[DEFAULT]\r\nBASEURL=https://no.example/\r\n[InternetShortcut]\r\nIDList=\r\nURL=https://example.org/b\r\n',
  });
  assert.equal(
    out['index.html'],
    '<a href="https://xn--bcher-kva.example/a%20b?x=1&amp;y=%41"><a href="https://example.org/b">',
  );
});

test('a .link that is empty or could run a script is an error, and never printed', async () => {
  const links = {
    'a.link': 'JavaScript:alert(1)',
    'b.link': '\x01 java\tscript:x',
    'c.link': 'data:text/html,x',
    'd.link': 'vbscript:x',
    'e.link': '\n',
  };
  const { out, found } = await render({ ...links, '.index.html': NAMES }, { failOn: 'never' });
  assert.deepEqual(
    found,
    [...'abcd'].map((name) => `link/unsafe ${name}.link:1`).concat('link/empty e.link:1'),
  );
  assert.equal(out['index.html'], '');
});

test('a sidecar reads the same however it was saved', async () => {
  const text = 'Café – ok\nTwo\n';
  const utf16 = (value) => Buffer.from(value, 'utf16le');
  const forms = [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
    utf16(text),
  ];
  for (const form of forms)
    assert.equal((await renderClean({ '.index.html': '@(content)', 'index.d': form }))['index.html'], text);
  for (const form of ['Caf\xe9 \x96 ok\nTwo\n', 'Caf\xc3\xa9 \x96 ok\nTwo\n']) {
    const { out, found } = await render({
      '.index.html': '@(content)',
      'index.d': Buffer.from(form, 'latin1'),
    });
    assert.deepEqual([out['index.html'], found], [text, ['file/encoding index.d']]);
  }
});

test('a sidecar finds its file across NFC and NFD, and the link keeps the bytes on disk', async () => {
  const out = await renderClean({
    '.index.html': '@(files){@(filehref)=@(filedesc)}',
    'e\u0301': '',
    'é.d': 'found',
  });
  assert.equal(out['index.html'], 'e%CC%81=found');
});

test('.title, .prefix, .postfix and DESCRIPTION describe their folder', async () => {
  const files = {
    '.index.html':
      '@(crumbs){@(crumbtitle)/}@(pagetitle):@(prefix)@(content)@(files){[@(filetitle) @(filedesc)]}@(postfix)',
    ...{ 'a/.title': 'R & D\n', 'a/.prefix': '<hr>', 'a/.postfix': '<br>', 'a/DESCRIPTION': 'One\nMore' },
    'a/r/DESCRIPTION': 'Package: tides\nVersion: 1.0\n',
  };
  const out = await renderClean(files, { title: 'Top' });
  assert.equal(out['index.html'], 'Top:[R &amp; D One\n]');
  assert.equal(out['a/index.html'], 'Top/R &amp; D:<hr>More[.. ][r ]<br>');
  assert.equal(out['a/r/index.html'], 'Top/R &amp; D/r:[.. One\n][DESCRIPTION ]');
  const classic = await renderClean({ ...files, '.index.html': NAMES }, { classic: true });
  assert.equal(classic['a/index.html'], '..|r|.postfix|.prefix|.title|DESCRIPTION|');
});

test("filesummary keeps a folder's links working in its parent and children", async () => {
  const out = await renderClean({
    '.index.html': '@(files){@(filesummary)}',
    'a b/index.d': '<img src="x">',
    'a b/x': '',
    'a b/c/': '',
  });
  assert.deepEqual([out['index.html'], out['a b/c/index.html']], ['<img src="a%20b/x">', '<img src="../x">']);
});

test('a template is read in the character set that it declares', async () => {
  const template = Buffer.from('<meta charset="windows-1251">\xc4\xe0', 'latin1');
  assert.equal(
    (await renderClean({ '.index.html': template }))['index.html'],
    '<meta charset="windows-1251">&#1044;&#1072;',
  );
});
