import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { findLinks } from '../../src/text/html.ts';
import { BASE, feedTemplate, POSIX, render, renderClean, sitemapTemplate } from '../support/site.ts';

const TITLE = `a<b>&"c' é--`;
const PLACES = [
  ['<p>@(sitetitle)</p>', `<p>a&lt;b&gt;&amp;"c' é--</p>`],
  ['<p title="@(sitetitle)">', '<p title="a&lt;b&gt;&amp;&quot;c&#39; é--">'],
  ['<p title=@(sitetitle)>', '<p title=a&lt;b&gt;&amp;&quot;c&#39;&#32;é-->'],
  ['<a HREF = "?@(sitetitle)">', '<a HREF = "?a%3Cb%3E%26%22c%27%20%C3%A9--">'],
  ['<!-- @(sitetitle) -->', `<!-- a&lt;b&gt;&amp;"c' é&#45;&#45; -->`],
  ['<style>a{b:url(@(pwd){/}@(language))}</style>', '<style>a{b:url(en)}</style>'],
  ['<p>@(content)</p>', '<p><b>x</b> &eacute; &lt;</p>'],
  ['<title>@(content)</title>', '<title>x é &lt;</title>'],
  ['<meta content="@(content)">', '<meta content="x é &lt;">'],
  [
    '<meta charset="iso-8859-1">ü @(sitetitle)<script>"ü"</script>',
    `<meta charset="iso-8859-1">&#252; a&lt;b&gt;&amp;"c' &#233;--<script>"\\u00fc"</script>`,
  ],
];

for (const [template, expected] of PLACES) {
  test(`spells a value in ${template}`, async () => {
    const out = await renderClean(
      { '.index.html': template, 'index.d': '<b>x</b> &eacute; &lt;' },
      { title: TITLE },
    );
    assert.equal(out['index.html'], expected);
  });
}

test('a value in a script, a handler or a style cannot end its string', async () => {
  const title = '</script></style>"\'`$\x7b1}\\\n\u2028*/&';
  for (const quote of ['"', "'", '`']) {
    const page = (
      await renderClean(
        { '.index.html': `<script>/* it's */${quote}@(sitetitle)${quote}</script>` },
        { title },
      )
    )['index.html'];
    assert.equal(runInNewContext(/^<script>([^<]*)<\/script>$/.exec(page)[1]), title);
  }
  const page = (
    await renderClean(
      { '.index.html': `<a onclick="'@(sitetitle)'"><style>a{content:"@(sitetitle)"}</style>` },
      { title },
    )
  )['index.html'];
  const [, handler, css] = /^<a onclick="([^"&]*)"><style>a\{content:"([^"<\n]*)"\}<\/style>$/.exec(page);
  assert.equal(runInNewContext(handler), title);
  assert.equal(
    css.replace(/\\(\w{6}) /g, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16))),
    title,
  );
});

test('awkward names have pages, and links that open their own files', POSIX, async () => {
  const files = ['a#b.txt', 'f', 'f?x', 'terms&policies.html', '404 2.html'];
  const folders = ['100% Live', '2018-03-09T01:04:51Z', 'd [1]', 'n#1'];
  const out = await renderClean(
    {
      ...Object.fromEntries([...files, ...folders.map((name) => `${name}/sub/`)].map((path) => [path, ''])),
      '.index.html': '@(files){<a href="@(filehref)">}',
      '.sitemap.xml': sitemapTemplate(
        '<url><loc>@(baseurl)@(pwd){/}</loc></url>@(files){@(unless isfolder){<url><loc>@(fileurl)</loc></url>}}',
      ),
    },
    { baseUrl: BASE },
  );
  const paths = (urls) =>
    urls.map((url) => decodeURIComponent(new URL(url, BASE).pathname.slice('/blog/'.length))).sort();
  assert.deepEqual(paths(findLinks(out['index.html']).map(({ url }) => url)), [...files, ...folders].sort());
  for (const folder of folders) assert.ok(out[`${folder}/sub/index.html`]);
  assert.deepEqual(
    paths(textsOf(out['sitemap.xml'], 'loc')),
    ['', ...files, ...folders.flatMap((name) => [`${name}/`, `${name}/sub/`])].sort(),
  );
});

test('any legal file name gives a link that decodes to that name', POSIX, async () => {
  const unit = fc.oneof(
    fc.constantFrom(...'%#?&:;+ "\'<>\\\n\t[]'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  );
  const samples = fc.sample(fc.string({ unit, minLength: 1, maxLength: 8 }), { seed: 3, numRuns: 500 });
  // The number keeps names apart on file systems that ignore case.
  const names = samples.map((name, index) => `${name.replace(/^\.|\//g, '_')}${index}`.normalize());
  const template = `@(files){<a href="@(filehref)"><a href='@(fileurl)'><a href=@(filename)>}`;
  const out = await renderClean({
    ...Object.fromEntries(names.map((name) => [name, ''])),
    '.index.html': template,
  });
  const decoded = findLinks(out['index.html']).map(({ url }) =>
    decodeURIComponent(new URL(url, BASE).pathname.slice('/blog/'.length)),
  );
  assert.deepEqual(decoded.sort(), [...names, ...names, ...names].sort());
});

test('a base URL keeps its path and gets one slash', async () => {
  for (const baseUrl of ['https://example.org/blog', BASE, 'https://EXAMPLE.org/blog//']) {
    const out = await renderClean(
      { '.sitemap.xml': sitemapTemplate('<url><loc>@(baseurl)@(pwd){/}</loc></url>'), 'a/': '' },
      { baseUrl },
    );
    assert.deepEqual(textsOf(out['sitemap.xml'], 'loc'), [BASE, `${BASE}a/`]);
  }
});

test('the feed is 7-bit, whether a character is from the template or a value', async () => {
  const item =
    '<title>ü&nbsp;&amp;@(title)</title><link>https://bücher.example/é/@(newsname)</link><pubDate>@(date)</pubDate><category><![CDATA[ü @(date)]]></category>';
  const feed = (
    await renderClean({ '.newsfeed.rss': feedTemplate(item, '<!-- ü -->'), 'ö.news': '2024-03-05\n😀\n' })
  )['newsfeed.rss'];
  assert.match(feed, /^\p{ASCII}*$/u);
  assert.ok(
    feed.includes(
      '<title>&#252;&#160;&amp;&#128512;</title><link>https://xn--bcher-kva.example/%C3%A9/%C3%B6</link><pubDate>Tue, 05 Mar 2024 00:00:00 GMT</pubDate>',
    ),
  );
  assert.deepEqual(textsOf(feed, 'category'), ['ü 2024-03-05']);
});

test('a character that XML forbids is dropped, with a warning at its file', async () => {
  const { out, found } = await render({
    '.newsfeed.rss': feedTemplate('<description>@(news)</description>'),
    a: 'x\x10y &nbsp; ]]>',
    'a.news': '2024-03-05\nT',
  });
  assert.deepEqual(found, ['text/forbidden-character a']);
  assert.equal(textsOf(out['newsfeed.rss'], 'description')[1], 'xy &nbsp; ]]>');
});

test('any title and story, in text or CDATA, parse back from a 7-bit feed', async () => {
  const unit = fc.oneof(
    fc.constantFrom(']', ']]', '>', ']]>', '&', '<', '&nbsp;', '\x10', '\uffff', '\u2028', '\x85'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  );
  const text = fc
    .string({ unit, minLength: 1, maxLength: 8 })
    .map((value) => value.replace(/[\r\n\0]|^[ \t]|[ \t]$/g, '_'));
  const pairs = fc.sample(fc.tuple(text, text), { seed: 4, numRuns: 400 });
  const files = Object.fromEntries(
    pairs.map(([title, story], index) => [`${1000 + index}.news`, `2024-03-05\n${title}\n${story}`]),
  );
  const allowed = (value) => value.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '');
  for (const wrap of [(symbol) => symbol, (symbol) => `<![CDATA[${symbol}]]>`]) {
    const template = feedTemplate(
      `<title>${wrap('@(title)@(title)')}</title><description>${wrap('@(news)')}</description>`,
    );
    const feed = (await render({ ...files, '.newsfeed.rss': template })).out['newsfeed.rss'];
    assert.match(feed, /^\p{ASCII}*$/u);
    assert.deepEqual(
      textsOf(feed, 'title').slice(1),
      pairs.map(([title]) => allowed(title + title)),
    );
    assert.deepEqual(
      textsOf(feed, 'description').slice(1),
      pairs.map(([, story]) => allowed(story)),
    );
  }
});

/** The text of each element of that name, from a strict parser. */
function textsOf(xml, name) {
  const texts = [];
  let text = '';
  const parser = new SaxesParser();
  const append = (piece) => {
    text += piece;
  };
  parser.on('opentag', () => {
    text = '';
  });
  parser.on('text', append);
  parser.on('cdata', append);
  parser.on('closetag', (tag) => tag.name === name && texts.push(text));
  parser.write(xml).close();
  return texts;
}
