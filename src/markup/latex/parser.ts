import type { Source } from '../../problems/source.ts';
import { runCommand } from './commands.ts';
import { DEFINITIONS } from './definitions.ts';
import { beginEnvironment, endEnvironment, nextCell } from './environments.ts';
import { Input } from './input.ts';
import { isCommand, isSign, Lexer, type Token } from './lexer.ts';
import { readDollars } from './math.ts';
import { Output, type Part, type Style } from './output.ts';
import type { Report } from './report.ts';
import { withLigatures } from './symbols.ts';

/** A pair of braces or an environment. Styles and blocks that start in it end with it. */
interface Group {
  /** Of an environment. */
  name?: string;
  offset: number;
  styles: readonly Style[];
  depth: number;
  onClose?: () => void;
}

export type Command = (parser: Parser, token: Token) => void;

/** Reads LaTeX in one pass, without recursion, handing each command to its row in a table. */
export class Parser {
  readonly input: Input;
  readonly output = new Output();
  readonly report: Report;
  /** The arguments of `\title`, `\author` and `\date`, kept for `\maketitle`. */
  readonly titleParts = new Map<string, Token[]>();
  /** The addresses of links and pictures. */
  readonly links: { url: string; offset: number }[] = [];
  readonly #groups: Group[] = [];
  #inPreamble: boolean;
  #isFinished = false;

  constructor(source: Source, report: Report) {
    this.report = report;
    this.input = new Input(source.text, report);
    this.#inPreamble = hasPreamble(source.text);
  }

  get depth(): number {
    return this.#groups.length;
  }

  /** The name of the environment, if one is open with no brace left open in it. */
  get environment(): string | undefined {
    return this.#groups.at(-1)?.name;
  }

  parse(): Part[] {
    for (let token = this.input.next(); token; token = this.#isFinished ? undefined : this.input.next()) {
      if (this.#inPreamble) this.#readPreamble(token);
      else this.#read(token);
    }
    this.#abandonGroups(0);
    return this.output.finish();
  }

  finish(): void {
    this.#isFinished = true;
  }

  openGroup(offset: number, { name, onClose }: Pick<Group, 'name' | 'onClose'> = {}): void {
    this.report.checkDepth(this.depth + 1, offset);
    this.#groups.push({ name, onClose, offset, styles: this.output.styles, depth: this.output.depth });
  }

  /** Opens a group that ends with the next argument, which is then read like any other text. */
  enterArgument({ offset }: Token, onClose?: () => void): void {
    this.input.skipSpaces();
    if (!this.input.takeSign('{')) this.input.putBack([...this.input.argument(), brace('}', offset)]);
    this.openGroup(offset, { onClose });
  }

  /** Opens a group of `tokens`, which are read next. */
  enterTokens(tokens: readonly Token[], user: Token, onClose?: () => void): void {
    this.input.insert([...tokens, brace('}', user.offset)], user);
    this.openGroup(user.offset, { onClose });
  }

  /** Closes the innermost environment of this name, or with none the innermost braces. */
  closeGroup(offset: number, name?: string): void {
    const index = this.#groups.findLastIndex((group) => group.name === name);
    if (index < 0) {
      this.report.unopened(name === undefined ? '}' : `\\end{${name}}`, offset);
      return;
    }
    this.#abandonGroups(index + 1);
    this.#popGroup();
  }

  /** Ends the styles that were declared in the current group, as the end of a table cell does. */
  resetStyles(): void {
    this.output.styles = this.#groups.at(-1)?.styles ?? [];
  }

  #abandonGroups(keep: number): void {
    for (let group = this.#groups.at(-1); group && this.depth > keep; group = this.#groups.at(-1)) {
      this.report.unclosed(group.name === undefined ? '{' : `\\begin{${group.name}}`, group.offset);
      this.#popGroup();
    }
  }

  #popGroup(): void {
    const group = this.#groups.pop();
    if (!group) return;
    this.output.closeTo(group.depth);
    this.output.styles = group.styles;
    group.onClose?.();
  }

  /** Only definitions matter in a preamble; the rest sets up a printed page. */
  #readPreamble(token: Token): void {
    if (isCommand(token, 'begin')) this.#inPreamble = this.input.name() !== 'document';
    else if (token.kind === 'command') DEFINITIONS.get(token.text)?.(this, token);
  }

  #read(token: Token): void {
    const { output } = this;
    if (isCommand(token, 'begin')) beginEnvironment(this, token);
    else if (isCommand(token, 'end')) endEnvironment(this, token);
    else if (token.kind === 'command') runCommand(this, token);
    else if (token.kind === 'space') output.space();
    else if (token.kind === 'par') output.endParagraph();
    else if (token.kind === 'code' || token.kind === 'listing') this.#writeVerbatim(token);
    else if (isSign(token, '{')) this.openGroup(token.offset);
    else if (isSign(token, '}')) this.closeGroup(token.offset);
    else if (isSign(token, '$')) readDollars(this, token);
    else if (isSign(token, '~')) output.text('\u00a0');
    else if (!(isSign(token, '&') && nextCell(this))) {
      const isCode = output.styles.some(({ tag }) => tag === 'code');
      output.text(isCode ? token.text : withLigatures(token.text));
    }
  }

  #writeVerbatim({ kind, text }: Token): void {
    const { output } = this;
    const { depth, styles } = output;
    if (kind === 'listing') output.open('pre', 'line', ' tabindex="0"');
    output.addStyle({ tag: 'code' });
    output.text(text);
    output.closeTo(depth);
    output.styles = styles;
  }
}

function brace(text: string, offset: number): Token {
  return { kind: 'sign', text, offset };
}

/** Whether `\begin{document}` stands in the text, other than in a comment or listing. */
function hasPreamble(text: string): boolean {
  if (!text.includes('{document}')) return false;
  const lexer = new Lexer(text, () => {});
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (isCommand(token, 'begin') && isSign(lexer.next(), '{') && lexer.next()?.text === 'document')
      return true;
  }
  return false;
}
