import { nearest } from '../../problems/nearest.ts';
import { words } from '../../text/words.ts';
import { DEFINITIONS } from './definitions.ts';
import { endLine, item } from './environments.ts';
import { isSign, sourceOf, type Token } from './lexer.ts';
import { href, picture, url } from './links.ts';
import { readFormula } from './math.ts';
import type { Style } from './output.ts';
import type { Command, Parser } from './parser.ts';
import { ACCENTS, SYMBOLS, withAccent } from './symbols.ts';

const SMALL_CAPS: Style = { tag: 'span', attributes: ' style="font-variant:small-caps"' };

/** Each row gives the names that share a command. */
const ROWS: [names: string, command: Command][] = [
  ['emph textit textsl', styled({ tag: 'em' })],
  ['textbf', styled({ tag: 'strong' })],
  ['texttt', styled({ tag: 'code' })],
  ['textsc', styled(SMALL_CAPS)],
  ['underline uline', styled({ tag: 'u' })],
  ['sout', styled({ tag: 's' })],
  ['textsuperscript', styled({ tag: 'sup' })],
  ['textsubscript', styled({ tag: 'sub' })],
  ['textrm textsf textup textmd textnormal text mbox hbox fbox centerline', styled()],
  ['em it itshape sl slshape', declared({ tag: 'em' })],
  ['bf bfseries', declared({ tag: 'strong' })],
  ['tt ttfamily', declared({ tag: 'code' })],
  ['sc scshape', declared(SMALL_CAPS)],
  ['rm normalfont upshape', resetFont],
  // The page's own title is its h1.
  ['part chapter section', block('h2')],
  ['subsection', block('h3')],
  ['subsubsection', block('h4')],
  ['caption', block('p')],
  ['paragraph subparagraph', runInHeading],
  ['maketitle', makeTitle],
  ['item bibitem', item],
  ['\\ tabularnewline', endLine],
  ['newline linebreak', ({ output }) => output.lineBreak()],
  ['par newpage clearpage', ({ output }) => output.endParagraph()],
  ['space hfill', ({ output }) => output.space()],
  ['and', conjunction],
  ['href', href],
  ['url nolinkurl path', url],
  ['includegraphics', picture],
  ['enquote', quoted],
  ['footnote thanks', footnote],
  ['cite citep citet', citation],

  ['(', (parser, { offset }) => readFormula(parser, '\\(', ')', { display: false, offset })],
  ['[', (parser, { offset }) => readFormula(parser, '\\[', ']', { display: true, offset })],
  ['ensuremath', ensureMath],
  ['hspace', spacer],
  ['label index vspace color textcolor pagestyle thispagestyle documentclass usepackage cline', ignored(1)],
  ['setlength addtolength setcounter addtocounter', ignored(2)],
  [
    `/ @ ! relax protect noindent indent centering raggedright raggedleft smallskip medskip bigskip vfill
    pagebreak nopagebreak sloppy frenchspacing tableofcontents appendix today hline toprule midrule bottomrule
    sf sffamily rmfamily mdseries tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge`,
    () => {},
  ],
];

const COMMANDS = new Map<string, Command>([
  ...ROWS.flatMap(([names, command]) => Array.from(words(names), (name) => [name, command] as const)),
  ...DEFINITIONS,
  [' ', ({ output }) => output.space()],
  ['xspace', spaceBeforeWord],
]);

export function runCommand(parser: Parser, token: Token): void {
  const symbol = SYMBOLS.get(token.text);
  if (symbol !== undefined) parser.output.text(symbol);
  else if (ACCENTS.has(token.text)) accent(parser, token);
  else (COMMANDS.get(token.text) ?? unknown)(parser, token);
}

/** Shows the command's arguments as text or, as it may stand for a word, the command if it has none. */
function unknown(parser: Parser, token: Token): void {
  const { input, output, report } = parser;
  report.warn(token.offset, 'latex/unknown-command', `\\${token.text} is not a known command`, () => {
    const guess = token.text.length > 3 && nearest(token.text, [...COMMANDS.keys(), ...SYMBOLS.keys()]);
    return guess ? `did you mean \\${guess}?` : 'remove it, or define it with \\newcommand';
  });
  const showArgument = (): void =>
    parser.enterArgument(token, () => {
      if (!isSign(input.peek(), '{')) return;
      output.space();
      showArgument();
    });
  const opensGroup = input.takeSign('{');
  const isEmpty = opensGroup && input.takeSign('}');
  if (opensGroup && !isEmpty) {
    input.putBack([{ kind: 'sign', text: '{', offset: token.offset }]);
    showArgument();
    return;
  }
  output.text(`\\${token.text}`);
  if (!isEmpty) spaceBeforeWord(parser);
}

/** Gives back the space that TeX drops after a command. */
function spaceBeforeWord({ input, output }: Parser): void {
  const next = input.peek();
  if (next && /^[\p{L}\p{N}($]/u.test(next.text)) output.space();
}

function styled(style?: Style): Command {
  return (parser, token) => {
    parser.enterArgument(token);
    if (style) parser.output.addStyle(style);
  };
}

function declared(style: Style): Command {
  return ({ output }) => output.addStyle(style);
}

function resetFont({ output }: Parser): void {
  output.styles = output.styles.filter(({ tag }) => tag === 'a');
}

/** A command whose arguments only say how to lay out a printed page. */
function ignored(count: number): Command {
  return ({ input }) => {
    input.takeSign('*');
    input.option();
    for (let left = count; left > 0; left--) input.argument();
  };
}

function spacer(parser: Parser, token: Token): void {
  ignored(1)(parser, token);
  parser.output.space();
}

function block(tag: string): Command {
  return (parser, token) => {
    parser.input.takeSign('*');
    parser.input.option();
    parser.enterArgument(token);
    parser.output.open(tag, 'line');
  };
}

function runInHeading(parser: Parser, token: Token): void {
  const { input, output } = parser;
  input.takeSign('*');
  input.option();
  output.endParagraph();
  parser.enterArgument(token, () => output.space());
  output.addStyle({ tag: 'strong' });
}

function makeTitle({ input, titleParts }: Parser, token: Token): void {
  const command = (text: string): Token => ({ ...token, text });
  const sign = (text: string): Token => ({ ...token, kind: 'sign', text });
  const tokens = ['title', 'author', 'date'].flatMap((name) => {
    const part = titleParts.get(name);
    return part ? [command(name === 'title' ? 'section' : 'par'), sign('{'), ...part, sign('}')] : [];
  });
  input.insert([...tokens, command('par')], token);
}

function conjunction({ output }: Parser): void {
  output.dropSpace();
  output.text(',');
  output.space();
}

function quoted(parser: Parser, token: Token): void {
  parser.output.text('“');
  parser.enterArgument(token, () => parser.output.text('”'));
}

/** A description has no foot of the page, so a note stands in brackets where it is made. */
function footnote(parser: Parser, token: Token): void {
  const { input, output } = parser;
  input.option();
  output.space();
  output.text('(');
  parser.enterArgument(token, () => output.text(')'));
}

function citation(parser: Parser, token: Token): void {
  const { input, output } = parser;
  const note = input.option();
  output.text(`[${input.name()}${note ? ', ' : ''}`);
  parser.enterTokens(note ?? [], token, () => output.text(']'));
}

function ensureMath({ input }: Parser, token: Token): void {
  input.insert([{ ...token, text: '(' }, ...input.argument(), { ...token, text: ')' }], token);
}

function accent(parser: Parser, token: Token): void {
  const argument = parser.input.argument().filter(({ kind }) => kind !== 'space');
  const [first, ...rest] = argument;
  const inner = first?.kind === 'command' && ACCENTS.has(first.text) ? first.text : undefined;
  const base = inner ? withAccent(inner, letters(rest)) : letters(argument);
  if (base.includes('\\')) parser.enterTokens(argument, token);
  else parser.output.text(withAccent(token.text, base));
}

function letters(tokens: Token[]): string {
  const toText = (token: Token): string =>
    (token.kind === 'command' && SYMBOLS.get(token.text)) || sourceOf([token]);
  return tokens.map(toText).join('').replace(/[{}]/g, '');
}
