import type { Source } from '../../../problems/source.ts';
import type { Warnings } from '../warnings.ts';

/** A line of a comment, without its `;` and with tabs expanded. */
export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** A tag or name stood before the text, so its indentation says nothing. */
  afterTag?: boolean;
}

export type Markup = 'rst' | 'verbatim' | 'preformatted';

export interface Text {
  lines: Line[];
  markup: Markup;
  source: Source;
}

/** What the readers of a header need to know besides its lines. */
export interface Reading {
  source: Source;
  markup: Markup;
  warnings: Warnings;
}

/** Decides where on a page a section stands. */
export type Role =
  | 'description'
  | 'usage'
  | 'returns'
  | 'arguments'
  | 'notes'
  | 'examples'
  | 'uses'
  | 'todo'
  | 'bugs'
  | 'fact';

export interface Section {
  role: Role;
  /** The main description has none. */
  label?: string;
  text: Text;
}

export interface Attributes {
  /** `in`, `optional`, `hidden` and so on, in lower case. */
  flags: Set<string>;
  type?: string;
  default?: string;
}

export type EntryKind = 'parameter' | 'keyword' | 'field' | 'property' | 'folder';

/** What a header says of one argument, field, property or folder. */
export interface Entry extends Attributes {
  kind: EntryKind;
  name: string;
  line: number;
  text: Text;
}

/** One header, or several merged, whatever the style. */
export interface Doc {
  sections: Section[];
  entries: Entry[];
  categories: string[];
  /** `abstract`, `obsolete`, `hidden`, `private`, `hidden_file` and `private_file`. */
  flags: Set<string>;
  /** Meant for the file's description. */
  fileComments: Text[];
}

export function emptyDoc(): Doc {
  return { sections: [], entries: [], categories: [], flags: new Set(), fileComments: [] };
}

export function mergeDocs(docs: readonly Doc[]): Doc {
  return {
    sections: docs.flatMap((doc) => doc.sections),
    entries: docs.flatMap((doc) => doc.entries),
    categories: docs.flatMap((doc) => doc.categories),
    flags: new Set(docs.flatMap((doc) => [...doc.flags])),
    fileComments: docs.flatMap((doc) => doc.fileComments),
  };
}

export function makeText(lines: readonly Line[], { source, markup }: Omit<Text, 'lines'>): Text {
  const first = lines.findIndex((line) => line.text);
  const last = lines.findLastIndex((line) => line.text);
  return { lines: first < 0 ? [] : lines.slice(first, last + 1), markup, source };
}

/** Adds a section, unless it is empty. */
export function addSection(doc: Doc, section: Section): void {
  if (section.text.lines.length > 0) doc.sections.push(section);
}

/** Adds what stands under a tag or heading that is not known. With no text, the heading is all that it says. */
export function addUnknownSection(doc: Doc, label: string, text: Text): void {
  doc.sections.push({ role: text.lines.length > 0 ? 'notes' : 'fact', label, text });
}

export function toLine(raw: string, number: number): Line {
  let added = 0;
  const text = raw.trimEnd().replace(/\t/g, (_tab, offset: number) => {
    const width = 8 - ((offset + added) % 8);
    added += width - 1;
    return ' '.repeat(width);
  });
  return { text, number };
}

/** The rest of a line from `column` on, still in its place. */
export function lineFrom({ text, number }: Line, column: number): Line {
  return {
    text: column < text.length ? ' '.repeat(column) + text.slice(column) : '',
    number,
    afterTag: true,
  };
}

export function indentOf(text: string): number {
  return text.search(/\S|$/);
}

export function joinLines(lines: readonly Line[]): string {
  return lines.map((line) => line.text.trim()).join('\n');
}

export function splitCategories(lines: readonly Line[], separator: RegExp): string[] {
  return joinLines(lines)
    .split(separator)
    .map((category) => category.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}
