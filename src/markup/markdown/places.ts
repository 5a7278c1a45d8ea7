import type { Source } from '../../problems/source.ts';
import type { WrittenLink } from '../../problems/written-link.ts';
import { decodeLeniently } from '../../text/url.ts';
import { unescapeMarkdown } from './parser.ts';

const NO_LINK = /\\.|<!--.*?(?:-->|(?!.))|(?<ticks>`{1,3})[^`\n]+\k<ticks>/;
const INLINE = /\]\(\s*(?:<([^<>\n]*)>|((?:[^\s()]|\([^\s()]*\)){1,2000}))/;
const DEFINITION = /\]:\s*<?([^\s<>]+)/;
const ATTRIBUTE = /\s(?:href|src)\s*=\s*(?:"\s*([^"]*)"|'\s*([^']*)'|([^\s>]+))/;
const CANDIDATE = /\ssrcset\s*=\s*["']?([^\s"',>]+)|,\s*([^\s"',]+) [\d.]+[wx]\b/;
const ADDRESS = new RegExp(
  [NO_LINK, INLINE, DEFINITION, ATTRIBUTE, CANDIDATE].map(({ source }) => source).join('|'),
  'gis',
);
const NO_FORMULA = /(\$`[^`]+`\$)|<!--.*?(?:-->|$)|(`{1,3})[^`\n]+\2/gs;

export type UnplacedLink = Pick<WrittenLink, 'url' | 'attribute'>;

/**
 * Finds where each of the `links` of a Markdown text is written, as the parser keeps no places within a line.
 * `skipped` are the ranges of lines, from 0, that hold code or front matter.
 */
export function placeLinks(
  links: UnplacedLink[],
  source: Source,
  skipped: [number, number][],
): WrittenLink[] {
  if (links.length === 0) return [];
  const places = new Map<string, { offsets: number[]; used: number }>();
  for (const match of blankLines(source.text, skipped).matchAll(ADDRESS)) {
    const written = match.slice(2).find(Boolean);
    if (!written) continue;
    const key = decodeLeniently(unescapeMarkdown(written.trim()));
    const place = places.get(key) ?? { offsets: [], used: 0 };
    place.offsets.push(match.index + match[0].lastIndexOf(written));
    places.set(key, place);
  }
  return links.map(({ url, attribute }) => {
    const place = places.get(decodeLeniently(url));
    // One definition serves any number of links.
    const offset = place && (place.offsets[place.used++] ?? place.offsets.at(-1));
    return { url, attribute, source, offset: offset ?? -1 };
  });
}

/** Where a formula is written, passing over the same letters in code or a comment. */
export function placeFormula(formula: string, source: Source, skipped: [number, number][]): number {
  const prose = blankLines(source.text, skipped).replace(NO_FORMULA, (code, quoted?: string) =>
    quoted ? code : ' '.repeat(code.length),
  );
  // In a list or a quotation, the further lines of a formula are indented.
  const offsets = [formula, ...formula.split('\n', 2).reverse()].map((part) => prose.indexOf(part));
  return offsets.find((offset) => offset >= 0) ?? 0;
}

function blankLines(text: string, ranges: [number, number][]): string {
  const lines = text.split('\n');
  for (const [start, end] of ranges) {
    for (let line = start; line < end; line++) lines[line] = ' '.repeat(lines[line]?.length ?? 0);
  }
  return lines.join('\n');
}
