import assert from 'node:assert/strict';
import { test } from 'node:test';
import { header, includes, page, reference } from './support.ts';

const rst = (lines, options = {}) => page(`; docformat = 'rst'\n${header(...lines)}pro a\nend`, options);
const verbatim = (...lines) => page(`${header(...lines)}pro a\nend`).html;

test('rst has paragraphs, code, headings and links, and escapes the rest', () => {
  const { html } = rst([
    'One <b> `here <http://example.org/?a&b>` and `nothing`.',
    '',
    'Try::',
    '',
    '  if a then $',
    '    `b`',
    '',
    'Deep',
    '~~~~',
    '`bad <javascript:alert(1)>`',
    '.. html:: <i onclick="x()">raw</i><script>x()</script>',
  ]);
  includes(
    html,
    '<p>One &lt;b&gt; <a href="http://example.org/?a&amp;b">here</a> and <code>nothing</code>.</p>',
    '<p>Try:</p>\n<pre tabindex="0">if a then $\n  `b`</pre>',
    '<h4>Deep</h4>\n<p>bad &lt;javascript:alert(1)&gt;</p>\n<i>raw</i>',
  );
  assert.doesNotMatch(html, /<script|onclick|href="java/);
});

test('code may follow text that starts on the line of its tag', () => {
  includes(rst([':Examples: Try::', '    a, 1']).html, '<pre tabindex="0">a, 1</pre>');
});

test('an image is shown if the site has it, and warns if not', () => {
  const built = rst(['.. image:: my plot.png', '.. embed:: gone.svg'], {
    isPublished: (path) => path === 'my plot.png',
  });
  includes(built.html, '<img src="my%20plot.png"', 'Missing image: gone.svg');
  assert.deepEqual(built.warnings, ['4 idl/missing-image']);
});

test('an image may end a line of text', () => {
  const { html } = rst(['Like this: .. image:: dial.svg', 'Write `.. image:: file` for one.']);
  includes(html, '<p>Like this:</p>\n<p><img src="dial.svg"', '<code>.. image:: file</code>');
});

test('angle brackets in backticks are a link only with a label or an address', () => {
  const { html } = rst(['`<width>` `list<int>` `<b.html>` `<https://example.org>` `the notes <notes>`']);
  includes(html, '<code>&lt;width&gt;</code> <code>list&lt;int&gt;</code>');
  includes(html, '<a href="b.html">', '<a href="https://example.org">', '<a href="notes">the notes</a>');
});

test('verbatim keeps harmless HTML, and text that only looks like it', () => {
  const html = verbatim(
    '<b onmouseover="x()">Bold</b> &amp; <table> <p> <i> A&A <script>x()</script><pro>a</pro>',
  );
  includes(
    html,
    '<b>Bold</b> &amp; &lt;table&gt; &lt;p&gt; &lt;i&gt; A&amp;A <a href="#routine-a"><code>a</code></a>',
  );
  assert.doesNotMatch(html, /x\(\)/);
  includes(verbatim('<ul><li>One', '', '<li>Two</ul></div>'), '<ul><li>One\n\n</li><li>Two</li></ul>');
});

test('plain prose is reflowed, and a table keeps its columns', () => {
  includes(
    verbatim(
      'A line of prose that goes on for as long as lines of prose do, and',
      'then wraps.',
      '',
      'M2     12.42',
      'S2     12.00',
    ),
    'and\nthen wraps.</p>\n<pre tabindex="0">M2     12.42\nS2     12.00</pre>',
  );
});

test('a name links to the nearest item, from whichever page shows it', () => {
  const user = `${header('`near`, `FAR()`, `old <near.html>`', ':Uses:', '  far, unknown', ':Todo:', '  See `near` and `it <n.txt>`.')}pro user\nend`;
  const built = reference({
    'a/near.pro': 'pro near\nend',
    'b c/near.pro': 'pro near\nend',
    'b c/user.pro': user,
    'far.pro': 'function far\nend',
  });
  includes(
    built.html('b c/user.pro.html'),
    '<a href="near.pro.html#routine-near"><code>near</code></a>',
    '<a href="../far.pro.html#routine-far"><code>FAR()</code></a>',
    '<a href="near.pro.html">old</a>',
    '<a href="../far.pro.html#routine-far">far</a>, unknown',
  );
  includes(built.html('idl-warnings.html'), 'href="b%20c/near.pro.html#routine-near"', 'href="b%20c/n.txt"');
});
