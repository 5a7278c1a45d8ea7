import { decodeHTMLStrict } from 'entities/decode';

/** No title is this long, and the patterns below are not linear. */
const MAX_HEADING = 1000;
const NOT_A_PARAGRAPH = /^(?: {4}|\t| {0,3}(?:[-*+] |\d+[.)] |[>|<]|\[[^\]]+\]:|[-*_]{3}))/;
/** Headings that name a part of any document. */
const SECTION_NAME = new RegExp(
  String.raw`^[^\p{L}]*(?:${[
    '(?:table of )?contents|toc|abstract|summary|synopsis|name|description|overview|introduction|about|background',
    'install(?:ation|ing)?|requirements|prerequisites|compatibility|features|usage|examples?|options|api|status',
    'licen[cs]e|authors?|credits|sponsors|references|see also|unreleased',
  ].join('|')})[^\p{L}]*$`,
  'iu',
);
/** As change logs have them: `2.4.1`, `[1.0] - 2024-05-17`, `v3 (May 2020)`. `1.2 Tides` is a chapter. */
const VERSION =
  /^\[?(?:(?:(?:v|version |release )\d+|\d+(?=\.\d))(?:\.[\dx]+)*(?:-?[a-z]+[.\d]*)?\]?(?:$|,? *[-–—/(:,]| .*\d{4})|\d+\.\d+\.\d+\b.*\d$)/i;

interface Heading {
  level: number;
  text: string;
  /** What stands between it and the start of the document. */
  after: 'nothing' | 'pictures' | 'text';
}

/** The heading that is a Markdown document's title, if one plainly is. Most headings only name a section. */
export function titleHeading(markdown: string): string | undefined {
  const headings = findHeadings(markdown);
  const [top, secondTop] = headings.filter(({ level }) => level === 1);
  const candidates = [
    top && (top.after !== 'text' || !secondTop) ? top : undefined,
    // Below a logo, which is the title, a lesser heading starts the first section.
    headings.find(({ after }) => after === 'nothing'),
  ];
  return candidates
    .map((heading) => heading && withoutMarkup(heading.text.slice(0, MAX_HEADING)).trim())
    .find((text) => text && !SECTION_NAME.test(text) && !VERSION.test(text));
}

/** Finds the headings without the cost of loading a full parser. */
function findHeadings(markdown: string): Heading[] {
  const lines = markdown.split('\n');
  const headings: Heading[] = [];
  let after: Heading['after'] = 'nothing';
  let paragraph: { lines: string[]; after: Heading['after'] } | undefined;
  let skipTo: RegExp | undefined;
  for (const [index, whole] of lines.entries()) {
    const line = whole.slice(0, MAX_HEADING);
    if (skipTo) {
      if (skipTo.test(whole)) skipTo = undefined;
      continue;
    }
    const fence = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1];
    if (fence) skipTo = new RegExp(`^ {0,3}${fence}+\\s*$`);
    else if (/^\s*<!--/.test(line) && !whole.includes('-->')) skipTo = /-->/;
    const underline = /^ {0,3}(?:(=+)|-+)\s*$/.exec(line);
    const heading: Heading | undefined =
      paragraph && underline
        ? { level: underline[1] ? 1 : 2, text: paragraph.lines.join(' '), after: paragraph.after }
        : markedHeading(lines, index, after);
    if (heading) headings.push(heading);
    if (heading || skipTo || line.trim() === '' || NOT_A_PARAGRAPH.test(line)) paragraph = undefined;
    else {
      paragraph ??= { lines: [], after };
      paragraph.lines.push(line);
    }
    if (after !== 'text') after = heading || fence ? 'text' : (contentOf(line) ?? after);
  }
  return headings;
}

/** A heading that starts with `#` or is written in HTML. */
function markedHeading(
  lines: readonly string[],
  index: number,
  after: Heading['after'],
): Heading | undefined {
  const line = lines[index]?.slice(0, MAX_HEADING) ?? '';
  const [, hashes, text = ''] = /^ {0,3}(#{1,6})[ \t](.*)/.exec(line) ?? [];
  if (hashes) return { level: hashes.length, text: text.trim().replace(/\s(?:#+|\{#[\w-]+\})$/, ''), after };
  const level = /^ {0,3}(?:<(?:div|center|p|a)\b[^<>]*>)?<h([1-6])[\s>]/i.exec(line)?.[1];
  if (!level) return undefined;
  const [html = ''] = lines
    .slice(index, index + 20)
    .join(' ')
    .split(/<\/h[1-6]/i, 1);
  return { level: Number(level), text: html, after };
}

/** What a line shows to a reader. Comments, bare tags and the definitions of links show nothing. */
function contentOf(line: string): 'pictures' | 'text' | undefined {
  if (/^\s*(?:$|<!--|\[[^\]]+\]:)/.test(line)) return undefined;
  if (/[\p{L}\p{N}]/u.test(withoutMarkup(line))) return 'text';
  return /!\[|<(?:img|svg)\b/i.test(line) ? 'pictures' : undefined;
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
