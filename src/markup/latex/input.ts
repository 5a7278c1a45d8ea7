import { isSign, Lexer, sourceOf, type Token } from './lexer.ts';
import type { Report } from './report.ts';

export interface Macro {
  parameters: number;
  /** Makes the first parameter optional. */
  fallback?: Token[];
  body: Token[];
}

/** Past this many tokens, a `[` is taken for text. */
const MAX_OPTION_TOKENS = 200;

/** The tokens of a LaTeX text, with the ways that commands read their arguments, and its own macros. */
export class Input {
  readonly macros = new Map<string, Macro>();
  readonly #lexer: Lexer;
  readonly #report: Report;
  /** Read before the lexer's next token, last first. */
  readonly #pending: Token[] = [];
  /** How many more characters macros may produce. */
  #allowance: number;

  constructor(text: string, report: Report) {
    this.#lexer = new Lexer(text, (what, offset) => report.unclosed(what, offset));
    this.#report = report;
    this.#allowance = 200_000 + 4 * text.length;
  }

  /** The next token as it is written. */
  take(): Token | undefined {
    return this.#pending.pop() ?? this.#lexer.next();
  }

  /** The next token once macros are expanded. */
  next(): Token | undefined {
    for (;;) {
      const token = this.take();
      const macro = token?.kind === 'command' && this.macros.get(token.text);
      if (!token || !macro) return token;
      this.expand(macro, token);
    }
  }

  peek(): Token | undefined {
    const token = this.take();
    if (token) this.#pending.push(token);
    return token;
  }

  putBack(tokens: readonly Token[]): void {
    for (const token of tokens.toReversed()) this.#pending.push(token);
  }

  /** Puts back tokens that `user` repeats, so that repetition cannot go on without end. */
  insert(tokens: readonly Token[], user: Token): void {
    this.#allowance -= tokens.reduce((sum, token) => sum + token.text.length + 1, 1);
    if (this.#allowance < 0) throw this.#report.endlessMacro(user.text, user.offset);
    this.putBack(tokens);
  }

  expand({ parameters, fallback, body }: Macro, user: Token): void {
    const values = Array.from({ length: parameters }, (_, index) =>
      index === 0 && fallback ? (this.option() ?? fallback) : this.argument(),
    );
    const pieces: Token[][] = [];
    for (let index = 0; index < body.length; index++) {
      const [token, after] = [body[index], body[index + 1]];
      if (!token) continue;
      const value = isSign(token, '#') && after?.kind === 'text' && values[Number(after.text[0]) - 1];
      if (value) pieces.push(value, splitText(after).slice(1));
      else pieces.push([token]);
      // In a definition within a definition, ## stands for #.
      if (value || (isSign(token, '#') && isSign(after, '#'))) index++;
    }
    for (const piece of pieces.reverse()) this.insert(piece, user);
  }

  takeSign(sign: string): boolean {
    return isSign(this.peek(), sign) && this.take() !== undefined;
  }

  skipSpaces(): void {
    while (this.peek()?.kind === 'space') this.take();
  }

  /** The tokens of a group, or one command or character. */
  argument(): Token[] {
    this.skipSpaces();
    const first = this.peek();
    if (!first || first.kind === 'par' || isSign(first, '}')) return [];
    this.take();
    if (isSign(first, '{')) return this.#restOfGroup(first);
    const [character = first, ...rest] = first.kind === 'text' ? splitText(first) : [];
    this.putBack(rest);
    return [character];
  }

  /** An argument that is a name, a length or the like. */
  name(): string {
    return sourceOf(this.argument()).trim();
  }

  /** The tokens of an argument in brackets, if one follows. */
  option(): Token[] | undefined {
    const taken: Token[] = [];
    const take = (): Token | undefined => {
      const token = this.take();
      if (token) taken.push(token);
      return token;
    };
    if (this.peek()?.kind === 'space') take();
    const start = taken.length + 1;
    let depth = isSign(take(), '[') ? 0 : -1;
    while (depth >= 0 && taken.length < MAX_OPTION_TOKENS) {
      const token = take();
      if (!token || token.kind === 'par') break;
      if (depth === 0 && isSign(token, ']')) return taken.slice(start, -1);
      depth += depthChange(token);
    }
    this.putBack(taken);
    return undefined;
  }

  #restOfGroup(opening: Token): Token[] {
    const tokens: Token[] = [];
    let depth = 1;
    for (let token = this.take(); token; token = this.take()) {
      depth += depthChange(token);
      if (depth === 0) return tokens;
      this.#report.checkDepth(depth, token.offset);
      tokens.push(token);
    }
    // Left to be read as text, since the command may show nothing of its argument.
    this.#report.unclosed('{', opening.offset);
    this.putBack(tokens);
    return [];
  }
}

export function depthChange(token: Token): number {
  return Number(isSign(token, '{')) - Number(isSign(token, '}'));
}

/** A text token's first character and, if there is more, the rest. */
function splitText(token: Token): Token[] {
  const [first = ''] = token.text;
  const rest = { ...token, text: token.text.slice(first.length), offset: token.offset + first.length };
  return [{ ...token, text: first }, ...(rest.text ? [rest] : [])];
}
