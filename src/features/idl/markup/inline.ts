import { withLinks } from '../../../markup/plain.ts';
import { lastAtOrBefore } from '../../../problems/source.ts';
import { escapeText } from '../../../text/escape.ts';
import { findLinks } from '../../../text/html.ts';
import { cleanUrl } from '../../../text/url.ts';
import type { Line } from '../comments/doc.ts';
import type { Spot } from '../places.ts';

/** What a markup needs from the page that shows it. URLs start from the folder of the text's source. */
export interface Linker {
  /** A name in code font, as a link if the library has such an item. */
  name(name: string): string;
  /** Text that holds no markup. */
  words(text: string): string;
  image(url: string, line: Line): string;
  /** Is told of each link that the author wrote, so that a dead one can be blamed on its line. */
  noteLink(url: string, spot: Spot): void;
  /** The level of the text's topmost headings. */
  headingLevel: number;
}

/** Escapes text, and makes links of its web addresses. */
export function withAddresses(text: string): string {
  if (!text.includes('://')) return escapeText(text);
  return text.replace(/\S+/g, (word) => (word.includes('://') ? withLinks(word) : escapeText(word)));
}

/** Tells the linker where each link of `html` stands in the lines that it was made of. */
export function noteHtmlLinks(html: string, lines: readonly Line[], linker: Linker): void {
  const shown = new Set(findLinks(html).map(({ url }) => url));
  if (shown.size === 0) return;
  const written = lines.map(({ text }) => text).join('\n');
  const starts = [0, ...Array.from(written.matchAll(/\n/g), ({ index }) => index + 1)];
  for (const link of findLinks(written)) {
    const url = [link.url, cleanUrl(link.url)].find((spelling) => shown.has(spelling));
    const line = lines[lastAtOrBefore(starts, link.start)]?.number;
    if (url && line) linker.noteLink(url, { line, at: link.url });
  }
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
