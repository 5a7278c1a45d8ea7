import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HtmlValidate } from 'html-validate';
import { renderMarkdown } from '../../src/markup/markdown.ts';

const CASES = [
  ['One *line*.\n', '<p>One <em>line</em>.</p>'],
  ['~~a~~ ~b~ ~5 to ~6', '<p><s>a</s> <s>b</s> ~5 to ~6</p>'],
  ['---\ntitle: T\n---\ntext', '<p>text</p>'],
  ['+++\ntitle = "T"\n+++\ntext', '<p>text</p>'],
  ['---\nSome prose\n\n---\n', '<hr>\n<p>Some prose</p>\n<hr>'],
  ['www.example.org, README.md', '<p><a href="http://www.example.org">www.example.org</a>, README.md</p>'],
  ['team@example.org', '<p><a href="mailto:team@example.org">team@example.org</a></p>'],
  ['[a](javascript:alert(1)) <b onclick=x>b', '<p><a>a</a> <b>b</b></p>'],
  [':tada: `:tada:` 1:100:2 :constructor:', '<p>🎉 <code>:tada:</code> 1:100:2 :constructor:</p>'],
  ['```js\na < b\n```', '<pre tabindex="0"><code class="language-js">a &lt; b\n</code></pre>'],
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
  test(`renders ${JSON.stringify(markdown)}`, () => assert.equal(renderMarkdown(markdown), expected));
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

test('links to headings and footnotes find their targets', () => {
  const html = renderMarkdown(README);
  const targets = Array.from(html.matchAll(/href="#user-content-(.*?)"/g), ([, id]) =>
    decodeURIComponent(id),
  );
  assert.deepEqual(targets, ['café--co', 'use', 'use-1', 'use', 'top', 'fn1', 'fnref1']);
  for (const id of targets) assert.ok(html.includes(`id="user-content-${id}"`), id);
});

test('a README with old-fashioned HTML becomes valid HTML that keeps its alignment', async () => {
  const html = renderMarkdown(README);
  const report = await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(html);
  assert.deepEqual(
    report.results.flatMap(({ messages }) => messages),
    [],
  );
  assert.match(html, /<td style="text-align:right">4\.2<\/td>/);
});

test('a link definition cannot multiply a text without bound', () => {
  const html = renderMarkdown(`[a]: /${'x'.repeat(50_000)}\n\n${'[a] '.repeat(5000)}`);
  assert.ok(html.length < 3_000_000);
});

test('footnotes past the limit stay as text', () => {
  const notes = Array.from({ length: 1001 }, (_, index) => `[^${index}]: note${index}\n`);
  assert.match(renderMarkdown(notes.join('\n')), /<p>\[\^1000\]: note1000<\/p>/);
});
