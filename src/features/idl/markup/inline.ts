import { withLinks } from '../../../markup/plain.ts';
import { escapeText } from '../../../text/escape.ts';
import type { Line } from '../comments/doc.ts';

/** What a markup needs from the page that shows it. URLs start from the folder of the text's source. */
export interface Linker {
  /** A name in code font, as a link if the library has such an item. */
  name(name: string): string;
  /** Text that holds no markup. */
  words(text: string): string;
  image(url: string, line: Line): string;
  /** The level of the text's topmost headings. */
  headingLevel: number;
}

/** Escapes text, and makes links of its web addresses. */
export function withAddresses(text: string): string {
  if (!text.includes('://')) return escapeText(text);
  return text.replace(/\S+/g, (word) => (word.includes('://') ? withLinks(word) : escapeText(word)));
}

/** Lines without the indentation that they share. */
export function dedent(lines: readonly Line[]): string {
  const margin = lines.reduce(
    (least, { text }) => (text ? Math.min(least, text.search(/\S/)) : least),
    Infinity,
  );
  return lines.map(({ text }) => text.slice(margin)).join('\n');
}

export function startsListItem(text: string): boolean {
  return /^\s*(?:[-*o•]|\(?(?:\d{1,2}|[a-z])\)|\d{1,2}\.)\s/.test(text);
}

/** The runs of lines between blank ones. */
export function paragraphsOf(lines: readonly Line[]): Line[][] {
  const paragraphs: Line[][] = [[]];
  for (const line of lines) {
    if (line.text) paragraphs.at(-1)?.push(line);
    else paragraphs.push([]);
  }
  return paragraphs.filter((paragraph) => paragraph.length > 0);
}
