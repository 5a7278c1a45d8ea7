import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BASE, feedTemplate, POSIX, renderClean } from '../support/site.ts';
import { makeTree } from '../support/tree.ts';

const NEWS = '2024-05-17\nNew tides\nWritten story\n';
const feedOf = async (files, options) =>
  (await renderClean(files, { baseUrl: BASE, metadata: false, ...options }))['newsfeed.rss'];
const guidsOf = (feed) =>
  Array.from(feed.matchAll(/<guid[^>]*>([^<]*)/g), ([, guid]) => guid.replace(BASE, ''));

test('data, code and pictures are enclosures, and the written story is used', async () => {
  const files = {
    'tides.csv': 'Own,b\n'.repeat(800_000),
    'logo.svg': '<svg><title>Own</title></svg>',
    'fit.py': 'import Own',
    'a.json': '"Own"',
    'grid.dat': 'Own words',
    install: '#!/bin/sh\necho Own',
    Makefile: 'all: Own',
    'levels.txt': 'Own\n1.25 3.50\n1.75 3.25\n',
    'names.txt': 'Own\tquay\nnorth\tpier\nsouth\tsill\n',
  };
  for (const [name, content] of Object.entries(files)) {
    const feed = await feedOf({ [name]: content, [`${name}.news`]: NEWS });
    assert.match(feed, /Written story/, name);
    assert.ok(feed.includes(`<enclosure url="${BASE}${name}" length="${content.length}"`), name);
    assert.doesNotMatch(feed, /Own/, name);
  }
});

test('prose is the story', async () => {
  const prose = 'Own words, at last.\nThe quay opens on 17 May 2024,\nand all may come.\n';
  for (const name of ['a.txt', 'a.MD', 'a.html', 'a.rst', 'opening', 'release-1.2']) {
    const feed = await feedOf({ [name]: prose, [`${name}.news`]: NEWS });
    assert.match(feed, /Own words/, name);
    assert.doesNotMatch(feed, /<enclosure|Written/, name);
  }
  const titleOnly = '2024-05-17\nTitle\n';
  assert.match(await feedOf({ 'a.story': prose, 'a.story.news': titleOnly }), /Own words/);
  assert.doesNotMatch(await feedOf({ 'a.zig': 'const Own = f(1);', 'a.zig.news': titleOnly }), /Own/);
});

test('a classic build takes any text for the story', async () => {
  const template = feedTemplate('<description>@(news)</description>');
  const files = { '.newsfeed.rss': template, 'a.csv': '1,2', 'a.csv.news': NEWS };
  assert.match(await feedOf(files, { classic: true }), /<description>1,2</);
});

test('a linked folder repeats no item, and the item keeps the guid of its own path', POSIX, async () => {
  const root = makeTree({ 'v2/sub/a.txt': 'Story', 'v2/sub/a.txt.news': NEWS });
  for (const link of ['latest', 'zenith']) symlinkSync('v2', join(root, link));
  assert.deepEqual(guidsOf(await feedOf(root)), ['v2/sub/a.txt']);
  assert.deepEqual(guidsOf(await feedOf(root, { feed: 'changes' })), ['v2/sub/a.txt']);
});

test('the news of an unlisted folder appears once, through the first link to it', POSIX, async () => {
  const root = makeTree({ 'v2.d': '', 'v2/a.txt': 'Story', 'v2/a.txt.news': NEWS });
  for (const link of ['latest', 'stable']) symlinkSync('v2', join(root, link));
  assert.deepEqual(guidsOf(await feedOf(root)), ['latest/a.txt']);
});
