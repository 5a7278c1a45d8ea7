import { nearest } from '../../../problems/nearest.ts';
import type { Warning } from '../warnings.ts';
import {
  addSection,
  addUnknownSection,
  type Doc,
  type EntryKind,
  emptyDoc,
  indentOf,
  type Line,
  lineFrom,
  makeText,
  type Reading,
  type Role,
  splitCategories,
} from './doc.ts';
import { readBracedEntry, readEntryList } from './tag-entries.ts';

export type TagFormat = 'idldoc' | 'rst';

type Meaning =
  { role: Role; label?: string } | { entries: EntryKind } | 'flag' | 'categories' | 'file comments';

const fact = (label: string): Meaning => ({ role: 'fact', label });

const SHARED: Record<string, Meaning> = {
  abstract: 'flag',
  author: fact('Author'),
  bugs: { role: 'bugs', label: 'Bugs' },
  categories: 'categories',
  copyright: fact('Copyright'),
  customer_id: fact('Customer ID'),
  examples: { role: 'examples', label: 'Examples' },
  file_comments: 'file comments',
  hidden: 'flag',
  hidden_file: 'flag',
  history: fact('History'),
  inherits: fact('Inherits'),
  obsolete: 'flag',
  post: fact('Postcondition'),
  pre: fact('Precondition'),
  private: 'flag',
  private_file: 'flag',
  requires: fact('Requires'),
  restrictions: fact('Restrictions'),
  returns: { role: 'returns', label: 'Return value' },
  todo: { role: 'todo', label: 'To do' },
  uses: { role: 'uses', label: 'Uses' },
  version: fact('Version'),
};

const FORMATS: Record<
  TagFormat,
  { pattern: RegExp; withSigns(name: string): string; tags: Record<string, Meaning> }
> = {
  idldoc: {
    pattern: /^\s*@([a-z_]\w*)(?:\s*:(?!\S)|(?![\w.@]))/i,
    withSigns: (name) => `@${name}`,
    tags: {
      ...SHARED,
      param: { entries: 'parameter' },
      keyword: { entries: 'keyword' },
      field: { entries: 'field' },
      property: { entries: 'property' },
      dir: { entries: 'folder' },
    },
  },
  rst: {
    pattern: /^\s*: ?([a-z_][\w-]*(?: [\w-]+){0,3}):/i,
    withSigns: (name) => `:${name.charAt(0).toUpperCase()}${name.slice(1)}:`,
    tags: {
      ...SHARED,
      params: { entries: 'parameter' },
      keywords: { entries: 'keyword' },
      fields: { entries: 'field' },
      properties: { entries: 'property' },
      dirs: { entries: 'folder' },
      description: { role: 'description' },
    },
  },
};

/** rst's tags are plural where the `@` tags are singular, so the two are often confused. */
const RST_PLURALS = new Map([
  ['example', 'examples'],
  ['param', 'params'],
  ['keyword', 'keywords'],
  ['field', 'fields'],
  ['property', 'properties'],
  ['dir', 'dirs'],
]);
/** Sphinx's inline markup, such as :idl:pro:`name`, which may happen to start a line. */
const SPHINX_ROLE = /^\s*(?::[\w+.-]+)+:`/;

interface Tag {
  /** As it is written, with its signs. */
  opening: string;
  name: string;
  /** How the table of tags spells it. */
  key: string;
  meaning?: Meaning;
}

function tagAt({ text }: Line, format: TagFormat): Tag | undefined {
  const { pattern, tags } = FORMATS[format];
  const [opening, name] = pattern.exec(text) ?? [];
  if (!opening || !name) return undefined;
  const spelling = name.toLowerCase().replace(/[ -]/g, '_');
  const key = (format === 'rst' && RST_PLURALS.get(spelling)) || spelling;
  const meaning = Object.hasOwn(tags, key) ? tags[key] : undefined;
  const isRole = SPHINX_ROLE.test(text) && !(meaning && text[opening.length] === '`');
  return isRole ? undefined : { opening, name, key, meaning };
}

export function countTags(lines: readonly Line[], format: TagFormat): { known: number; all: number } {
  const tags = lines.flatMap((line) => tagAt(line, format) ?? []);
  return { known: tags.filter(({ meaning }) => meaning).length, all: tags.length };
}

/** Reads a header of `@tags` or `:Tags:`. */
export function readTagged(lines: readonly Line[], format: TagFormat, reading: Reading): Doc {
  const { description, parts } = splitAtTags(lines, format);
  const doc = emptyDoc();
  addSection(doc, { role: 'description', text: makeText(description, reading) });
  for (const { tag, line, body } of parts) {
    const { meaning } = tag;
    const text = makeText(body, reading);
    if (!meaning) {
      const guess = nearest(tag.key, Object.keys(FORMATS[format].tags));
      reading.warnings.add(reading.source, { ...unknownTag(tag, format, guess), line });
      const meant = guess && FORMATS[format].tags[guess];
      // A list of entries is only readable in its own layout.
      const markup = typeof meant === 'object' && 'entries' in meant ? 'preformatted' : text.markup;
      addUnknownSection(doc, tag.name.charAt(0).toUpperCase() + tag.name.slice(1), { ...text, markup });
    } else if (meaning === 'categories')
      for (const category of splitCategories(body, /,/)) doc.categories.push(category);
    else if (meaning === 'file comments') doc.fileComments.push(text);
    else if (meaning === 'flag') {
      doc.flags.add(tag.key);
      addSection(doc, { role: 'description', text });
    } else if ('role' in meaning) addSection(doc, { ...meaning, text });
    else (format === 'rst' ? readEntryList : readBracedEntry)(doc, meaning.entries, text);
  }
  return doc;
}

function splitAtTags(lines: readonly Line[], format: TagFormat) {
  const tags = lines.map((line) => tagAt(line, format));
  const firstKnown = lines[tags.findIndex((tag) => tag?.meaning)];
  let margin = firstKnown ? indentOf(firstKnown.text) : Infinity;
  const description: Line[] = [];
  const parts: { tag: Tag; line: number; body: Line[] }[] = [];
  for (const [index, written] of lines.entries()) {
    const tag = tags[index];
    const line = format === 'idldoc' ? { ...written, text: written.text.replaceAll('\\@', '@') } : written;
    // Further in than the tags, a `:Note:` or IDL's own `@batch_file` belongs to the text around it.
    if (tag && (tag.meaning || indentOf(line.text) <= margin + 1)) {
      parts.push({ tag, line: line.number, body: [lineFrom(line, tag.opening.length)] });
      if (tag.meaning) margin = indentOf(line.text);
    } else (parts.at(-1)?.body ?? description).push(line);
  }
  return { description, parts };
}

function unknownTag({ opening, name }: Tag, format: TagFormat, guess?: string): Omit<Warning, 'line'> {
  const { withSigns } = FORMATS[format];
  return {
    // No tag looks like `:See Also:`, so that is a heading of the author's own and no slip.
    ...(format === 'rst' && /[\d -]/.test(name) && { severity: 'notice' }),
    code: 'idl/unknown-tag',
    message: `${withSigns(name)} is not a tag, so its text is shown as a section of that name`,
    hint: guess
      ? `did you mean ${withSigns(guess)}?`
      : 'move the text under a known tag or into the description',
    at: opening.trim(),
  };
}
