import type { Source } from '../../problems/source.ts';
import { type Doc, type Line, makeText, type Text, toLine } from './comments/doc.ts';
import { readDocformat, type Style, styleOf } from './comments/style.ts';
import { countTags, readTagged } from './comments/tags.ts';
import { hasHtml } from './markup/verbatim.ts';
import type { Warnings } from './warnings.ts';

/** A page of its own, from `NAME.idldoc`. */
export interface Article {
  page: string;
  title: string;
  text: Text;
}

function readPlainFile(source: Source): { lines: Line[]; declared?: Partial<Style> } {
  const lines = source.text.split('\n').map((line, index) => toLine(line, index + 1));
  const declared = readDocformat(`;${lines[0]?.text}`);
  return { lines: declared ? lines.slice(1) : lines, declared };
}

/** With no tags to go by, HTML shows that a text is not rst. */
function guessFormat({ text }: Source): 'rst' | 'idldoc' {
  return hasHtml(text) && !/^\s*\.\. \w+::|::$/m.test(text) ? 'idldoc' : 'rst';
}

/** Reads the overview of the library or of a folder. */
export function readOverview(source: Source, warnings: Warnings): Doc {
  const { lines, declared } = readPlainFile(source);
  const lead = countTags(lines, 'rst').known - countTags(lines, 'idldoc').known;
  const format = lead === 0 ? guessFormat(source) : lead > 0 ? 'rst' : 'idldoc';
  return readTagged(lines, format, { source, markup: styleOf(format, declared).markup, warnings });
}

export function readArticle(source: Source): Article {
  const { lines, declared } = readPlainFile(source);
  const { markup } = styleOf(declared?.format ?? guessFormat(source), declared);
  const title = /^ *\.\. title:: *(\S.*)/m.exec(source.text)?.[1]?.trim();
  return {
    page: `${source.file}.html`,
    title: title ?? source.file.slice(source.file.lastIndexOf('/') + 1, -'.idldoc'.length),
    text: makeText(lines, { source, markup }),
  };
}
