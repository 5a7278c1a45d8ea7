import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mayHaveFormulas } from '../../src/features/idl/markup/formulas.ts';
import { loadTypesetter } from '../../src/markup/latex/typesetter.ts';
import { header, includes, page } from './support.ts';

const typeset = await loadTypesetter();
const tex = String.raw;
const pagesOf = (...lines) =>
  ['rst', 'idldoc'].map((style) =>
    page(`; docformat = '${style}'\n${header(...lines)}pro a\nend`, { typeset }),
  );

test('formulas are typeset in both markups', () => {
  const formulas = [
    [[tex`Needs $a \ge 0$.`], tex`a \ge 0`, false],
    [['If $a<b$, <b>stop</b>.'], 'a<b', false],
    [['($x$)'], 'x', false],
    [[tex`So \(a^2\).`], 'a^2', false],
    [[':math:`a_1`'], 'a_1', false],
    [[tex`$$c = \sqrt{a^2}$$`], tex`c = \sqrt{a^2}`, true],
    [['$$', tex`  a   =   \pi`, '$$'], tex`a = \pi`, true],
    [[tex`\[ a \\ b \]`], tex`a \\ b`, true],
  ];
  for (const [lines, formula, display] of formulas) {
    assert.ok(mayHaveFormulas(header(...lines)), lines[0]);
    for (const { html, warnings } of pagesOf(...lines)) {
      includes(html, typeset(formula, display).mathMl);
      assert.deepEqual(warnings, []);
    }
  }
});

test('IDL’s own dollars, and TeX in code or a string, stay as they are written', () => {
  const texts = [
    ['In $HOME or $IDL_DIR/lib:$PATH, from $MAIN$, for $5 or $6.'],
    ['$Id: a.pro,v 1.2 $ and a$b$c'],
    ['plot, x, $', 'y, $'],
    [tex`Set title='Length ($\mu$ m)'.`],
    ['Try::', '', tex`    IDL> print, $\mu$ <b>`],
  ];
  for (const lines of texts) {
    for (const { html, text, warnings } of pagesOf('Intro.', '', ...lines)) {
      assert.doesNotMatch(html, /<math/);
      includes(text, lines.at(-1).trim());
      assert.deepEqual(warnings, []);
    }
  }
});

test('a formula within a tag cannot break out of it', () => {
  const [, { html }] = pagesOf('Intro.', '', "<a href=x title='a $b$'>c</a> <code>$d$</code>");
  includes(html, '<code>$d$</code>');
  assert.doesNotMatch(html, /<math/);
});

test('a summary has its formula typeset, and as TeX where it is plain text', () => {
  const [{ files, search }] = pagesOf('Finds $$a = 1. b$$ quickly. More.');
  assert.equal(files.get('a.pro').summaryHtml, `Finds ${typeset('a = 1. b', false).mathMl} quickly.`);
  includes(search[0].text, 'Finds $$a = 1. b$$ quickly.');
});

test('a faulty formula is shown as it is written, with a notice at its line', () => {
  for (const { text, problems } of pagesOf('$$a', 'b$$ and', tex`then $\nosuch <x$.`, '@return 1')) {
    includes(text, tex`$\nosuch <x$`);
    const { severity, line, column } = problems.find(({ code }) => code === 'idl/bad-formula');
    assert.deepEqual([severity, line, column], ['notice', 5, 8]);
  }
});
