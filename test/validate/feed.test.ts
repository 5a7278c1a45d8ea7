import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, feed, item, summarise } from './documents.ts';

const each = (name, values) => values.map((value) => `<${name}>${value}</${name}>`);
const inItem = (parts) => parts.map((part) => item(part));
const guids = (parts) => parts.map((guid) => item('', guid));
const image = (more, url = 'https://example.org/a.png') =>
  `<image><url>${url}</url><title>Harbour</title><link>https://example.org/</link>${more}</image>`;
const cloud = (port, protocol = 'soap') =>
  `<cloud domain="example.org" port="${port}" path="/" registerProcedure="" protocol="${protocol}"/>`;
const enclosure = (url = 'https://example.org/a.ogg', length = '0', type = 'audio/ogg') =>
  `<enclosure url="${url}" length="${length}" type="${type}"/>`;
const search = (name) =>
  `<textInput><title>Go</title><description/><name>${name}</name><link>https://example.org/</link></textInput>`;

/** What is found, and what in a channel leads to it. */
const CASES = {
  '': [
    '',
    ...each('pubDate', [
      'Thu, 29 Feb 2024 23:59:60 +0545',
      '1 Jan 2000 00:00 PDT',
      '\n 3 Jan 2026 03:00:00 GMT\n',
    ]),
    ...each('pubDate', ['3 Jan 2026 12:00:00 +1000']),
    ...each('language', ['de', 'pt-BR', 'zh-Hant-TW', 'FRE']),
    ...each('webMaster', [
      "o'desk+x@example.org",
      'a@example.org (Desk (East))',
      'mailto:a%40example.org?x=y',
    ]),
    ...each('docs', ['https://[::1]:8080/a,b?c=%20#d', 'mailto:a@example.org', 'tag:example.org,2024:a']),
    ...each('category', ['1 &lt; 2 &amp; R&amp;D', '<![CDATA[a <b> & c]]>']),
    '<category domain="d">a</category><category>b</category><ttl>007</ttl><rating>r</rating>',
    '<skipHours><hour>0</hour><hour>23</hour></skipHours><skipDays><day>Friday</day></skipDays>',
    '<x:title x:any="1" other="2"><x:constructor/>text</x:title><generator xml:lang="en" x:a="b">g</generator>',
    '<atom:link rel="self" type="application/rss+xml" href="https://example.org/&#233;"/>',
    image('<width>144</width><height>400</height>'),
    cloud(443),
    search('q'),
    item(enclosure(undefined, '12', 'audio/ogg; codecs=opus')),
    item(
      '<description>&lt;a href="#n" title="x src=y"&gt; href=z &lt;img src=" https://a.org/"&gt;</description>',
    ),
    item('', '<guid isPermaLink="false">7</guid>') + item('', '<guid isPermaLink="false">007</guid>'),
  ],
  'error feed/unknown-element': [
    '<pubdate/>',
    '<constructor/>',
    '<__proto__/>',
    '<x:a><x:b><c/></x:b></x:a>',
    ...inItem(['<ttl>1</ttl>', '<description><p>a</p></description>', '<description><x:p/></description>']),
  ],
  'error feed/missing-element': [
    '<skipDays/>',
    '<skipHours/>',
    '<item><guid>https://example.org/</guid></item>',
  ],
  'error feed/repeated-element': ['<title>b</title>', image('') + image(''), item('<title>b</title>')],
  'warning feed/repeated-element': [item(enclosure() + enclosure())],
  'error feed/attribute': ['<ttl unit="s">1</ttl>', '<atom:link rel="self"/>', item('<source>a</source>')],
  'error feed/stray-text': ['words', item('~')],
  'error feed/date': each('pubDate', [
    '',
    '2024-05-17',
    '29 Feb 2023 10:00:00 GMT',
    '1 May 2024 24:00:00 GMT',
    '1 May 2024 10:00:00',
    '1 May 2024 10:00:00 UTC',
    '1 Mai 2024 10:00:00 GMT',
    '1 May 2024 10:00:00 GMT (open',
  ]),
  'error feed/weekday': each('lastBuildDate', ['Sat, 17 May 2024 23:00:00 -0800']),
  'warning feed/weekday': each('pubDate', ['Sat, 17 May 24 23:00:00 GMT']),
  'warning feed/obsolete-date': each('pubDate', [
    'fri ,17 MAY 24 10:00 a',
    '17 May (a (b)) 2024 10:00 GMT (c)',
  ]),
  'warning feed/future-date': each('pubDate', ['3 Jan 2026 03:05:00 GMT', '2 Jan 2026 23:00:00 EST']),
  'error feed/url': [
    ...each('docs', [
      '',
      '/a',
      '//a.org/',
      'https:/a',
      'https://a.org/a b',
      'https://a.org/&#233;',
      'tag:a',
      'urn:a',
    ]),
    '<atom:link href="a b"/>',
    item(enclosure('ftp://example.org/a')),
  ],
  'warning feed/url': each('docs', ['https://example.org/100%']),
  'warning feed/url-scheme': each('docs', ['javascript:void(0)']),
  'error feed/contact': each('managingEditor', ['', 'News Desk', '@desk', 'Desk (a@example.org)']),
  'warning feed/contact': each('managingEditor', ['Desk &lt;a@example.org&gt;']),
  'error feed/language': each('language', ['', 'English', 'en_GB', 'xx']),
  'error feed/number': [
    ...each('ttl', ['0', '-1', '1e3']),
    image('<width>145</width>'),
    cloud('http'),
    '<skipHours><hour>25</hour></skipHours>',
    item(enclosure(undefined, '-1')),
  ],
  'error feed/value': [
    '<skipDays><day>friday</day></skipDays>',
    search('1st'),
    item(enclosure(undefined, '1', 'ogg')),
    item('', '<guid isPermaLink="no">a</guid>'),
  ],
  'warning feed/value': [cloud(80, 'pigeon')],
  'error feed/guid': guids(each('guid', ['', 'quay', 'urn:uuid:1', 'tag:example.org,2024:a'])),
  'error feed/duplicate': [
    item() + item('', '<guid><![CDATA[https://example.org/]]>&#x71;uay</guid>'),
    '<skipHours><hour>1</hour><hour>01</hour></skipHours>',
  ],
  'warning feed/no-guid': guids(['']),
  'warning feed/blank': ['<category> </category>'],
  'warning feed/garbled-text': ['<copyright>&#146;</copyright>'],
  'warning feed/image-format': [image('', 'https://example.org/a.svg')],
  'warning feed/relative-url': [
    item('<description>&lt;IMG alt="a" SRC=a.jpg&gt;</description>'),
    item(`<content:encoded><![CDATA[<a href='../b'>b</a>]]></content:encoded>`),
    '<atom:link rel="self" href="feed.rss"/>',
  ],
  'notice feed/html-in-text': each('copyright', ['&amp;copy; 2024', '&lt;i&gt;a&lt;/i&gt;']),
  'error feed/not-7-bit': ['<copyright>©</copyright>', '<!-- 🚢 -->'],
};

for (const [expected, parts] of Object.entries(CASES)) {
  test(`a feed gives ${expected || 'nothing when it is right'}`, () => {
    for (const part of parts) assert.equal(summarise(check('feed', feed(part))), expected, part);
  });
}

test('the root needs a known version, one channel and no namespace', () => {
  const withRoot = (attributes) => summarise(check('feed', feed().replace('version="2.0"', attributes)));
  assert.equal(withRoot(''), 'error feed/attribute');
  assert.equal(withRoot('version="2"'), 'error feed/version');
  assert.equal(withRoot('version="0.92"'), 'warning feed/version');
  assert.equal(withRoot('version="2.0" xmlns="urn:x:rss"'), 'error feed/namespace');
  assert.equal(summarise(check('feed', '<rss version="2.0"/>')), 'error feed/missing-element');
  const doctype = '<!DOCTYPE rss PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss.dtd">';
  assert.equal(summarise(check('feed', doctype + feed())), 'error feed/version');
});

test('a finding points at its element, and at the raw value when that is at fault', () => {
  const text = feed(
    `\r\n<docs >a&amp;b</docs >${item(`<source x:url="1" url = 'c>d'>s</source>`)}<pubdate/>`,
  );
  const places = check('feed', text).map(({ offset, value }) => [
    offset,
    value && text.slice(value.start, value.end),
  ]);
  assert.deepEqual(places, [
    [text.indexOf('<docs'), 'a&amp;b'],
    [text.indexOf('<source'), 'c>d'],
    [text.indexOf('<pubdate'), undefined],
  ]);
});

test('a missing child is placed at its parent, and every repeat at itself', () => {
  const text = feed(`<skipDays/>${item().repeat(3)}`);
  const repeats = Array.from(text.matchAll(/<guid/g), ({ index }) => index).slice(1);
  assert.deepEqual(
    check('feed', text).map(({ offset }) => offset),
    [text.indexOf('<skipDays'), ...repeats],
  );
});

test('hints give the fix in the terms of a template', () => {
  const hint = (part) => check('feed', feed(item(part)))[0].hint;
  assert.equal(hint('<pubdate/>'), 'did you mean <pubDate>?');
  assert.match(hint('<link>quay</link>'), /@\(baseurl\)/);
  assert.match(hint('<pubDate>today</pubDate>'), /@\(date\)/);
});
