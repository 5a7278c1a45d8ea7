import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../../src/limits.ts';
import { validateFile } from '../../src/validate/document.ts';
import { makeTree } from '../support/tree.ts';
import { feed, index, item, now, sitemap, summarise, url } from './documents.ts';

const SELF = '<atom:link rel="self" href="https://example.org/feed.rss"/>';
const save = (content) => join(makeTree({ 'saved.xml': content }), 'saved.xml');
const validate = (content) => validateFile(save(content), { now });
const declaring = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;

test('feeds, sitemaps and indexes are told apart, and need not be 7-bit', () => {
  assert.deepEqual(validate(feed(`${SELF}<copyright>© 港</copyright>`)), []);
  assert.deepEqual(validate(sitemap(url())), []);
  assert.deepEqual(validate(gzipSync(sitemap(url()))), []);
  assert.deepEqual(validate(index('<sitemap><loc>https://example.org/1.xml</loc></sitemap>')), []);
  assert.equal(summarise(validate(feed())), 'notice feed/no-self-link');
});

test('other formats are named', () => {
  const formats = { '<feed/>': /Atom/, '<r:RDF xmlns:r="urn:r"/>': /RSS 1\.0/, '<svg/>': /other XML/ };
  for (const [text, name] of Object.entries(formats)) {
    const problems = validate(text);
    assert.equal(summarise(problems), 'error xml/unknown-format');
    assert.match(problems[0].message, name);
  }
});

test('the byte-order mark and the declared encoding are honoured', () => {
  const text = (value) => feed(`${SELF}<ttl>${value}</ttl>`);
  const saved = [
    ['é', Buffer.from(`\ufeff${declaring('utf-8', text('é'))}`)],
    ['é', Buffer.from(`\ufeff${text('é')}`, 'utf16le')],
    ['é', Buffer.from(declaring('UTF-16BE', text('é')), 'utf16le').swap16()],
    ['é', Buffer.from(declaring('ISO-8859-1', text('é')), 'latin1')],
    ['€', Buffer.from(declaring('windows-1252', text('\x80')), 'latin1')],
    ['あ', Buffer.from(declaring('Shift_JIS', text('\x82\xa0')), 'latin1')],
  ];
  for (const [character, bytes] of saved) {
    const problems = validate(bytes);
    assert.equal(summarise(problems), 'error feed/number');
    assert.ok(problems[0].message.includes(`"${character}"`), problems[0].message);
  }
});

test('bytes that are not in the encoding are an error on their line', () => {
  const accented = feed('\n<copyright>é</copyright>');
  const saved = [
    [2, Buffer.from(accented, 'latin1')],
    [3, Buffer.from(feed('\n<!-- \xef\xbf\xbd -->\n<copyright>é</copyright>'), 'latin1')],
    [3, Buffer.from(declaring('US-ASCII', accented))],
    [1, Buffer.from(declaring('UTF-16', accented))],
    [1, Buffer.from(declaring('morse', accented))],
    [1, Buffer.from(`\ufeff${declaring('ISO-8859-1', accented)}`)],
    [1, Buffer.from(`\ufeff${declaring('UTF-8', accented)}`, 'utf16le')],
  ];
  for (const [line, bytes] of saved) {
    assert.deepEqual(
      validate(bytes).map((problem) => [problem.code, problem.line]),
      [['xml/encoding', line]],
    );
  }
});

test('repeats are one problem with a count, at the first, whatever the line endings', () => {
  for (const newline of ['\n', '\r\n', '\r']) {
    const items = [1, 2, 3].map((n) =>
      item(`${newline} <link>${n}</link>${newline}`, `<guid>https://a.org/${n}</guid>`),
    );
    const file = save(feed(SELF + items.join('')));
    assert.deepEqual(validateFile(file, { now }), [
      {
        severity: 'error',
        code: 'feed/url',
        message: '<link> "1" is not an absolute URL',
        hint: 'start it with https:// and the host',
        file,
        line: 2,
        column: 2,
        excerpt: ' <link>1</link>',
        count: 3,
      },
    ]);
  }
});

test('a file that cannot be read is a problem that names it', () => {
  const folder = makeTree();
  const huge = save('');
  truncateSync(huge, LIMITS.validatedBytes + 1);
  const files = [
    [folder, 'xml/unreadable'],
    [join(folder, 'absent.xml'), 'xml/unreadable'],
    [save(gzipSync(feed()).subarray(0, 30)), 'xml/unreadable'],
    [huge, 'xml/too-large'],
    [save(gzipSync(Buffer.alloc(LIMITS.validatedBytes + 1), { level: 1 })), 'xml/too-large'],
    [save('\n'.repeat(5_000_001)), 'xml/too-large'],
    [save(''), 'xml/malformed'],
  ];
  for (const [file, code] of files) {
    assert.deepEqual(
      validateFile(file, { now }).map((problem) => [problem.severity, problem.code, problem.file]),
      [['error', code, file]],
    );
  }
});
