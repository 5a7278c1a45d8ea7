const BEFORE_A_PATTERN = /[=(,:;!&|?{[+\-*%<>~^]/;

/** Follows JavaScript far enough to know whether the next character is code or inert text. */
export class ScriptState {
  /** What ends the current string, pattern or comment; empty in code. */
  #closer = '';
  #lastCode = ';';
  #inClass = false;
  /** Open braces; true for one that began a `${` substitution. */
  readonly #braces: boolean[] = [];

  get inCode(): boolean {
    return this.#closer === '' || this.#closer === '/';
  }

  read(text: string): void {
    for (let at = 0; at < text.length; at++)
      at += this.#closer ? this.#readInert(text, at) : this.#readCode(text, at);
  }

  /** Both readers return how many more characters they took. */
  #readCode(text: string, at: number): number {
    const character = text.charAt(at);
    if (text.startsWith('//', at) || text.startsWith('/*', at)) {
      this.#closer = text[at + 1] === '/' ? '\n' : '*/';
      return 1;
    }
    if ('"\'`'.includes(character) || (character === '/' && BEFORE_A_PATTERN.test(this.#lastCode)))
      this.#closer = character;
    else if (character === '{') this.#braces.push(false);
    else if (character === '}' && this.#braces.pop()) this.#closer = '`';
    if (/\S/.test(character)) this.#lastCode = character;
    return 0;
  }

  #readInert(text: string, at: number): number {
    const closer = this.#closer;
    const character = text.charAt(at);
    if (character === '\\' && closer !== '\n' && closer !== '*/') return 1;
    if (closer === '`' && text.startsWith('${', at)) {
      this.#braces.push(true);
      this.#closer = '';
      return 1;
    }
    if (closer === '/' && '[]'.includes(character)) this.#inClass = character === '[';
    const endsAtLine = character === '\n' && closer !== '`' && closer !== '*/';
    if (!endsAtLine && (this.#inClass || !text.startsWith(closer, at))) return 0;
    this.#closer = '';
    this.#inClass = false;
    return closer.length - 1;
  }
}
