const TOKENS = /"(?:[^"\\]|\\.)*"?|[[{]\s*[\]}]|[[\]{},:]|[^\s"[\]{},:]+/gs;
const LONG_LINE = 200;
const DEEPEST_INDENT = 40;

/** Whether JSON was written for programs, with much on each line, and not laid out for people. */
export function isCompactJson(text: string): boolean {
  const [first = '', second = ''] = text.trim().split('\n', 2);
  return /^[[{]./.test(first) && (second === '' || first.length > LONG_LINE);
}

/**
 * Changes only white space. Parsing would round large numbers, drop repeated keys, and fail on the start
 * of a file.
 */
export function indentJson(text: string): string {
  const lines: string[] = [];
  let line = '';
  let depth = 0;
  let afterValue = false;
  const breakLine = (): void => {
    lines.push(line);
    line = '  '.repeat(Math.max(0, Math.min(depth, DEEPEST_INDENT)));
  };
  for (const [token] of text.matchAll(TOKENS)) {
    const opens = token === '[' || token === '{';
    const closes = token === ']' || token === '}';
    const separates = token === ',' || token === ':';
    if (closes) depth--;
    // Two values in a row are the records of JSON Lines.
    if (closes || (afterValue && !separates)) breakLine();
    line += token === ':' ? ': ' : token;
    if (opens) depth++;
    if (opens || token === ',') breakLine();
    afterValue = !opens && !separates;
  }
  return [...lines, line].join('\n');
}
