export interface Token {
  /** `sign` is one of `{ } [ ] $ & # ~ *`; `code` and `listing` are verbatim text, in a line and apart. */
  kind: 'command' | 'text' | 'space' | 'par' | 'sign' | 'code' | 'listing';
  /** Of a command, its name without the backslash. */
  text: string;
  offset: number;
}

const LISTING = /\\begin[ \t]*\{(verbatim\*?|Verbatim|lstlisting|minted|comment)\}/y;
const LISTING_OPTIONS = /^(?:\[[^\]]*\])?(?:\{\w+\})?[ \t]*\n/;
const CODE = /\\(?:verb\*?|lstinline(?:\[[^\]\n]{0,200}\])?)([^a-zA-Z\s*])/y;
const COMMAND = /\\(?:[a-zA-Z]+|.)?/suy;
const ADDRESS = /[ \t]*\{[^{}\n]*/y;
const SPACE = /[ \t\n]+/y;
const SPACE_AFTER_WORD = /[ \t]*(?:\n(?![ \t]*\n)[ \t]*)?/y;
const COMMENT = /%[^\n]*(?:\n(?![ \t]*\n)[ \t]*)?/y;
const SIGN = /[{}[\]$&#~*]/y;
const TEXT = /%|[^\\%{}[\]$&#~* \t\n]+/y;

export function isSign(token: Token | undefined, sign: string): boolean {
  return token?.kind === 'sign' && token.text === sign;
}

export function isCommand(token: Token | undefined, name: string): boolean {
  return token?.kind === 'command' && token.text === name;
}

/** Tokens as LaTeX source again. */
export function sourceOf(tokens: readonly Token[]): string {
  const toSource = ({ kind, text }: Token, index: number): string => {
    if (kind !== 'command') return kind === 'space' || kind === 'par' ? ' ' : text;
    return /^[a-z]/i.test(text) &&
      /^[a-z]/i.test(tokens[index + 1]?.text ?? '') &&
      tokens[index + 1]?.kind === 'text'
      ? `\\${text} `
      : `\\${text}`;
  };
  return tokens.map(toSource).join('');
}

/** Splits LaTeX into tokens, leaving out comments and the spaces that TeX ignores. */
export class Lexer {
  readonly #text: string;
  readonly #onUnclosed: (what: string, offset: number) => void;
  #offset = 0;
  /** Within the address of a link, `%` starts no comment. */
  #addressEnd = 0;

  constructor(text: string, onUnclosed: (what: string, offset: number) => void) {
    this.#text = text;
    this.#onUnclosed = onUnclosed;
  }

  next(): Token | undefined {
    while (this.#offset >= this.#addressEnd && this.#take(COMMENT));
    const offset = this.#offset;
    if (offset >= this.#text.length) return undefined;
    if (this.#text[offset] === '\\') return this.#verbatim(offset) ?? this.#command(offset);
    const space = this.#take(SPACE)?.[0];
    if (space)
      return { kind: space.indexOf('\n') < space.lastIndexOf('\n') ? 'par' : 'space', text: ' ', offset };
    const sign = this.#take(SIGN)?.[0];
    return { kind: sign ? 'sign' : 'text', text: sign ?? this.#take(TEXT)?.[0] ?? '', offset };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#text);
    if (match) this.#offset = pattern.lastIndex;
    return match;
  }

  #command(offset: number): Token {
    const name = this.#take(COMMAND)?.[0].slice(1) ?? '';
    if (/^[a-z]/i.test(name)) this.#take(SPACE_AFTER_WORD);
    if (/^(url|href|nolinkurl)$/.test(name)) {
      ADDRESS.lastIndex = this.#offset;
      if (ADDRESS.test(this.#text)) this.#addressEnd = ADDRESS.lastIndex;
    }
    return { kind: 'command', text: name.trim() || ' ', offset };
  }

  #verbatim(offset: number): Token | undefined {
    const environment = this.#take(LISTING)?.[1];
    if (environment) {
      const body = this.#takeListing(environment, offset);
      if (environment === 'comment') return { kind: 'space', text: ' ', offset };
      const start = environment.startsWith('verbatim') ? /^[ \t]*\n/ : LISTING_OPTIONS;
      return { kind: 'listing', text: body.replace(start, '').trimEnd(), offset };
    }
    const opening = this.#take(CODE)?.[1];
    if (!opening) return undefined;
    const closing = opening === '{' ? '}' : opening;
    const start = this.#offset;
    let end = start;
    while (![closing, '\n', undefined].includes(this.#text[end])) end++;
    const isClosed = this.#text[end] === closing;
    if (!isClosed) this.#onUnclosed(`\\verb${opening}`, offset);
    this.#offset = isClosed ? end + 1 : end;
    return { kind: 'code', text: this.#text.slice(start, end), offset };
  }

  #takeListing(environment: string, offset: number): string {
    const closing = `\\end{${environment}}`;
    const start = this.#offset;
    const end = this.#text.indexOf(closing, start);
    if (end < 0) this.#onUnclosed(`\\begin{${environment}}`, offset);
    this.#offset = end < 0 ? this.#text.length : end + closing.length;
    return this.#text.slice(start, end < 0 ? undefined : end);
  }
}
