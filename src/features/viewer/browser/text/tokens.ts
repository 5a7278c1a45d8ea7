/** A run of text within one line, with the classes that colour it. */
export interface Token {
  text: string;
  className: string;
}

const ENTITIES: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

/** Takes highlight.js's HTML apart into lines of tokens, so that none of it is ever parsed as markup. */
export function tokenLines(html: string): Token[][] {
  const lines: Token[][] = [[]];
  const open: string[] = [];
  for (const [piece, opened] of html.matchAll(/<span class="([^"]*)">|<\/span>|\n|[^<\n]+/g)) {
    if (opened !== undefined) open.push(opened);
    else if (piece === '</span>') open.pop();
    else if (piece === '\n') lines.push([]);
    else {
      const text = piece.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);
      lines.at(-1)?.push({ text, className: open.at(-1) ?? '' });
    }
  }
  return lines;
}
