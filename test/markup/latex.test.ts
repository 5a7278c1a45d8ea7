import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { LIMITS } from '../../src/limits.ts';
import { renderLatex } from '../../src/markup/latex/latex.ts';
import { Source } from '../../src/problems/source.ts';
import { assertStaysInPlace } from './containment.ts';

const render = (text) => renderLatex(new Source('a.d.tex', text));
const tex = String.raw;

const CLEAN = [
  ['One\nline.\n', '<p>One line.</p>'],
  ['a % note\nb%\n  c%\n\nd', '<p>a bc</p>\n<p>d</p>'],
  ["``a'' `b' 1--2 c---d e~f <g>", '<p>“a” ‘b’ 1–2 c—d e\u00a0f &lt;g&gt;</p>'],
  [tex`50\% \& \$1 \LaTeX{} \TeX\ x\ldots`, '<p>50% &amp; $1 LaTeX TeX x…</p>'],
  [tex`Caf\'e na\"\i ve \c{c} \v s {\o} \'{\^e} Erd\H os \~{}`, '<p>Café naïve ç š ø ế Erdős ~</p>'],
  [tex`\emph{a \textbf{b}} \texttt{--c}`, '<p><em>a <strong>b</strong></em> <code>--c</code></p>'],
  ['{\\bf a\n\nb} c', '<p><strong>a</strong></p>\n<p><strong>b</strong> c</p>'],
  [tex`\section*{A}\label{a} b \subsection[s]{C}`, '<h2>A</h2>\n<p>b</p>\n<h3>C</h3>'],
  [tex`a\\[2pt] b\footnote{c}`, '<p>a<br>\nb (c)</p>'],
  [
    tex`\begin{itemize} \item a \begin{enumerate}\item b\end{enumerate} \item c \end{itemize}`,
    '<ul><li>a\n<ol><li>b</li></ol></li>\n<li>c</li></ul>',
  ],
  [tex`\begin{description}\item[K] v\end{description}`, '<dl><dt>K</dt>\n<dd>v</dd></dl>'],
  [tex`\begin{quote}a\end{quote}`, '<blockquote><p>a</p></blockquote>'],
  [
    tex`\begin{tabular}{ll}\bf a & b \\ & d \\ \hline\end{tabular}`,
    '<table><tr><td><strong>a</strong></td>\n<td>b</td></tr>\n<tr><td></td>\n<td>d</td></tr></table>',
  ],
  [tex`\href{https://example.org/~a%20b\#c"}{d}`, '<p><a href="https://example.org/~a%20b#c%22">d</a></p>'],
  [tex`\url{a_b--c.pdf}`, '<p><a href="a_b--c.pdf">a_b--c.pdf</a></p>'],
  [tex`\verb|%\x<|`, '<p><code>%\\x&lt;</code></p>'],
  [
    '\\begin{verbatim}\n % a\n\n\\begin{document}\n\\end{verbatim}',
    '<pre tabindex="0"><code> % a\n\n\\begin{document}</code></pre>',
  ],
  [tex`\newcommand{\hi}[2][Hi]{#1, #2!}\def\x#1{(#1)}\hi{a} \hi[Bye]{\x b}`, '<p>Hi, a! Bye, (b)!</p>'],
  [tex`\newenvironment{n}{\em}{!}\begin{n}a\end{n} b`, '<p><em>a!</em> b</p>'],
  [
    tex`\documentclass{article}\geometry{a4}\title{T}\author{A \and B}\begin{document}\maketitle c\end{document} d`,
    '<h2>T</h2>\n<p>A, B</p>\n<p>c</p>',
  ],
];

for (const [text, html] of CLEAN) {
  test(`renders ${JSON.stringify(text)}`, async () => {
    const rendered = await render(text);
    assert.deepEqual([rendered.html, rendered.problems], [html, []]);
  });
}

test('mathematics becomes MathML, with the macros of the text', async () => {
  const { html, problems } = await render(
    tex`\newcommand\R{\mathbb{R}} $\R^2$ \(\alpha x\) $\text{if $y$}$ \[a\] $$b$$
    \begin{align} c &= \begin{cases} 1 \end{cases} \label{c} \end{align}`,
  );
  assert.deepEqual(problems, []);
  assert.match(html, /<msup><mi>ℝ<\/mi><mn>2<\/mn><\/msup>.*<mi>α<\/mi><mi>x<\/mi>/);
  assert.equal(html.match(/<math/g).length, 6);
  assert.equal(html.match(/display="block"/g).length, 3);
});

const FAULTY = [
  ['a\n\\foo{b}{c}', '<p>a b c</p>', 'unknown-command', 2],
  ['\\Rlang is', '<p>\\Rlang is</p>', 'unknown-command', 1],
  ['\\constructor{a}', '<p>a</p>', 'unknown-command', 1],
  ['$a +\n\\nope$', '<p><code>a + \\nope</code></p>', 'unknown-command', 2],
  [tex`\begin{lemma}a\end{lemma}`, '<p>a</p>', 'unknown-environment', 1],
  [tex`\href{ JavaScript:x()}{a}`, '<p>a</p>', 'refused-link', 1],
  [tex`\def\j{java}\url{\j script:x}`, '<p>javascript:x</p>', 'refused-link', 1],
  ['a\n\\emph{b', '<p>a <em>b</em></p>', 'unbalanced', 2],
  ['a}', '<p>a</p>', 'unbalanced', 1],
  ['$5 \\emph{a}\n\nb', '<p>$5 <em>a</em></p>\n<p>b</p>', 'unbalanced', 1],
  ['$x^$', '<p><code>x^</code></p>', 'bad-formula', 1],
  [tex`$\edef\a{b}$`, tex`<p><code>\edef\a{b}</code></p>`, 'bad-formula', 1],
  [tex`\begin{alignat}{99999999}a\end{alignat}`, '<p><code>{99999999}a</code></p>', 'bad-formula', 1],
];

for (const [text, expected, code, line] of FAULTY) {
  test(`warns of ${JSON.stringify(text)} and keeps the text`, async () => {
    const { html, problems } = await render(text);
    assert.equal(html, expected);
    assert.deepEqual(
      problems.map((problem) => [problem.severity, problem.code, problem.file, problem.line]),
      [['warning', `latex/${code}`, 'a.d.tex', line]],
    );
  });
}

test('a misspelt command is counted within a line, with a suggestion', async () => {
  const { problems } = await render('\\emhp{a} \\emhp{b}\n\\emhp{c}');
  assert.deepEqual(
    problems.map(({ line, count }) => [line, count]),
    [
      [1, 2],
      [2, undefined],
    ],
  );
  assert.equal(problems[0].hint, 'did you mean \\emph?');
});

test('nesting is allowed up to the limit and is an error past it', async () => {
  for (const [open, close, around = ''] of [
    ['{', '}'],
    ['\\emph{', '}'],
    ['\\begin{quote}', '\\end{quote}'],
    ['{', '}', '$'],
  ]) {
    const codes = async (depth) => {
      const { problems } = await render(`${around}${open.repeat(depth)}a${close.repeat(depth)}${around}`);
      return problems.map(({ severity, code }) => `${severity} ${code}`);
    };
    assert.deepEqual(await codes(LIMITS.latexNesting), []);
    assert.deepEqual(await codes(LIMITS.latexNesting + 1), ['error latex/too-deep']);
  }
});

test('a macro that never ends is an error', async () => {
  for (const text of [tex`\def\a{\a}\a`, tex`\def\a#1{\a{#1#1}}\a x`, tex`\def\a{x\a}$\a$`]) {
    assert.deepEqual(
      (await render(text)).problems.map(({ code }) => code),
      ['latex/endless-macro'],
    );
  }
});

test('no run of commands crashes, breaks out of the page or carries a script', async () => {
  const environments = ['itemize', 'description', 'tabular', 'quote', 'center', 'verbatim', 'equation', 'x'];
  const pieces = [
    ...environments.flatMap((name) => [`\\begin{${name}}`, `\\end{${name}}`]),
    ...tex`{ } { } [ ] $ & \\ \item \item[ \section \section{ \caption{ \emph \bf \href \url \' \x \def \cite a`.split(
      ' ',
    ),
    ...['\n\n', ' ', '<script>', '{javascript:x}', '\\begin{tabular}{l}'],
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' });
  await fc.assert(
    fc.asyncProperty(soup, async (parts) => assertStaysInPlace((await render(parts.join(''))).html)),
    { seed: 1, numRuns: 2000 },
  );
});
