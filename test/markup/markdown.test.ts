import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HtmlValidate } from 'html-validate';
import { renderMarkdown } from '../../src/markup/markdown.ts';
import { Source } from '../../src/problems/source.ts';
import { htmlToText } from '../../src/text/html.ts';

const render = (text) => renderMarkdown(new Source('a.md', text));
const toHtml = async (text) => (await render(text)).html;

const CASES = [
  ['One *line*.\n', '<p>One <em>line</em>.</p>'],
  ['~~a~~ ~b~ ~5 to ~6', '<p><del>a</del> <del>b</del> ~5 to ~6</p>'],
  ['---\ntitle: T\n---\ntext', '<p>text</p>'],
  ['+++\ntitle = "T"\n+++\ntext', '<p>text</p>'],
  ['---\nSome prose\n\n---\n', '<hr>\n<p>Some prose</p>\n<hr>'],
  ['www.example.org, README.md', '<p><a href="http://www.example.org">www.example.org</a>, README.md</p>'],
  [
    '~~https://a.org/old~~ _https://a.org/new_. https://a.org/_a_b',
    '<p><del><a href="https://a.org/old">https://a.org/old</a></del> <em><a href="https://a.org/new">https://a.org/new</a></em>. <a href="https://a.org/_a_b">https://a.org/_a_b</a></p>',
  ],
  ['Install tides@1.2.3', '<p>Install tides@1.2.3</p>'],
  ['team@example.org', '<p><a href="mailto:team@example.org">team@example.org</a></p>'],
  ['[a](javascript:alert(1)) <b onclick=x>b', '<p><a>a</a> <b>b</b></p>'],
  [':tada: `:tada:` 1:100:2 :constructor:', '<p>🎉 <code>:tada:</code> 1:100:2 :constructor:</p>'],
  ['```js\na < b\n```', '<pre tabindex="0"><code class="language-js">a &lt; b\n</code></pre>'],
  ['```nosuch\nif <b>\n```', '<pre tabindex="0"><code class="language-nosuch">if &lt;b&gt;\n</code></pre>'],
  ['[![](b.svg)](ci)', '<p><a href="ci" aria-label="ci"><img src="b.svg" alt=""></a></p>'],
  [
    '- [x] a\n- [b] c',
    '<ul>\n<li class="task-list-item"><input type="checkbox" disabled="" aria-label="Done" checked=""> a</li>\n<li>[b] c</li>\n</ul>',
  ],
  [
    '> [!TIP]\n> a',
    '<blockquote class="markdown-alert markdown-alert-tip"><p class="markdown-alert-title"><strong>Tip</strong></p>\n<p>a</p>\n</blockquote>',
  ],
];

for (const [markdown, expected] of CASES) {
  test(`renders ${JSON.stringify(markdown)}`, async () => assert.equal(await toHtml(markdown), expected));
}

const README = `<h1 align="center"><a name="top"></a><img src="logo.png" width="50%" border="0">Tides</h1>

[1](#café--co) [2](#use) [3](#use-1) [4](#Use) [5](#top) and a note[^n].

## Café & \`co\`
## Use
## Use

| | Height |
|:--|--:|
| High | 4.2 |

- [ ] chart

<details><summary>More</summary>

Text.

</details>

[^n]: The note.
`;

test('links to headings and footnotes find their targets', async () => {
  const html = await toHtml(README);
  const targets = Array.from(html.matchAll(/href="#user-content-(.*?)"/g), ([, id]) =>
    decodeURIComponent(id),
  );
  assert.deepEqual(targets, ['café--co', 'use', 'use-1', 'use', 'top', 'fn1', 'fnref1']);
  for (const id of targets) assert.ok(html.includes(`id="user-content-${id}"`), id);
});

test('a README with old-fashioned HTML becomes valid HTML that keeps its alignment', async () => {
  const html = await toHtml(README);
  const report = await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(html);
  assert.deepEqual(
    report.results.flatMap(({ messages }) => messages),
    [],
  );
  assert.match(html, /<td style="text-align:right">4\.2<\/td>/);
});

test('a link definition cannot multiply a text without bound', async () => {
  const html = await toHtml(`[a]: /${'x'.repeat(50_000)}\n\n${'[a] '.repeat(5000)}`);
  assert.ok(html.length < 3_000_000);
});

test('footnotes past the limit stay as text', async () => {
  const notes = Array.from({ length: 1001 }, (_, index) => `[^${index}]: note${index}\n`);
  assert.match(await toHtml(notes.join('\n')), /<p>\[\^1000\]: note1000<\/p>/);
});

for (const [info, code, keyword] of [
  ['js', 'const a = "<b>"', 'const'],
  ['Python title="a.py"', 'import os', 'import'],
  ['rust,ignore', 'fn main() {}', 'fn'],
  ['{r}', 'if (a) b', 'if'],
  ['fortran', 'call tide()', 'call'],
]) {
  test(`code marked ${info} is coloured, and stays text`, async () => {
    const html = await toHtml(`\`\`\`${info}\n${code}\n\`\`\``);
    assert.ok(html.includes(`<span class="hljs-keyword">${keyword}</span>`), html);
    assert.equal(htmlToText(html), `${code}\n`);
  });
}

test('code that could stall the highlighter is left plain', async () => {
  for (const code of [`if (${'a'.repeat(2000)})`, 'if (a) b;\n'.repeat(6000)])
    assert.doesNotMatch(await toHtml(`\`\`\`js\n${code}\n\`\`\``), /hljs/);
});

/** Each formula of a text, as `inline` or `block` and its symbols. */
const FORMULAS = [
  ['The set $\\{x\\}$ and $a*b*c$.', ['inline {x}', 'inline a∗b∗c']],
  ['$`a_1`$, ($b$) and the $n$-th', ['inline a1', 'inline b', 'inline n']],
  ['So $$a$$ holds', ['block a']],
  ['Text\n$$\na\n- b\n$$\nText', ['block a−b']],
  ['- item\n\n  $$\\begin{matrix} p \\\\\n  q \\end{matrix}$$', ['block pq']],
  ['> ```math\n> a<b\n> ```', ['block a<b']],
  ['From $5 to $10, or $5-$10', []],
  ['It is 5$ or 6$', []],
  ['Set $HOME/$USER and $PATH:$HOME, or $(a)$(b), or $ a $', []],
  ['`$a$` and \\$a\\$ and $a `b$`', []],
  ['$$\n\nnever closed', []],
];

for (const [markdown, expected] of FORMULAS) {
  test(`typesets ${JSON.stringify(markdown)}`, async () => {
    const { html, problems } = await render(markdown);
    const found = Array.from(
      html.matchAll(/<math.*?<\/math>/gs),
      ([math]) => `${math.includes('display="block"') ? 'block' : 'inline'} ${htmlToText(math)}`,
    );
    assert.deepEqual([found, problems], [expected, []]);
  });
}

test('a formula that cannot be typeset is shown as written, with a notice at its line', async () => {
  const { html, problems } = await render('Fine $a$\n\nNot $\\nosuch{<b>}$ or $\\href{javascript:x}{a}$');
  assert.match(html, /<code class="language-math">\$\\nosuch\{&lt;b&gt;\}\$<\/code>/);
  assert.doesNotMatch(html, /href=/);
  assert.deepEqual(
    problems.map(({ severity, code, line, count }) => [severity, code, line, count]),
    [['notice', 'markdown/bad-formula', 3, 2]],
  );
});

test('a bad formula is placed where it is written, not where code quotes it', async () => {
  const quotes = '---\na: $\\bad$\n---\n`$\\bad$` <!-- $\\bad$ -->\n```\n$\\bad$\n```\n';
  for (const [formula, line] of [
    ['$\\bad$', 8],
    ['$`\\bad`$', 8],
    ['```math\n\\bad\n```', 9],
  ])
    assert.equal((await render(quotes + formula)).problems[0].line, line, formula);
});

test('each link is placed where it is written, not where the same letters first stand', async () => {
  const text = [
    '---\nsee: "[a](guide)"\n---',
    'A guide: [good](guide.md), `[code](guide)` <!-- [old](guide) -->\n',
    '    [indented](guide)\n',
    '```\n[fenced](guide)\n```',
    '[bad](guide)',
    '[again](guide "Title") ![a](<a b.png>) [é](caf%C3%A9_\\(1\\).md) [one][r]',
    '[two][r] [out](https://example.org/) <img alt="guide"',
    'src="guide?a&amp;b"> <picture><source srcset="1.png, 2.png 2x"></picture>\n',
    '[r]: ref.md',
  ].join('\n');
  const { links } = await render(text);
  assert.deepEqual(
    links.map(
      ({ url, source, offset }) => `${url} ${source.placeAt(offset).line}:${source.placeAt(offset).column}`,
    ),
    [
      'guide.md 4:17',
      'guide 11:7',
      'guide 12:9',
      'a%20b.png 12:30',
      'caf%C3%A9_(1).md 12:44',
      'ref.md 16:6',
      'ref.md 16:6',
      'guide?a&b 14:6',
      '1.png 14:47',
      '2.png 14:54',
    ],
  );
});
