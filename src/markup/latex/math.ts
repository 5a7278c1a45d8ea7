import { LIMITS } from '../../limits.ts';
import { escapeText } from '../../text/escape.ts';
import { depthChange } from './input.ts';
import { isCommand, isSign, sourceOf, type Token } from './lexer.ts';
import type { Part } from './output.ts';
import type { Parser } from './parser.ts';
import type { Report } from './report.ts';
import { loadTypesetter } from './typesetter.ts';

export interface Formula {
  tokens: Token[];
  display: boolean;
  /** An environment to wrap the tokens in. */
  environment?: string;
  offset: number;
}

const DEPTH_COMMANDS = new Map([
  ['left', 1],
  ['begin', 1],
  ['right', -1],
  ['end', -1],
]);

/** Reads a formula that `$` or `$$` opens. */
export function readDollars(parser: Parser, opening: Token): void {
  const { input, output } = parser;
  const display = input.takeSign('$');
  const { tokens, isClosed } = collect(parser, (token) => isSign(token, '$'));
  if (isClosed) {
    if (display && !input.takeSign('$')) parser.report.unclosed('$$', opening.offset);
    output.inline({ tokens, display, offset: opening.offset });
    return;
  }
  // Most likely a price, so what follows is ordinary text.
  parser.report.unclosed('$', opening.offset);
  output.text(display ? '$$' : '$');
  input.insert(tokens, opening);
}

/** Reads a formula that ends with the command `closing`: `\)`, `\]`, or `\end` and its argument. */
export function readFormula(
  parser: Parser,
  opening: string,
  closing: string,
  formula: Omit<Formula, 'tokens'>,
): void {
  const { tokens, isClosed } = collect(parser, (token) => isCommand(token, closing));
  if (!isClosed) parser.report.unclosed(opening, formula.offset);
  else if (closing === 'end') parser.input.argument();
  parser.output.inline({ ...formula, tokens });
}

/** The tokens up to the closing one, or else to the end of the paragraph, group or environment. */
function collect({ input, report, depth }: Parser, closes: (token: Token) => boolean) {
  const tokens: Token[] = [];
  let braces = 0;
  let pairs = 0;
  for (let token = input.next(); token; token = input.next()) {
    const isEnd = isCommand(token, 'end');
    if (braces === 0 && !(isEnd && pairs > 0) && closes(token)) return { tokens, isClosed: true };
    braces += depthChange(token);
    if (token.kind === 'par' || braces < 0 || (isEnd && pairs <= 0)) {
      input.putBack([token]);
      break;
    }
    if (token.kind === 'command') pairs += DEPTH_COMMANDS.get(token.text) ?? 0;
    report.checkDepth(depth + braces + pairs, token.offset);
    // Temml would make a label an id that could clash with the page's, and a reference an empty link.
    if (isCommand(token, 'label')) input.argument();
    else if (isCommand(token, 'ref') || isCommand(token, 'eqref')) tokens.push({ ...token, text: 'text' });
    else if (!isCommand(token, 'ensuremath')) tokens.push(token);
  }
  return { tokens, isClosed: false };
}

/** Joins the parts of the output, with formulas as MathML. */
export async function typeset(parts: Part[], report: Report): Promise<string> {
  const formulas = parts.filter((part) => typeof part !== 'string');
  if (formulas.length === 0) return parts.join('');
  const excess = formulas[LIMITS.latexFormulas];
  if (excess) throw report.tooManyFormulas(excess.offset);
  const typesetter = await loadTypesetter();
  const render = (formula: Formula): string => {
    const { tokens, environment, display } = formula;
    const body = sourceOf(tokens);
    const tex = environment ? `\\begin{${environment}}${body}\\end{${environment}}` : body;
    const result = typesetter(tex, display);
    if ('mathMl' in result) return result.mathMl;
    warnOfFormula(formula, result.failure, report);
    return `<code>${escapeText(body.trim())}</code>`;
  };
  return parts.map((part) => (typeof part === 'string' ? part : render(part))).join('');
}

function warnOfFormula({ tokens, offset }: Formula, reason: string, report: Report): void {
  const hint = (): string => 'the formula is shown as it is written';
  const unknown = /Unsupported function name: \\(\S+)/.exec(reason)?.[1];
  if (unknown) {
    const at = tokens.find((token) => isCommand(token, unknown))?.offset ?? offset;
    report.warn(at, 'latex/unknown-command', `\\${unknown} is not a known command`, hint);
  } else {
    report.warn(offset, 'latex/bad-formula', `the formula cannot be typeset: ${reason}`, hint);
  }
}
