import { nearest } from '../../problems/nearest.ts';
import { environmentMacros } from './definitions.ts';
import { sourceOf, type Token } from './lexer.ts';
import { readFormula } from './math.ts';
import type { Content } from './output.ts';
import type { Parser } from './parser.ts';

interface Environment {
  tag: string;
  content: Content;
  attributes?: string;
  /** How many arguments it takes that only say how to lay it out. */
  settings?: number;
}

const aligned = (side: string): Environment => ({
  tag: 'div',
  content: 'paragraphs',
  attributes: ` style="text-align:${side}"`,
});
const list = (tag: string): Environment => ({ tag, content: { implied: 'li' } });
const QUOTE: Environment = { tag: 'blockquote', content: 'paragraphs' };
const PLAIN: Environment = { tag: 'div', content: 'paragraphs' };
const TABLE: Environment = { tag: 'table', content: { implied: 'tr' }, settings: 1 };

const ENVIRONMENTS = new Map<string, Environment>(
  Object.entries({
    itemize: list('ul'),
    enumerate: list('ol'),
    description: { tag: 'dl', content: { implied: 'dd' } },
    thebibliography: { ...list('ul'), settings: 1 },
    quote: QUOTE,
    quotation: QUOTE,
    verse: QUOTE,
    abstract: PLAIN,
    figure: PLAIN,
    table: PLAIN,
    minipage: { ...PLAIN, settings: 1 },
    center: aligned('center'),
    flushleft: aligned('left'),
    flushright: aligned('right'),
    tabular: TABLE,
  }),
);

/** What Temml is to wrap each in. The starred forms are used because nothing here numbers equations. */
const FORMULAS = new Map<string, string | undefined>(
  Object.entries({
    math: undefined,
    displaymath: undefined,
    equation: 'equation*',
    align: 'align*',
    flalign: 'align*',
    alignat: 'alignat*',
    eqnarray: 'align*',
    gather: 'gather*',
    multline: 'gather*',
  }),
);

export function beginEnvironment(parser: Parser, token: Token): void {
  const { input, output, report } = parser;
  const { offset } = token;
  const name = input.name();
  const unstarred = name.replace(/\*$/, '');
  const macro = input.macros.get(environmentMacros(name)[0]);
  const known = ENVIRONMENTS.get(unstarred);
  if (macro && !known) {
    parser.openGroup(offset);
    input.expand(macro, token);
  } else if (FORMULAS.has(unstarred)) {
    const formula = { display: name !== 'math', environment: FORMULAS.get(unstarred), offset };
    readFormula(parser, `\\begin{${name}}`, 'end', formula);
  } else if (known) {
    parser.openGroup(offset, { name });
    if (known.tag !== 'blockquote' && !known.attributes) input.option();
    for (let left = known.settings ?? 0; left > 0; left--) input.argument();
    output.open(known.tag, known.content, known.attributes);
  } else {
    report.warn(offset, 'latex/unknown-environment', `${name} is not a known environment`, () => {
      const guess = nearest(name, [...ENVIRONMENTS.keys(), ...FORMULAS.keys(), 'verbatim']);
      return guess ? `did you mean ${guess}?` : 'its text is shown without it';
    });
    output.endParagraph();
    parser.openGroup(offset, { name, onClose: () => output.endParagraph() });
  }
}

export function endEnvironment(parser: Parser, token: Token): void {
  const { input } = parser;
  const name = input.name();
  const macro = input.macros.get(environmentMacros(name)[1]);
  if (name === 'document') parser.finish();
  else if (macro && !ENVIRONMENTS.has(name.replace(/\*$/, ''))) {
    input.insert([...macro.body, { kind: 'sign', text: '}', offset: token.offset }], token);
  } else parser.closeGroup(token.offset, name);
}

export function item(parser: Parser, token: Token): void {
  const { input, output } = parser;
  const label = token.text === 'bibitem' ? citationLabel(parser, token) : input.option();
  const depth = output.depthOf('ul', 'ol', 'dl');
  if (depth === 0) output.endParagraph();
  else output.closeTo(depth);
  if (depth > 0 && depth === output.depthOf('dl')) {
    output.openChild('dt', 'line');
    parser.enterTokens(label ?? [], token, () => {
      output.closeTo(depth);
      if (output.depthOf('dl') === depth) output.openChild('dd', 'item');
    });
    return;
  }
  if (depth > 0) output.openChild('li', 'item', label ? ' style="list-style:none"' : '');
  if (label) parser.enterTokens(label, token, () => output.space());
}

function citationLabel({ input }: Parser, { offset }: Token): Token[] {
  input.option();
  return [{ kind: 'text', text: `[${input.name()}]`, offset }];
}

function isInTable({ environment, output }: Parser): boolean {
  return environment === 'tabular' && output.depthOf('table') > 0;
}

/** Goes on to a table's next cell, if this is a table. */
export function nextCell(parser: Parser): boolean {
  if (!isInTable(parser)) return false;
  const { output } = parser;
  const table = output.depthOf('table');
  parser.resetStyles();
  if (output.depth === table) {
    output.openChild('tr', { implied: 'td' });
    output.openChild('td', 'item');
  }
  output.closeTo(table + 1);
  output.openChild('td', 'item');
  return true;
}

/** `\\`: the end of a line, or of a table's row. */
export function endLine(parser: Parser): void {
  const { input, output } = parser;
  input.takeSign('*');
  const option = input.peek()?.kind === 'sign' ? input.option() : undefined;
  if (isInTable(parser)) {
    parser.resetStyles();
    output.closeTo(output.depthOf('table'));
  } else output.lineBreak();
  // Anything but a length is text that happens to start with a bracket.
  if (option && !/^[-\d.\\]/.test(sourceOf(option))) output.text(`[${sourceOf(option)}]`);
}
