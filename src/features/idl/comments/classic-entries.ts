import { nearest } from '../../../problems/nearest.ts';
import type { Declaration } from '../syntax/outline.ts';
import { type Doc, indentOf, joinLines, type Line, lineFrom, makeText, type Text } from './doc.ts';

type Kind = 'parameter' | 'keyword';
interface Named {
  kind: Kind;
  name: string;
}

const MOST_COMPARED = 500;

/** Finds the argument that a classic header means, which it seldom spells as the declaration does. */
export class ArgumentNames {
  readonly #routine: Declaration;
  readonly #names = { parameter: new Map<string, Named>(), keyword: new Map<string, Named>() };
  readonly #aliases = new Map<string, Named>();

  constructor(routine: Declaration) {
    this.#routine = routine;
    for (const { name } of routine.parameters) {
      this.#names.parameter.set(name.toLowerCase(), { kind: 'parameter', name });
    }
    for (const { name, variable } of routine.keywords) {
      this.#names.keyword.set(name.toLowerCase(), { kind: 'keyword', name });
      this.#aliases.set(variable.toLowerCase(), { kind: 'keyword', name });
    }
  }

  /** Callers never name a positional argument, so the calling sequence may call it what it likes. */
  learnAliases(usage: readonly Line[]): void {
    const ownName = this.#routine.name.split('::').at(-1)?.toLowerCase() ?? '';
    const calls = joinLines(usage)
      .toLowerCase()
      .replace(/[\w$]+/g, (word) => (word === ownName ? '\0' : word))
      .split('\0');
    for (const call of calls.slice(1)) {
      const written = call
        .replace(/^[\s[(,]+/, '')
        .replaceAll(' or ', '/')
        .split(',');
      for (const [index, { name }] of this.#routine.parameters.slice(0, written.length).entries()) {
        const [, spellings, isKeyword] = /^[\s[\]$]*(\w[\w$/|]*)( *=)?/.exec(written[index] ?? '') ?? [];
        if (!spellings || isKeyword) break;
        for (const alias of spellings.split(/[/|]/)) this.#aliases.set(alias, { kind: 'parameter', name });
      }
    }
  }

  exact(written: string, likely: Kind): Named | undefined {
    const name = written.toLowerCase();
    return this.#names[likely].get(name) ?? this.#names.parameter.get(name) ?? this.#names.keyword.get(name);
  }

  /** Also tries aliases, and abbreviations, which IDL accepts for keywords. */
  loose(written: string, likely: Kind): Named | undefined {
    const name = written.toLowerCase();
    const found = this.exact(name, likely) ?? this.#aliases.get(name);
    if (found || name.length < 3) return found;
    const similar = (kind: Kind): Named | undefined => {
      const fitting = this.#routine[`${kind}s`].slice(0, MOST_COMPARED).filter((each) => {
        const declared = each.name.toLowerCase();
        return (
          declared.startsWith(name) ||
          (kind === 'parameter' && declared.length > 2 && name.startsWith(declared))
        );
      });
      return fitting.length === 1 ? this.exact(fitting[0]?.name ?? '', kind) : undefined;
    };
    if (likely === 'keyword') return similar('keyword');
    return similar('parameter') ?? similar('keyword') ?? this.#misspeltAlias(name);
  }

  #misspeltAlias(name: string): Named | undefined {
    if (name.length < 8 || name.length > 64 || this.#aliases.size > MOST_COMPARED) return undefined;
    const named = this.#aliases.get(nearest(name, this.#aliases.keys()) ?? '');
    return named?.kind === 'parameter' ? named : undefined;
  }
}

interface List {
  kind: 'parameters' | 'keywords' | 'results';
  flags: string[];
  loose?: boolean;
  /** What is not an argument is the function's result. */
  returns: boolean;
}

const NAME = String.raw`\/?[a-z_][\w$]*`;
const ENTRY = new RegExp(
  String.raw`^(${NAME}(?:(?: ?, *| and | or | & |\/)${NAME}){0,15})(?: *(\([^()]*\)|\[[^[\]]*\]))?( *(?:=? ?-+>?(?= |$)|:(?![:/])|=)| +-+(?!\d)| +|$)`,
  'i',
);
const PROSE = /^(none|notes?|nb|default|defaults|example|examples|warning|caution|or|and|where|eg|ie)$/i;

/** Adds the entries of a list of arguments to `doc`, and returns the text that belongs to none. */
export function readClassicEntries(doc: Doc, text: Text, list: List, names: ArgumentNames): Text {
  const rest: Line[] = [];
  const items: (Opening & { line: number; body: Line[] })[] = [];
  let body = rest;
  let last: { indent: number; separator: string } | undefined;
  let above = '';
  for (const line of text.lines) {
    const indent = indentOf(line.text);
    const content = line.text.slice(indent);
    const setting = { depth: indent - (last?.indent ?? indent), separator: last?.separator, above };
    const opening = readOpening(content, setting, list, names);
    above = content || above;
    if (!opening) body.push(line);
    else if (opening.named.length === 0) {
      body = rest;
      body.push(line);
    } else {
      body = [lineFrom(line, indent + opening.length)];
      items.push({ ...opening, line: line.number, body });
    }
    if (opening) last = { indent, separator: opening.separator };
  }
  for (const { named, isSwitch, line, body: lines } of items) {
    const description = makeText(lines, text);
    for (const { kind, name } of named) {
      const flags = new Set(list.flags);
      if (kind === 'keyword' && !flags.has('required')) flags.add('optional');
      const type = isSwitch && kind === 'keyword' ? 'boolean' : undefined;
      doc.entries.push({ kind, name, line, flags, type, text: description });
    }
  }
  return makeText(rest, text);
}

interface Opening {
  /** Empty if the entry is not about arguments. */
  named: Named[];
  isSwitch: boolean;
  separator: string;
  /** How much of the line its text leaves out. A name that is not the declared one stays in the text. */
  length: number;
}

/** How a line stands to what is above it. */
interface Setting {
  /** How much further in than the last entry. */
  depth: number;
  /** The last entry's. */
  separator?: string;
  above: string;
}

/** Reads `name - ` and its variants. */
function readOpening(text: string, setting: Setting, list: List, names: ArgumentNames): Opening | undefined {
  const [opening, written, remark, separator = ''] = ENTRY.exec(text) ?? [];
  if (!opening || !written) return undefined;
  const isSwitch = written.startsWith('/');
  const likely = isSwitch || list.kind === 'keywords' ? 'keyword' : 'parameter';
  const words = written.split(/ and | or |[\s,&/]+/i).filter(Boolean);
  const { depth } = setting;
  const marked = separator.trim() !== '';
  const shape = { isSwitch, separator: separator.trim() };
  const length = remark ? written.length : opening.length;
  const exact = words.flatMap((word) => names.exact(word, likely) ?? []);
  if (exact.length === words.length) {
    // Without a dash or colon, it may be a sentence that starts with the argument's name.
    const standsOut = separator.length !== 1 || !/[a-z]/.test(written);
    const allowed = marked ? (/[-:]/.test(separator) ? 6 : 3) : standsOut ? 1 : -Infinity;
    return depth <= allowed ? { ...shape, named: exact, length } : undefined;
  }
  if (depth > 2 || !(marked || (isSwitch && depth <= 0)) || words.some((word) => PROSE.test(word))) {
    return undefined;
  }
  const found = words.map((word) => names.loose(word, likely));
  const isResult = list.returns && !isSwitch && exact.length === 0 && /^(result|function)/i.test(written);
  if (isResult || (found.every((named) => !named) && (list.kind === 'results' || list.loose))) {
    return { ...shape, named: [], length };
  }
  const known = [...new Set(found.filter((named) => named !== undefined))];
  // `FILENAME/FCB` offers two names for one argument.
  if (found.every(Boolean) || (known.length > 0 && /\w\/| or /i.test(written)))
    return { ...shape, named: known, length: 0 };
  const isChoice = written.length === 1 && shape.separator !== (setting.separator ?? shape.separator);
  if (isChoice || /^or$/i.test(setting.above)) return undefined;
  return { ...shape, named: words.map((name, index) => found[index] ?? { kind: likely, name }), length };
}
