import { decodeHTMLStrict } from 'entities/decode';

/** No title is this long, and the patterns below are not linear. */
const MAX_HEADING = 1000;
const NOT_A_PARAGRAPH = /^(?: {4}|\t| {0,3}(?:[-*+] |\d+[.)] |[>|<]|\[[^\]]+\]:|[-*_]{3}))/;

/** The text of a Markdown document's first heading, found without the cost of loading a full parser. */
export function firstHeading(markdown: string): string | undefined {
  const lines = markdown.split('\n');
  let paragraph: string[] = [];
  let skipTo: RegExp | undefined;
  for (const [index, line] of lines.entries()) {
    if (skipTo) {
      if (skipTo.test(line)) skipTo = undefined;
      continue;
    }
    const fence = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(line.slice(0, MAX_HEADING))?.[1];
    if (fence) skipTo = new RegExp(`^ {0,3}${fence}+\\s*$`);
    else if (/^\s*<!--/.test(line) && !line.includes('-->')) skipTo = /-->/;
    else {
      const isUnderline = paragraph.length > 0 && /^ {0,3}(?:=+|-+)\s*$/.test(line);
      const heading = isUnderline ? paragraph.join(' ') : (hashHeading(line) ?? htmlHeading(lines, index));
      if (heading !== undefined) return withoutMarkup(heading.slice(0, MAX_HEADING));
    }
    if (skipTo || line.trim() === '' || NOT_A_PARAGRAPH.test(line)) paragraph = [];
    else paragraph.push(line);
  }
  return undefined;
}

function hashHeading(line: string): string | undefined {
  return /^ {0,3}#{1,6}[ \t](.*)/
    .exec(line)?.[1]
    ?.trim()
    .replace(/\s(?:#+|\{#[\w-]+\})$/, '');
}

function htmlHeading(lines: string[], index: number): string | undefined {
  if (!/^ {0,3}(?:<(?:div|center|p|a)\b[^<>]*>)?<h[1-6][\s>]/i.test(lines[index] ?? '')) return undefined;
  return lines
    .slice(index, index + 20)
    .join(' ')
    .split(/<\/h[1-6]/i, 1)[0];
}

function withoutMarkup(heading: string): string {
  // Escapes and code become character references, which no later step takes for markup.
  const literal = (text: string): string =>
    text.replace(/[^\p{L}\p{N}\s]/gu, (sign) => `&#${sign.codePointAt(0)};`);
  let text = heading
    .replace(/\\([!-/:-@[-`{-~])|(`+)(?!`)(.+?)\2|<(\w+:[^\s<>]+)>/g, (_, escaped, _ticks, code, address) =>
      literal(escaped ?? code ?? address),
    )
    .replace(/!\[[^\]]*\](?:\([^)]*\)|\[[^\]]*\])/g, '')
    .replace(/\[([^\]]*)\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\])|\[\^\w+\]/g, '$1')
    .replace(/<br\s*\/?>/gi, ' ')
    .replace(/<\/?[a-z][^<>]*>|<!--.*?-->/gi, '');
  for (let depth = 0; depth < 3; depth++) {
    text = text
      .replace(/(\*|~~)(?=\S)(.*?[^\s*])\1/g, '$2')
      .replace(/(?<![\p{L}\p{N}])_(?=\S)(.*?\S)_(?![\p{L}\p{N}])/gu, '$1');
  }
  return decodeHTMLStrict(text);
}
