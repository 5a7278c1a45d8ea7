import type { Typesetter } from '../../../markup/latex/typesetter.ts';
import { escapeAttribute, escapeText } from '../../../text/escape.ts';
import type { Line, Text } from '../comments/doc.ts';
import type { Warnings } from '../warnings.ts';

interface Formula {
  /** With its delimiters. */
  written: string;
  tex: string;
  display: boolean;
  line: number;
}

/** A text in which a short stand-in takes each formula's place, so that no markup reads the TeX as its own. */
export interface Masked extends Text {
  formulas: Formula[];
}

const FORMULA = new RegExp(
  [
    ':math:`(?<role>[^`]+)`',
    // Code and quoted strings are passed over: IDL's own graphics take TeX in a string.
    String.raw`\x60[^\x60\n]*\x60|(?<!\w)'[^'\n]*'|"[^"\n]*"`,
    String.raw`(?<![\w$\\])\$\$(?<display>[^$]{1,4000})\$\$`,
    String.raw`(?<!\S)\\\[(?<brackets>(?:[^\\]|\\[^[\]]){1,4000})\\\]`,
    String.raw`(?<![^\s(])\\\((?<parentheses>(?:[^\\]|\\[^()]){1,1000})\\\)`,
    // In IDL a dollar also continues a line, stands in names, and starts a variable of the environment.
    String.raw`(?<![^\s([>-])\$(?<inline>(?!\s)[^$]{1,1000}(?<![\s,/\\]))\$(?![\w$])`,
  ].join('|'),
  'g',
);
/** `$MAIN$`, HTML, two paragraphs, or a `%` that TeX would take for a comment and leave out. */
const NOT_TEX = /^[A-Z_]{4,}$|^\W*$|<\/|\n\n|`|(?<!\\)%/;
const STAND_IN = /\ue000(\d+)\ue001/g;
const STAND_IN_OR_CODE = /<(pre|code)\b.*?<\/\1>|<(?:"[^"]*"|[^">])*>|\ue000(\d+)\ue001/gs;

/** A quick look at a whole source, to spare most libraries the loading of a typesetter. */
export function mayHaveFormulas(source: string): boolean {
  return /\$[^\s$][^$]*[^\s$]\$(?!\w)|\$\w\$|\$\$|\\[[(]|:math:/.test(source);
}

export function maskFormulas(text: Text): Masked {
  const formulas: Formula[] = [];
  if (text.markup === 'preformatted' || !text.lines.some((line) => /[$\\]|:math:/.test(line.text)))
    return { ...text, formulas };
  const whole = text.lines.map((line) => line.text).join('\n');
  const lines: Line[] = [];
  let index = 0;
  let copied = 0;
  let pending = '';
  /** Takes the text up to `end` into `lines`. What follows its last line break stays pending. */
  const copyTo = (end: number): void => {
    const pieces = (pending + whole.slice(copied, end)).split('\n');
    pending = pieces.pop() ?? '';
    for (const piece of pieces) lines.push({ number: 0, ...text.lines[index++], text: piece });
  };
  for (const { 0: written, groups = {}, index: start } of whole.matchAll(FORMULA)) {
    const tex = Object.values(groups).find(Boolean);
    if (!tex || NOT_TEX.test(tex) || (groups.inline && /^[^\\^_]*\n[^\\^_]*$/.test(tex))) continue;
    copyTo(start);
    const display = Boolean(groups.display ?? groups.brackets);
    const line = text.lines[index]?.number ?? 0;
    pending += `\ue000${formulas.push({ written, tex, display, line }) - 1}\ue001`;
    index += written.split('\n').length - 1;
    copied = start + written.length;
  }
  copyTo(whole.length);
  lines.push({ number: 0, ...text.lines[index], text: pending });
  return { ...text, lines, formulas };
}

/** Puts the formulas back into plain text, as they were written. */
export function unmaskText(
  text: string,
  { formulas }: Masked,
  format = (written: string) => written,
): string {
  return text.replace(STAND_IN, (standIn, index) => format(formulas[Number(index)]?.written ?? standIn));
}

/** Puts the formulas back into HTML: typeset in prose, and as they were written in code. */
export function unmaskHtml(
  html: string,
  masked: Masked,
  typeset: Typesetter | undefined,
  warnings: Warnings,
): string {
  if (masked.formulas.length === 0) return html;
  return html.replace(STAND_IN_OR_CODE, (found, _element, index?: string) => {
    const formula = index === undefined ? undefined : masked.formulas[Number(index)];
    const result = formula && typeset?.(formula.tex, formula.display);
    if (!formula || !result) return unmaskText(found, masked, escapeAttribute);
    if ('mathMl' in result) return result.mathMl;
    warnings.add(masked.source, {
      severity: 'notice',
      code: 'idl/bad-formula',
      message: `a formula is shown as it is written: ${result.failure}`,
      hint: 'correct it, or put it in backticks or quotes if it is no formula',
      line: formula.line,
      at: formula.written.split('\n', 1)[0],
    });
    return escapeText(formula.written);
  });
}
