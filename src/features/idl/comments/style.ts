import type { Line, Markup } from './doc.ts';
import { countHeadings } from './headings.ts';
import { countTags } from './tags.ts';

const FORMATS = ['rst', 'idldoc', 'idl', 'verbatim'] as const;
const MARKUPS = ['rst', 'verbatim', 'preformatted'] as const;

export type Format = (typeof FORMATS)[number];

export interface Style {
  format: Format;
  markup: Markup;
}

/** What a first line such as `; docformat = 'rst'` asks for. */
export function readDocformat(line: string): Partial<Style> | undefined {
  const value = /^\s*;[;\s]*docformat\s*[=:](.*)/i.exec(line)?.[1];
  if (value === undefined) return undefined;
  const [format, markup] = value.toLowerCase().match(/[a-z]+/g) ?? [];
  return { format: FORMATS.find((name) => name === format), markup: MARKUPS.find((name) => name === markup) };
}

/** The format that a header's own tags or headings show, if it has any. `declared` settles a mixture. */
export function detectFormat(lines: readonly Line[], declared?: Format): Format | undefined {
  if (declared === 'verbatim') return declared;
  const [rst, idldoc] = [countTags(lines, 'rst'), countTags(lines, 'idldoc')];
  if (declared && declared !== 'idl' && { rst, idldoc }[declared].known > 0) return declared;
  const headings = countHeadings(lines);
  // One line in capitals does not outweigh a docformat line.
  const classic = declared && declared !== 'idl' && headings < 2 ? 0 : headings;
  const scores = { rst: rst.known * 2, idldoc: idldoc.known * 2, idl: classic };
  if (declared === 'idl' && classic > 0) return declared;
  const best = Math.max(scores.rst, scores.idldoc, scores.idl);
  if (best > 0) return FORMATS.find((format) => format !== 'verbatim' && scores[format] === best);
  return !declared && rst.all > 0 ? 'rst' : undefined;
}

export function styleOf(format: Format, declared?: Partial<Style>): Style {
  return { format, markup: declared?.markup ?? (format === 'rst' ? 'rst' : 'verbatim') };
}
