import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderLatex } from '../../src/markup/latex/latex.ts';
import { Source } from '../../src/problems/source.ts';

test('each link and picture is known with the place where it was written', async () => {
  const text = String.raw`% ix.html is gone
\newcommand{\see}[1]{\href{#1}{see}}
\href{remix.html}{Remix}, \nolinkurl{ix.html} and
\see{ix.html} or \includegraphics[width=3cm]{%
  my\_plot.png}`;
  const { links } = await renderLatex(new Source('a.d.tex', text));
  const placed = links.map(({ url, source, offset }) => {
    const { line, column } = source.placeAt(offset);
    return `${line}:${column} ${url}`;
  });
  assert.deepEqual(placed, ['3:7 remix.html', '4:6 ix.html', '5:3 my_plot.png']);
});
