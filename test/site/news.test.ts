import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseNewsDate } from '../../src/site/news-date.ts';
import { BASE, feedTemplate, render, renderClean } from '../support/site.ts';

const DATES = {
  '2024-03-05T00:00:00.000Z': [
    '2024-03-05',
    '2024-3-5',
    '2024/03/05',
    '2024.03.05',
    '20240305',
    '5 March 2024',
    '05-Mar-2024',
    'March 5, 2024',
    'Tue, 5th Mar. 2024',
    '2024‑03‑05',
  ],
  '2024-03-15T00:00:00.000Z': ['15/03/2024', '03/15/2024', '15.3.2024'],
  '2024-03-05T14:30:00.000Z': [
    '2024-03-05T14:30',
    '2024-03-05 14:30:00Z',
    '2024-03-05T16:30:00.5+02:00',
    '20240305T143000Z',
    'Tue, 05 Mar 2024 09:30:00 -0500',
    '5 March 2024 2:30 PM',
  ],
};

test('a date is read in any spelling that has one meaning', () => {
  for (const [expected, spellings] of Object.entries(DATES)) {
    for (const spelling of spellings)
      assert.equal(new Date(parseNewsDate(spelling).time).toJSON(), expected, spelling);
  }
});

test('any other date is refused with the reason', () => {
  const reasons = {
    '03/05/2024': /ambiguous/,
    '2023-02-30': /no day 30/,
    '2024-13-01': /no month 13/,
    '2024-01-01 25:00': /time of day/,
    '5/3/24': /four-digit/,
    '5 Mai 2024': /English/,
    soon: /not a date/,
  };
  for (const [written, reason] of Object.entries(reasons)) assert.match(parseNewsDate(written), reason);
});

const itemsOf = (feed, name) =>
  Array.from(feed.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'gs')), (match) => match[1]).slice(1);

test('the story is the file if that is text, else the lines after the title; newest first, ties by path', async () => {
  const files = {
    '.newsfeed.rss': feedTemplate('<title>@(title) @(date)</title><description>@(news)</description>'),
    ...{
      text: 'From the file\n',
      'text.news': '2024-01-01\nText\nUnused',
      'z.zip': 'PK\0\0',
      'z.zip.news': '2024-01-01\nZip\nOwn lines\n',
    },
    ...{
      'a/gone.news': '2024-01-01T10:00+01:00\r\nGone\r\nLine',
      'hidden.d': '',
      'hidden/x.news': '2025-01-01\nUnlisted',
    },
  };
  const feed = (await renderClean(files))['newsfeed.rss'];
  assert.deepEqual(itemsOf(feed, 'title'), [
    'Gone 2024-01-01T09:00:00Z',
    'Text 2024-01-01',
    'Zip 2024-01-01',
  ]);
  assert.deepEqual(itemsOf(feed, 'description'), ['Line', 'From the file\n', 'Own lines\n']);
  assert.equal((await render(files, { feedLimit: 2 })).items, 2);
});

test('a bad .news file is an error at its line, even with no base URL for the built-in feed', async () => {
  const { found } = await render({ 'a.news': '03/05/2024\nT', 'b.news': '2024-01-01\n', 'c.news': '' });
  assert.deepEqual(found, ['news/date a.news:1', 'news/title b.news:2', 'news/date c.news:1']);
});

test('the built-in feed has HTML stories with absolute URLs, enclosures and lasting guids', async () => {
  const files = {
    ...{
      'n/a.jpg': '\xff\0',
      'n/a.jpg.news': '2024-01-02\nPhoto\n<img src="a.jpg" alt="" onerror="x()"> <a href="/up">up</a>',
    },
    ...{ 'n/b.md': '**Bold**', 'n/b.md.news': '2024-01-01\nNotes', 'c.news': '2023-01-01\nPlain\n1 < 2' },
  };
  const feed = (await renderClean(files, { baseUrl: BASE }))['newsfeed.rss'];
  assert.deepEqual(itemsOf(feed, 'description'), [
    `&lt;img src="${BASE}n/a.jpg" alt=""&gt; &lt;a href="https://example.org/up"&gt;up&lt;/a&gt;`,
    '&lt;p&gt;&lt;strong&gt;Bold&lt;/strong&gt;&lt;/p&gt;',
    '&lt;p&gt;1 &amp;lt; 2&lt;/p&gt;',
  ]);
  assert.deepEqual(feed.match(/<enclosure.*/g), [
    `<enclosure url="${BASE}n/a.jpg" length="3" type="image/jpeg"/>`,
  ]);
  assert.deepEqual(itemsOf(feed, 'link'), [`${BASE}n/a.jpg`, `${BASE}n/b.md`, BASE]);
  const later = (
    await renderClean({ ...files, unrelated: '' }, { baseUrl: BASE, now: new Date('2030-01-01') })
  )['newsfeed.rss'];
  assert.deepEqual(later.match(/<item>.*/s)[0], feed.match(/<item>.*/s)[0]);
});
