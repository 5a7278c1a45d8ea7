import type { Heading } from '../../markup/markdown.ts';
import { escapeText } from '../../text/escape.ts';
import { encodeSegment } from '../../text/url.ts';

const FEWEST_HEADINGS = 3;
/** A text with this many headings, or this many characters, fills more than a screen. */
const MANY_HEADINGS = 6;
const LONG_TEXT = 2000;

/** The headings that have words, without the one that is the title of the whole. */
export function sectionsOf(headings: Heading[]): Heading[] {
  const titles = headings.filter(({ level }) => level === 1);
  const title = titles.length === 1 && titles[0];
  return headings.filter((heading) => heading !== title && heading.text !== '');
}

/** Nested lists of links to the two highest levels of sections, if the text is long enough to need them. */
export function outlineOf(sections: Heading[], textLength: number): string | undefined {
  if (sections.length < (textLength < LONG_TEXT ? MANY_HEADINGS : FEWEST_HEADINGS)) return undefined;
  const [first = 1, second = first] = [...new Set(sections.map(({ level }) => level))].sort();
  const items: { heading: Heading; below: Heading[] }[] = [];
  for (const heading of sections.filter(({ level }) => level <= second)) {
    const last = items.at(-1);
    if (last && last.heading.level < heading.level) last.below.push(heading);
    else items.push({ heading, below: [] });
  }
  return list(items.map(({ heading, below }) => link(heading) + list(below.map(link))));
}

const link = ({ id, text }: Heading): string => `<a href="#${encodeSegment(id)}">${escapeText(text)}</a>`;

const list = (items: string[]): string =>
  items.length > 0 ? `<ol><li>${items.join('</li><li>')}</li></ol>` : '';
