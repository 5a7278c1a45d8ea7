import {
  type Attributes,
  addSection,
  type Doc,
  type EntryKind,
  indentOf,
  type Line,
  lineFrom,
  makeText,
  type Text,
} from './doc.ts';

const FLAGS = new Set(['in', 'out', 'optional', 'required', 'private', 'hidden', 'obsolete']);
const NAMES = /^\s*(\/?[a-z_][\w$]*(?:\s*,\s*\/?[a-z_][\w$]*)*?)\s*(?::|$|,(?=\s*(?:in|out)\s*,))/i;
const PATH = /^\s*([^\s:][^:]*)(?::|$)/;
const SURE_ENTRY = /^\s*[\w$]+\s*:[\s,]*(?:(?:in|out|optional|required)\s*(?:,|$)|type\s*=)/i;
const NOTHING = /^\s*none[.:]?$/i;

export const LIST_LABELS: Record<EntryKind, string> = {
  parameter: 'Parameters',
  keyword: 'Keywords',
  field: 'Fields',
  property: 'Properties',
  folder: 'Folders',
};

/** Sets the attribute that `written` spells, and says whether it is one. */
function setAttribute(attributes: Attributes, written: string): boolean {
  const [, key, value = ''] = /^(type|default)\s*=\s*(.*)/is.exec(written.trim()) ?? [];
  const words = written.toLowerCase().match(/[^\s/,.]+/g) ?? [];
  if (key?.toLowerCase() === 'type') attributes.type = value.replace(/^(["'`])(.*)\1$/s, '$2');
  else if (key) attributes.default = value.replace(/^(["`])(.+)\1$/s, '$2');
  else if (words.every((word) => FLAGS.has(word))) for (const word of words) attributes.flags.add(word);
  else return false;
  return true;
}

/** Reads what follows `@param` and its kin: `name {attribute}{attribute} text`. */
export function readBracedEntry(doc: Doc, kind: EntryKind, text: Text): void {
  const [first] = text.lines;
  const body = text.lines.map((line) => line.text).join('\n');
  const [opening, written] = (kind === 'folder' ? /^\s*([^\s{]+)/ : /^\s*\/?([\w$]+)[:,]?/).exec(body) ?? [];
  if (!first || !opening || !written || NOTHING.test(body)) {
    addSection(doc, { role: 'arguments', label: LIST_LABELS[kind], text });
    return;
  }
  const attributes: Attributes = { flags: new Set() };
  const braces = /\s*\{((?:[^{}]|\{[^{}]*\})*)\}/y;
  let end = opening.length;
  braces.lastIndex = end;
  for (let found = braces.exec(body); found; found = braces.exec(body)) {
    const attribute = (found[1] ?? '').replace(/\s+/g, ' ').trim();
    if (!setAttribute(attributes, attribute)) attributes.flags.add(attribute);
    end = braces.lastIndex;
  }
  const rest = text.lines.map((line) => {
    const column = end;
    end -= line.text.length + 1;
    return column > 0 ? lineFrom(line, column) : line;
  });
  doc.entries.push({ ...attributes, kind, name: written, line: first.number, text: makeText(rest, text) });
}

/** Reads what follows `:Params:` and its kin: lines of `name : attribute, attribute`, each with text below. */
export function readEntryList(doc: Doc, kind: EntryKind, text: Text): void {
  const preface: Line[] = [];
  const items: { names: string[]; attributes: Attributes; line: number; body: Line[] }[] = [];
  let indent: number | undefined;
  for (const line of text.lines) {
    const [opening, names] = (kind === 'folder' ? PATH : NAMES).exec(line.text) ?? [];
    const aligned = indentOf(line.text) === (indent ?? indentOf(line.text));
    // An entry that is a space out of line is still an entry.
    if (!opening || !names || NOTHING.test(line.text) || !(aligned || SURE_ENTRY.test(line.text))) {
      (items.at(-1)?.body ?? preface).push(line);
      continue;
    }
    indent ??= indentOf(line.text);
    const attributes: Attributes = { flags: new Set() };
    const prose = splitAttributes(line.text.slice(opening.length)).filter(
      (part) => !setAttribute(attributes, part),
    );
    items.push({
      names:
        kind === 'folder' ? [names.trim()] : names.split(',').map((name) => name.replace('/', '').trim()),
      attributes,
      line: line.number,
      body: [{ text: prose.join(',').trim(), number: line.number }],
    });
  }
  addSection(doc, { role: 'arguments', label: LIST_LABELS[kind], text: makeText(preface, text) });
  for (const { names, attributes, line, body } of items) {
    const description = makeText(body, text);
    for (const name of names) doc.entries.push({ ...attributes, kind, name, line, text: description });
  }
}

/** Splits at commas that no quotes, backticks, brackets or backslash protect. */
function splitAttributes(written: string): string[] {
  const parts = written.match(/(?:\\.|"[^"]*"|'[^']*'|`[^`]*`|\([^()]*\)|\[[^[\]]*\]|[^,])+/g) ?? [];
  return parts.map((part) => part.replaceAll('\\,', ','));
}
