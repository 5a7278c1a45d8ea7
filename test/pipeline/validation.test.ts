import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BASE, feedTemplate, render, renderClean, sitemapTemplate } from '../support/site.ts';

const NEWS = {
  'a.news': '2024-01-01\nA\nStory',
  'b.news': '2024-01-02\nÉ\nStory',
  'c/d.news': '2024-01-03\nD\nStory',
};

test('a fault in the feed is reported once, at the template line, with a count and the fix', async () => {
  const { problems } = await render({
    ...NEWS,
    '.newsfeed.rss': feedTemplate(
      '<title>é @(title)</title> <pubdate>@(date)</pubdate>\n<link>@(newsname)</link>',
    ),
  });
  assert.deepEqual(
    problems.map(({ file, line, column, count }) => [file, line, column, count]),
    [
      ['.newsfeed.rss', 5, 27, 3],
      ['.newsfeed.rss', 6, 1, 3],
    ],
  );
  assert.match(problems[0].hint, /<pubDate>/);
  assert.match(problems[1].hint, /@\(baseurl\)/);
});

test('a fault in a value is reported at its sidecar', async () => {
  const { problems } = await render({
    ...{
      ...NEWS,
      'late.news': '2099-01-01\nLate',
      story: '<img src="a.jpg">',
      'story.news': '2024-01-01\nS',
    },
    '.newsfeed.rss': feedTemplate(
      '<title>@(title)</title><pubDate>@(date)</pubDate><description>@(news)</description>',
    ),
  });
  assert.deepEqual(
    problems.map(({ severity, file, line }) => [severity, file, line]),
    [
      ['warning', 'late.news', 1],
      ['warning', 'story', undefined],
    ],
  );
});

test('ill-formed XML is reported at the template line', async () => {
  const { ok, problems } = await render({
    'a/': '',
    '.sitemap.xml': sitemapTemplate('<url>\n<loc>https://example.org/@(pwd){/}</lco></url>'),
  });
  assert.deepEqual([ok, problems.length, problems[0].file, problems[0].line], [false, 1, '.sitemap.xml', 5]);
});

test('a template that needs a base URL says so once', async () => {
  const { found } = await render({
    'a/': '',
    '.sitemap.xml': sitemapTemplate('<url><loc>@(baseurl)@(pwd){/}</loc></url>'),
  });
  assert.deepEqual(found, ['template/no-base-url .sitemap.xml:4']);
});

test('dead links are warnings at the line that an author wrote', async () => {
  const { found, problems } = await render(
    {
      '.index.html':
        '<link href="s.css">\n<link href="@(root){/}s.css"><a href="@(baseurl)gone">\n@(content)@(files){<a href="@(filehref)">@(filedesc)}',
      'content.d': '<a href="S.CSS"></a>\n<img src="/s.css">\n<a href="b/../.env"></a>\n<a href="../up"></a>',
      ...{
        's.css': '',
        '.env': '',
        'a/': '',
        'b/x': '',
        'b/x.d.md': 'One\n\n[two](x.d.md)',
        'go.link': 'missing.pdf',
      },
    },
    { baseUrl: BASE },
  );
  assert.deepEqual(found, [
    ...[
      'link/dead .index.html:1',
      'link/dead .index.html:2',
      'link/dead b/x.d.md:3',
      'link/case content.d:1',
    ],
    ...[
      'link/outside-base content.d:2',
      'link/dead content.d:3',
      'link/dead content.d:4',
      'link/dead go.link:1',
    ],
  ]);
  assert.deepEqual([problems[0].count, problems[1].count], [2, 3]);
  assert.match(problems[0].hint, /@\(root\)\{\/\}/);
});

test('links to pages, folders, unlisted files and other sites are fine', async () => {
  const urls = [
    'a',
    'a/',
    'a/index.html#x',
    './',
    '?q',
    '#top',
    'x%20y.png',
    'x y.png',
    '/blog',
    '/blog/a/',
    '../blog/a',
    'sitemap.xml',
    'app/',
    '//example.net/',
    'mailto:a@example.org',
    'https://example.org/blog/other',
  ];
  const files = {
    'a/': '',
    'x y.png': '',
    'x y.png.d': '',
    'app.d': '',
    'app/index.html': '',
    'content.d': urls.map((url) => `<a href="${url}">x</a>`).join(''),
  };
  assert.ok((await renderClean(files, { baseUrl: BASE }))['index.html'].includes('mailto:'));
});

test('the built-in sitemap has pages, HTML and PDF, but nothing unlisted or marked noindex', async () => {
  const noindex = '<meta name="robots" content="noindex">';
  const files = {
    'a.html': '',
    'b.PDF': '',
    'c.txt': '',
    'no.html': noindex,
    'quiet.html': '',
    'quiet.html.d': '',
    'own/index.html': '',
    'shy/index.html': noindex,
    'x.link': 'https://example.net/a.html',
  };
  const sitemap = (await renderClean(files, { baseUrl: BASE, metadata: false }))['sitemap.xml'];
  assert.deepEqual(
    sitemap.match(/(?<=<loc>)[^<]*/g),
    ['', 'a.html', 'b.PDF', 'own/'].map((path) => BASE + path),
  );
});

test('a sitemap of over 50,000 URLs is split under an index', async () => {
  const urls = Array.from({ length: 500 }, (_, n) => `<url><loc>@(baseurl)@(pwd){/}${n}</loc></url>`).join(
    '',
  );
  const folders = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`${n}/`, '']));
  const out = await renderClean({ ...folders, '.sitemap.xml': sitemapTemplate(urls) }, { baseUrl: BASE });
  assert.deepEqual(out['sitemap.xml'].match(/(?<=<loc>)[^<]*/g), [
    `${BASE}sitemap.part-1.xml`,
    `${BASE}sitemap.part-2.xml`,
  ]);
  assert.deepEqual(
    [1, 2].map((part) => out[`sitemap.part-${part}.xml`].match(/<url>/g).length),
    [50_000, 500],
  );
});

test('fail-on decides what stops a build', async () => {
  const warning = { '.index.html': '<a href="gone">' };
  const error = { '.sitemap.xml': sitemapTemplate('<url><loc>relative</loc></url>') };
  const outcomes = [];
  for (const failOn of ['error', 'warning', 'never'])
    for (const files of [warning, error]) outcomes.push((await render(files, { failOn })).ok);
  assert.deepEqual(outcomes, [true, false, false, false, true, true]);
});
