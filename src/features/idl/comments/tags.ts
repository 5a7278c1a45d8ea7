import { nearest } from '../../../problems/nearest.ts';
import {
  addSection,
  type Doc,
  type EntryKind,
  emptyDoc,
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
  | { role: Role; label?: string }
  | { entries: EntryKind }
  | 'flag'
  | 'categories'
  | 'file comments'
  | 'ignored';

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
  inherits: 'ignored',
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
  { pattern: RegExp; spell(name: string): string; tags: Record<string, Meaning> }
> = {
  idldoc: {
    pattern: /^\s*@([a-z_]\w*)(?:\s*:(?!\S)|(?![\w.@]))/i,
    spell: (name) => `@${name}`,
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
    pattern: /^\s*: ?([a-z_]+):/i,
    spell: (name) => `:${name.charAt(0).toUpperCase()}${name.slice(1)}:`,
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

function meaningOf(name: string, format: TagFormat): Meaning | undefined {
  const { tags } = FORMATS[format];
  return Object.hasOwn(tags, name.toLowerCase()) ? tags[name.toLowerCase()] : undefined;
}

export function countTags(lines: readonly Line[], format: TagFormat): { known: number; all: number } {
  const names = lines.flatMap((line) => FORMATS[format].pattern.exec(line.text)?.[1] ?? []);
  return { known: names.filter((name) => meaningOf(name, format)).length, all: names.length };
}

/** Reads a header of `@tags` or `:Tags:`. */
export function readTagged(lines: readonly Line[], format: TagFormat, reading: Reading): Doc {
  const description: Line[] = [];
  const tags: { name: string; line: number; body: Line[] }[] = [];
  for (const written of lines) {
    const [opening, name] = FORMATS[format].pattern.exec(written.text) ?? [];
    const line = format === 'idldoc' ? { ...written, text: written.text.replaceAll('\\@', '@') } : written;
    if (opening && name) tags.push({ name, line: line.number, body: [lineFrom(line, opening.length)] });
    else (tags.at(-1)?.body ?? description).push(line);
  }

  const doc = emptyDoc();
  addSection(doc, { role: 'description', text: makeText(description, reading) });
  for (const { name, line, body } of tags) {
    const meaning = meaningOf(name, format);
    const text = makeText(body, reading);
    if (!meaning) warnOfTag(name, line, format, reading);
    else if (meaning === 'categories')
      for (const category of splitCategories(body, /,/)) doc.categories.push(category);
    else if (meaning === 'file comments') doc.fileComments.push(text);
    else if (meaning === 'flag') {
      doc.flags.add(name.toLowerCase());
      addSection(doc, { role: 'description', text });
    } else if (meaning === 'ignored') continue;
    else if ('role' in meaning) addSection(doc, { ...meaning, text });
    else (format === 'rst' ? readEntryList : readBracedEntry)(doc, meaning.entries, text);
  }
  return doc;
}

function warnOfTag(name: string, line: number, format: TagFormat, { source, warnings }: Reading): void {
  const { tags, spell } = FORMATS[format];
  const guess = nearest(name, Object.keys(tags));
  warnings.add(source, {
    code: 'idl/unknown-tag',
    message: `${spell(name)} is not a tag, so its text is left out`,
    hint: guess ? `did you mean ${spell(guess)}?` : 'move the text under a known tag or into the description',
    line,
    at: name,
  });
}
