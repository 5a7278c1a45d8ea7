/** After these a slash starts a pattern. After any other word, or a closing bracket, it divides. */
const BEFORE_A_PATTERN =
  /(?:[=(,:;!&|?{[*%<>~^]|(?<!\+)\+|(?<!-)-|(?<![\w$.])(?:return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await)) ?$/;
const BEFORE_A_CONDITION = /(?<![\w$.])(?:if|while|for|with) ?$/;
/** Enough for the longest of those words and its neighbours. */
const REMEMBERED_LENGTH = 12;

/** Follows JavaScript far enough to know whether the next character is code or inert text. */
export class ScriptState {
  /** What ends the current string, pattern or comment; empty in code. */
  #closer = '';
  /** The end of the code so far, with each run of white space as one. */
  #lastCode = ';';
  /** Open parentheses; true for a condition's, after which a statement starts. */
  readonly #parentheses: boolean[] = [];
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
    else if (character === '(') this.#parentheses.push(BEFORE_A_CONDITION.test(this.#lastCode));
    const endsCondition = character === ')' && this.#parentheses.pop();
    const seen = endsCondition ? ';' : character;
    this.#lastCode = (/\s/.test(seen) ? `${this.#lastCode.trimEnd()} ` : this.#lastCode + seen).slice(
      -REMEMBERED_LENGTH,
    );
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
