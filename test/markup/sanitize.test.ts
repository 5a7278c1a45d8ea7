import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { sanitizeHtml } from '../../src/markup/sanitize.ts';
import { assertStaysInPlace } from './containment.ts';

const CASES = [
  ['<b>bold</b> &amp; <kbd>K</kbd>', '<b>bold</b> &amp; <kbd>K</kbd>'],
  ['a<script>alert(1)</script><style>p{}</style><!-- c -->b', 'ab'],
  ['<iframe src="https://example.org">x</iframe>b', 'b'],
  ['<form><button onclick="x()">Go</button><input name=a></form>', 'Go'],
  ['<p onclick="x()" style="position:fixed" class="nav" title=\'"\'>a', '<p title="&quot;">a</p>'],
  ['<a href="javascript:x()">a</a>', '<a>a</a>'],
  ['<a href=" JaVa&#9;Script&colon;x()">a</a>', '<a>a</a>'],
  ['<a href=" HTTPS://example.org/A ">a</a>', '<a href="https://example.org/A">a</a>'],
  ['<p constructor=a __proto__=b tostring=c>a', '<p>a</p>'],
  ['<a href="data:text/html,x">a</a>', '<a>a</a>'],
  ['<a href="docs/a:b?c=1&d">a</a>', '<a href="docs/a:b?c=1&amp;d">a</a>'],
  ['<img src="data:image/svg+xml,x" alt="Logo">', 'Logo'],
  [
    '<img src=a.png width=20 height="50%" align=right>',
    '<img src="a.png" width="20" alt="" style="float:right;height:50%">',
  ],
  ['<picture><source srcset="a.png 1x, javascript:x 2x"></picture>', '<picture><source></picture>'],
  [
    '<picture><source srcset="a.png, https://example.org/b.png 2x"></picture>',
    '<picture><source srcset="a.png, https://example.org/b.png 2x"></picture>',
  ],
  ['<p align="center;color:red">a</p><tt>b</tt>', '<p>a</p><code>b</code>'],
  ['</div></td></main>a<div><b>b', 'a<div><b>b</b></div>'],
  ['<td>a</td><li>b<li>c', 'a<ul><li>b</li><li>c</li></ul>'],
  ['<table><td>a<td>b</table>', '<table><tbody><tr><td>a</td><td>b</td></tr></tbody></table>'],
  ['Set the <title> first. <b>b</b>', 'Set the &lt;title&gt; first. <b>b</b>'],
  ['<textarea></p><img src=x onerror=y></textarea>', '&lt;/p&gt;&lt;img src=x onerror=y&gt;'],
  [
    '<a name=search></a><p id=search><a href="#search">a</a><a href="#top">b</a>',
    '<a id="user-content-search"></a><p id="user-content-search-1"><a href="#user-content-search">a</a><a href="#top">b</a></p>',
  ],
];

for (const [html, expected] of CASES) {
  test(`sanitises ${html}`, () => assert.equal(sanitizeHtml(html), expected));
}

test('texts with different scopes share no id', () => {
  assert.equal(sanitizeHtml('<p id=a>', 'x'), '<p id="user-content-x-a"></p>');
});

test('nesting is bounded and the text is kept', () => {
  assert.equal(sanitizeHtml(`${'<div>'.repeat(50_000)}a`), `${'<div>'.repeat(128)}a${'</div>'.repeat(128)}`);
});

test('a script goes with its text, however deep it is', () => {
  assert.doesNotMatch(sanitizeHtml(`${'<div>'.repeat(200)}<script>run()</script>`), /run/);
});

test('no run of tags breaks out of the page or carries a script', () => {
  const names = `a b p div li ul dd dl h1 h2 table tbody thead tr td caption pre span summary details ruby rt
    svg math script title textarea noscript select template button img br`.split(/\s+/);
  const tags = names.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} onload=x href=javascript:x>`]);
  const soup = fc.array(fc.constantFrom(...tags, 'text', ' ', '<!--', '-->', '<', '"'), {
    maxLength: 30,
    size: 'max',
  });
  fc.assert(
    fc.property(soup, (parts) => assertStaysInPlace(sanitizeHtml(parts.join('')))),
    { seed: 1, numRuns: 2000 },
  );
});
