/** A string or a comment. `"17` with no closing quote is an octal number; other open strings end with the line. */
export const STRING_OR_COMMENT = /;.*|'[^']*'?|"(?![0-7][^"]*$)[^"]*"?/gs;

const CONTINUATION = /\$$|(?<![\w$])\$(?=\s)/;
export const DECLARATION = /^\s*(pro|function)\s+([a-z_][\w$]*(?:\s*::\s*[a-z_][\w$]*)?)/i;

export interface Statement {
  /** Without comments, and with the inside of each string blanked. */
  code: string;
  /** The same with its strings, character for character. */
  raw: string;
  /** Line numbers, from 1. */
  first: number;
  last: number;
}

export function isComment(line: string): boolean {
  return /^\s*;/.test(line);
}

export function isCode(line: string): boolean {
  return /^\s*[^\s;]/.test(line);
}

/** A line without its comment, and with the inside of each string blanked. */
export function codeOf(line: string): string {
  return line
    .replace(STRING_OR_COMMENT, (found) => (found[0] === ';' ? '' : "'".repeat(found.length)))
    .trimEnd();
}

/** Joins continued lines, and splits them at each `&`. */
export function readStatements(lines: readonly string[]): Statement[] {
  const statements: Statement[] = [];
  let open: Statement | undefined;
  const close = (): void => {
    if (open) for (const part of splitAtAmpersands(open)) statements.push(part);
    open = undefined;
  };
  for (const [index, line] of lines.entries()) {
    if (!isCode(line)) continue;
    const code = codeOf(line);
    // A stray `$` must not swallow the next routine.
    if (open && DECLARATION.test(code)) close();
    const continued = code.includes('$') ? code.search(CONTINUATION) : -1;
    const end = continued < 0 ? code.length : continued;
    open ??= { code: '', raw: '', first: index + 1, last: 0 };
    open.code += `${code.slice(0, end)} `;
    open.raw += `${line.slice(0, end)} `;
    open.last = index + 1;
    if (continued < 0) close();
  }
  close();
  return statements;
}

function splitAtAmpersands(statement: Statement): Statement[] {
  if (!statement.code.includes('&')) return [statement];
  let start = 0;
  return statement.code.split(/(?<!&)&(?!&)/).map((code) => {
    const raw = statement.raw.slice(start, start + code.length);
    start += code.length + 1;
    return { ...statement, code, raw };
  });
}
