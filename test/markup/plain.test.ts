import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderPlainText } from '../../src/markup/plain.ts';

const link = (text, href = text) => `<a href="${href}">${text}</a>`;

const CASES = [
  ['\x1b[32mok\x1b[0m\0', '<p>ok</p>'],
  [' \n\n', ''],
  ['a <b> & *c*\n', '<p>a &lt;b&gt; &amp; *c*</p>'],
  ['\none\ntwo \n \t\n\nthree', '<p>one<br>\ntwo</p>\n<p>three</p>'],
  ['See https://example.org/?a=1&b=2.', `<p>See ${link('https://example.org/?a=1&amp;b=2')}.</p>`],
  ['(https://example.org/a_(b)),', `<p>(${link('https://example.org/a_(b)')}),</p>`],
  ['"www.example.org"', `<p>"${link('www.example.org', 'http://www.example.org')}"</p>`],
  ['<team@example.org>', `<p>&lt;${link('team@example.org', 'mailto:team@example.org')}&gt;</p>`],
  ['javascript:x() notes.md lib@1.2.3 http://', '<p>javascript:x() notes.md lib@1.2.3 http://</p>'],
];

for (const [text, expected] of CASES) {
  test(`renders ${JSON.stringify(text)}`, () => assert.equal(renderPlainText(text), expected));
}
