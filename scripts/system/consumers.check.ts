// Real readers take what we write: xmllint with the sitemap schemas, and feedparser.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeIndex, project } from '../../test/support/bundle.ts';
import { BASE, feedTemplate } from '../../test/support/site.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

const cases = join(project, '../shared/cases');
const READ_FEED = `import feedparser, json, sys
feed = feedparser.parse(open(sys.argv[1], 'rb'))
print(json.dumps({'complaint': str(feed.get('bozo_exception', '')), 'version': feed.version,
  'titles': [entry.title for entry in feed.entries], 'dated': all(entry.published_parsed for entry in feed.entries)}))`;

function built(root, ...flags) {
  const out = makeTree();
  const run = makeIndex([root, '--out', out, ...flags]);
  assert.equal(run.status, 0, run.stderr);
  return out;
}

function assertSchema(schema, file) {
  assert.doesNotThrow(() =>
    execFileSync('xmllint', ['--noout', '--nonet', '--schema', join(cases, 'sitemap', schema), file], {
      stdio: 'pipe',
    }),
  );
}

function assertFeed(site, titles) {
  const read = JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', READ_FEED, join(site, 'newsfeed.rss')], { encoding: 'utf8' }),
  );
  assert.deepEqual(read, { complaint: '', version: 'rss20', titles, dated: true });
}

test("the example's sitemap and feed", () => {
  const site = built(join(project, 'example'), '--idl');
  assertSchema('sitemap.xsd', join(site, 'sitemap.xml'));
  assertFeed(site, [
    'Open day at Sønderhavn Pier',
    'Île Verte gauge is live — données en ligne',
    'Six-hour gap at North Quay',
  ]);
});

test('the built-in sitemap of 50,001 folders, split under an index', () => {
  const root = makeTree();
  for (let n = 0; n < 50_000; n++) fs.mkdirSync(join(root, `${n % 100}`, n < 100 ? '' : `a & é ${n}`));
  fs.copyFileSync(join(project, 'src/features/sitemap/static/sitemap.xml'), join(root, '.sitemap.xml'));
  fs.writeFileSync(join(root, '.index.html'), '');
  assert.equal(makeIndex([root, '--base-url', BASE, '--fail-on', 'warning']).status, 0);
  assertSchema('siteindex.xsd', join(root, 'sitemap.xml'));
  const parts = readText(root, 'sitemap.xml').match(/sitemap\.part-\d+\.xml/g);
  for (const part of parts) assertSchema('sitemap.xsd', join(root, part));
  assert.deepEqual(
    parts.map((part) => readText(root, part).match(/<url>/g).length),
    [50_000, 1],
  );
});

test('awkward titles, in the built-in feed and in CDATA', () => {
  const titles = ['Tide & time', '潮汐表 🌊', 'x ]]> y', '1 < 2 "quoted"', 'Ærø — ½'];
  const news = Object.fromEntries(
    titles.map((title, n) => [`${n}.news`, `2024-01-01\n${title}\nA\x10 &nbsp; ]]> story`]),
  );
  assertFeed(built(makeTree(news), '--base-url', BASE), titles);
  const template = feedTemplate(
    '<title><![CDATA[@(title)]]></title><pubDate>@(date)</pubDate><description>@(news)</description>',
  );
  assertFeed(built(makeTree({ ...news, '.newsfeed.rss': template })), titles);
});
