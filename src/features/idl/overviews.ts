import { posix } from 'node:path';
import { folderOf } from '../../io/paths.ts';
import type { Source } from '../../problems/source.ts';
import {
  addSection,
  type Doc,
  type Entry,
  emptyDoc,
  type Line,
  makeText,
  type Text,
  toLine,
} from './comments/doc.ts';
import { readDocformat, type Style, styleOf } from './comments/style.ts';
import { countTags, readTagged } from './comments/tags.ts';
import { hasHtml } from './markup/verbatim.ts';
import type { IdlInput } from './reference.ts';
import type { Warning, Warnings } from './warnings.ts';

/** A page of its own, from `NAME.idldoc`. */
export interface Article {
  page: string;
  title: string;
  text: Text;
}

const TITLE = /^ *\.\. title:: *(?=\S)/;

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
  const doc = readTagged(lines, format, { source, markup: styleOf(format, declared).markup, warnings });
  for (const text of doc.fileComments) addSection(doc, { role: 'description', text });
  return doc;
}

/** Finds the folder that an entry of the overview means. Its path starts from IDLdoc's root, which we are not told. */
export function folderFinder({
  sources,
  overview,
  isPublished,
}: IdlInput): (written: string) => string | undefined {
  const withCode = new Set(['']);
  for (const { file } of sources) {
    for (let folder = folderOf(file); !withCode.has(folder); folder = folderOf(folder.slice(0, -1)))
      withCode.add(folder);
  }
  const depth = (path: string): number => path.split('/').length;
  return (written) => {
    const from = (base: string): string => posix.join('/', base, written.replaceAll('\\', '/'), '/').slice(1);
    const paths = [from(folderOf(overview?.file ?? '')), from('')];
    const exact =
      paths.find((path) => withCode.has(path)) ?? paths.find((path) => isPublished?.(path.slice(0, -1)));
    if (exact !== undefined) return exact;
    const [best, next] = [...withCode]
      .filter((path) => path.endsWith(`/${from('')}`))
      .sort((a, b) => depth(a) - depth(b));
    return best && next && depth(best) === depth(next) ? undefined : best;
  };
}

/** What an entry of the overview says of its folder. */
export function folderDoc(entry: Entry): Doc {
  const doc = { ...emptyDoc(), flags: entry.flags };
  addSection(doc, { role: 'description', text: entry.text });
  // An argument's attributes mean nothing for a folder, but they are the author's words.
  if (entry.type || entry.default || [...entry.flags].some((flag) => !/^(private|hidden)$/.test(flag)))
    doc.entries.push({ ...entry, text: makeText([], entry.text) });
  return doc;
}

export function unknownFolder({ name, line }: Entry): Warning {
  return {
    // The entry's text stays on the overview's page.
    severity: 'notice',
    code: 'idl/unknown-folder',
    message: `the overview describes ${name}, but no folder, or more than one, has that path`,
    hint: 'write its whole path from the root, or remove the entry',
    line,
    at: name,
  };
}

export function readArticle(source: Source): Article {
  const { lines, declared } = readPlainFile(source);
  const { markup } = styleOf(declared?.format ?? guessFormat(source), declared);
  const titleLine = lines.find(({ text }) => TITLE.test(text));
  const title = titleLine?.text.replace(TITLE, '');
  return {
    page: `${source.file}.html`,
    title: title ?? source.file.slice(source.file.lastIndexOf('/') + 1, -'.idldoc'.length),
    text: makeText(
      lines.map((line) => (line === titleLine ? { ...line, text: '' } : line)),
      { source, markup },
    ),
  };
}
