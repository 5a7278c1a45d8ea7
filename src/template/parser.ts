import { LIMITS } from '../limits.ts';
import { nearest } from '../problems/nearest.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import type { Source } from '../problems/source.ts';
import { declaredCharset } from '../text/decode.ts';
import { refusal } from './escaping.ts';
import { isSameKindOfSpot, MarkupScanner, type Spot } from './markup.ts';
import { CHARACTERS, WHERE } from './symbols/common.ts';
import type { Need, Subject, SymbolRow } from './symbols/row.ts';
import type { SymbolNode, Template, TemplateKind, TemplateNode } from './tree.ts';

const BODY_SUBJECTS: Record<TemplateKind, Subject[]> = {
  page: ['site', 'folder', 'list', 'page'],
  sitemap: ['site', 'folder', 'list'],
  feed: ['site', 'folder', 'news'],
};
const DIVIDER = /(?<=^|\n)[ \t]*~[ \t]*(?:\n|$)/g;
const NEXT_MARK = /@\(|@root(?=\{)|[{}]/g;
const SYMBOL = /@\(([^()\n@{}<>]{0,100})\)|@(root)/y;
const MOST_ERRORS = 100;

/** Where in the tree the parser is. */
interface Context {
  subjects: Subject[];
  /** The names of the loops around it. */
  loops: string[];
  depth: number;
}

/** Gives the tree, or nothing if the template has errors. All of them are added to `problems`. */
export function parseTemplate(
  source: Source,
  kind: TemplateKind,
  symbols: ReadonlyMap<string, SymbolRow>,
  problems: Problem[],
): Template | undefined {
  const parser = new Parser(source, kind, symbols);
  let template: Template | undefined;
  try {
    template = parser.parse();
  } catch (thrown) {
    if (!(thrown instanceof ProblemError)) throw thrown;
    parser.errors.push(thrown.problem);
  }
  problems.push(...parser.errors);
  return parser.errors.length === 0 ? template : undefined;
}

class Parser {
  readonly errors: Problem[] = [];
  readonly #source: Source;
  readonly #kind: TemplateKind;
  readonly #symbols: ReadonlyMap<string, SymbolRow>;
  readonly #scanner: MarkupScanner;
  readonly #needs = new Set<Need>();
  readonly #printed = new Set<string>();
  readonly #asked = new Set<string>();
  #at = 0;
  /** The template up to the end of the part that is being read. */
  #text = '';

  constructor(source: Source, kind: TemplateKind, symbols: ReadonlyMap<string, SymbolRow>) {
    this.#symbols = symbols;
    this.#source = source;
    this.#kind = kind;
    this.#scanner = new MarkupScanner(kind === 'page' ? 'html' : 'xml');
  }

  parse(): Template {
    const kind = this.#kind;
    const { text } = this.#source;
    const [first, second] = kind === 'page' ? [] : this.#dividers();
    const after = (divider: RegExpExecArray): number => divider.index + divider[0].length;
    const head = first ? this.#part(0, first.index, ['site']) : [];
    const body = this.#part(first ? after(first) : 0, second?.index ?? text.length, BODY_SUBJECTS[kind]);
    const tail = second ? this.#part(after(second), text.length, ['site']) : [];
    const charset = declaredCharset(text) ?? 'utf-8';
    return {
      kind,
      source: this.#source,
      head,
      body,
      tail,
      needs: this.#needs,
      printed: this.#printed,
      asked: this.#asked,
      dialect: kind === 'page' ? 'html' : 'xml',
      sevenBit: kind === 'feed' || !/^utf-?8$/i.test(charset),
    };
  }

  /** With a wrong count there are no parts, and the whole is read as a body to find its other errors. */
  #dividers(): RegExpExecArray[] {
    const dividers = [...this.#source.text.matchAll(DIVIDER)];
    if (dividers.length === 2) return dividers;
    this.#error(
      (dividers[2] ?? dividers[0])?.index ?? 0,
      'template/dividers',
      `needs exactly two lines that hold only ~, and has ${dividers.length}`,
      `put one before and one after the part that repeats for each ${this.#kind === 'feed' ? 'news item' : 'folder'}`,
    );
    return [];
  }

  #part(start: number, end: number, subjects: Subject[]): TemplateNode[] {
    this.#at = start;
    this.#text = this.#source.text.slice(0, end);
    return this.#nodes({ subjects, loops: [], depth: 0 });
  }

  /** Reads up to the brace that closes the current block, or to the end. */
  #nodes(context: Context): TemplateNode[] {
    const nodes: TemplateNode[] = [];
    let openBraces = 0;
    for (let from = this.#at; ; ) {
      NEXT_MARK.lastIndex = from;
      const match = NEXT_MARK.exec(this.#text);
      const isBrace = match?.[0].length === 1;
      if (isBrace) openBraces += match[0] === '{' ? 1 : -1;
      if (isBrace && (openBraces >= 0 || context.depth === 0)) {
        from = match.index + 1;
        continue;
      }
      const end = match?.index ?? this.#text.length;
      this.#addText(nodes, this.#text.slice(this.#at, end), this.#at);
      this.#at = end;
      if (!match || isBrace) return nodes;
      this.#symbol(nodes, context);
      from = this.#at;
    }
  }

  #addText(nodes: TemplateNode[], text: string, start: number): void {
    let offset = start;
    for (const segment of this.#scanner.read(text)) {
      nodes.push({ type: 'text', offset, ...segment });
      offset += segment.text.length;
    }
  }

  #symbol(nodes: TemplateNode[], context: Context): void {
    const offset = this.#at;
    SYMBOL.lastIndex = offset;
    const match = SYMBOL.exec(this.#text);
    if (!match) {
      this.#error(
        offset,
        'template/unclosed-symbol',
        'this @( is never closed',
        'add the ), or write @(at)( for the text @(',
      );
      this.#at += 2;
      return;
    }
    this.#at += match[0].length;
    const written = (match[1] ?? match[2] ?? '').trim();
    const [, question, asked] = /^(if|unless)(?:\s+(.*))?$/.exec(written) ?? [];
    const type = (question ?? 'print') as SymbolNode['type'];
    const name = question ? (asked ?? '') : written;
    const character = type === 'print' ? CHARACTERS.get(name) : undefined;
    const row = character ? undefined : this.#lookUp(name, type, offset, context);
    const { spot } = this.#scanner;
    if (character) this.#addText(nodes, character, offset);
    else if (type === 'print' && row?.kind !== 'loop') this.#scanner.passValue();

    const hasBlock = this.#text[this.#at] === '{';
    const needsBlock = type !== 'print' || row?.kind === 'loop';
    const takesBlock = needsBlock || row?.kind === 'names' || row?.kind === 'words';
    if (hasBlock && !takesBlock && (row || character)) {
      this.#error(
        offset,
        'template/unexpected-block',
        `@(${name}) takes no block`,
        'write @(lbrace) for a { that follows it',
      );
    } else if (!hasBlock && needsBlock) {
      this.#error(
        offset,
        'template/missing-block',
        `@(${written}) needs a block`,
        `write @(${written}){…}, with no space before the brace`,
      );
    }
    const block = hasBlock
      ? this.#block(
          written,
          offset,
          spot,
          innerContext(context, name, type === 'print' ? row : undefined, !row && !character),
        )
      : [];
    if (!row) return;
    if (type === 'print') this.#notePrinting(name, row, offset, spot);
    else this.#asked.add(name);
    // Asking whether there is a base URL does not need one.
    if (row.needs && (type === 'print' || row.needs !== 'baseUrl')) this.#needs.add(row.needs);
    nodes.push({ type, name, row, offset, spot, block });
  }

  #lookUp(
    name: string,
    type: SymbolNode['type'],
    offset: number,
    { subjects, loops }: Context,
  ): SymbolRow | undefined {
    const row = this.#symbols.get(name);
    if (!row) {
      const guess = name && nearest(name, [...this.#symbols.keys(), ...CHARACTERS.keys()]);
      const message = name ? `@(${name}) is not a symbol` : 'the name of a symbol is missing';
      this.#error(
        offset,
        'template/unknown-symbol',
        message,
        guess ? `did you mean @(${guess})?` : 'write @(at)( for the text @(',
      );
    } else if (!subjects.includes(row.about)) {
      this.#error(
        offset,
        'template/misplaced-symbol',
        `@(${name}) has no value here`,
        `it belongs ${WHERE[row.about]}`,
      );
    } else if (type === 'print' && loops.includes(name)) {
      this.#error(
        offset,
        'template/nested-loop',
        `@(${name}) cannot stand inside another @(${name}){…}`,
        'close the outer block first',
      );
    }
    return row;
  }

  #notePrinting(name: string, { kind }: SymbolRow, offset: number, spot: Spot): void {
    this.#printed.add(name);
    const refused = kind === 'word' || kind === 'words' || kind === 'loop' ? undefined : refusal(spot);
    if (refused)
      this.#error(
        offset,
        'template/unsafe-place',
        `@(${name}) cannot be printed safely ${refused.where}`,
        refused.hint,
      );
  }

  #block(written: string, offset: number, before: Spot, context: Context): TemplateNode[] {
    if (context.depth > LIMITS.templateNesting) {
      const message = `blocks are nested deeper than the limit of ${LIMITS.templateNesting}`;
      throw new ProblemError({ code: 'template/too-deep', message, ...this.#source.placeAt(offset) });
    }
    this.#at++;
    const errorsBefore = this.errors.length;
    const nodes = this.#nodes(context);
    if (this.#text[this.#at] !== '}') {
      this.#error(
        offset,
        'template/unclosed-block',
        `the block of @(${written}) is never closed`,
        'add a }, or write @(lbrace) for a lone { inside it',
      );
      return nodes;
    }
    this.#at++;
    if (this.errors.length === errorsBefore && !isSameKindOfSpot(before, this.#scanner.spot)) {
      this.#error(
        offset,
        'template/unbalanced-block',
        `the block of @(${written}) ends in another kind of place than it starts in, so what follows cannot be escaped`,
        'close each tag, quote, comment and script in the block that opens it',
      );
    }
    return nodes;
  }

  #error(offset: number, code: string, message: string, hint: string): void {
    const place = this.#source.placeAt(offset);
    if (this.errors.length === MOST_ERRORS) {
      throw new ProblemError({
        code: 'template/too-many-errors',
        message: `was not read past its first ${MOST_ERRORS} errors`,
        ...place,
      });
    }
    this.errors.push({ severity: 'error', code, message, hint, ...place });
  }
}

/** The block of an unknown symbol may be a misspelt loop's, so nothing in it counts as misplaced. */
function innerContext(
  { subjects, loops, depth }: Context,
  name: string,
  row: SymbolRow | undefined,
  isUnknown: boolean,
): Context {
  if (isUnknown) return { subjects: [...subjects, 'file', 'crumb'], loops, depth: depth + 1 };
  if (row?.kind !== 'loop') return { subjects, loops, depth: depth + 1 };
  return {
    subjects: row.opens ? [...subjects, row.opens] : subjects,
    loops: [...loops, name],
    depth: depth + 1,
  };
}
