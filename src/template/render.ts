import { decodeHTMLAttribute } from 'entities/decode';
import type { Place } from '../problems/problem.ts';
import { escapeAttribute } from '../text/escape.ts';
import { linkToHome, linkToHomes } from './addresses.ts';
import { checkOutput, checkRepeats } from './bounds.ts';
import { isoDay, isoTime, rfc822 } from './dates.ts';
import { escaperFor, keepsHtml, type ValueKind } from './escaping.ts';
import type { Spot } from './markup.ts';
import type { Scope } from './scope.ts';
import { dropForbidden, findForbidden, mendXmlText, toSevenBit } from './seven-bit.ts';
import type { SymbolRow } from './symbols/row.ts';
import type { SymbolNode, Template, TemplateNode, TextNode } from './tree.ts';

/** Appends to `scope.out`. */
export type Printer = (scope: Scope) => void;

/** Is told of each node just before it prints. */
export type Tracer = (node: TemplateNode, scope: Scope) => void;

/** A symbol, with all the text since the last one. */
interface Step {
  before: string;
  print: Printer;
  offset: number;
}

/** A copy in one piece. V8 keeps a sum of strings as a tree, and would walk it again for every page and row. */
const flat = (text: string): string => Buffer.from(text).toString();

const LINK_ATTRIBUTES = new Set(['href', 'src']);
// We write UTF-8 whatever the template was saved as.
const WIDE_ENCODING = /(encoding\s*=\s*["'])(?:utf-?(?:16|32)|ucs-?[24]|unicode)[\w-]*/i;

/** Turns a tree into a function, so that all that depends on the place is worked out once. */
export function compile(template: Template, nodes: TemplateNode[], tracer?: Tracer): Printer {
  return new Compiler(template, tracer).sequence(nodes, template.kind === 'page');
}

/** A template's own text as it is written out. */
export function printedText({ dialect, sevenBit }: Template, { text, spot }: TextNode): string {
  let mended = dialect === 'xml' ? mendXmlText(text, spot) : text;
  if (spot.zone === 'declaration') mended = mended.replace(WIDE_ENCODING, '$1UTF-8');
  return sevenBit ? toSevenBit(mended, spot) : mended;
}

class Compiler {
  readonly #template: Template;
  readonly #tracer: Tracer | undefined;

  constructor(template: Template, tracer: Tracer | undefined) {
    this.#template = template;
    this.#tracer = tracer;
  }

  sequence(nodes: TemplateNode[], findLinks: boolean): Printer {
    const steps: Step[] = [];
    let text = '';
    for (let index = 0; index < nodes.length; index++) {
      const link = findLinks ? authoredLink(nodes, index) : [];
      const node = nodes[index] as TemplateNode;
      const part = link.length > 0 ? this.#link(link) : this.#traced(node, findLinks);
      index += Math.max(0, link.length - 1);
      if (typeof part === 'string') text += part;
      else {
        steps.push({ before: flat(text), print: part, offset: node.offset });
        text = '';
      }
    }
    const after = flat(text);
    const lastOffset = nodes.at(-1)?.offset ?? 0;
    const { source } = this.#template;
    return (scope) => {
      for (let index = 0; index < steps.length; index++) {
        const { before, print, offset } = steps[index] as Step;
        scope.out += before;
        print(scope);
        checkOutput(scope, source, offset);
      }
      scope.out += after;
      checkOutput(scope, source, lastOffset);
    };
  }

  #traced(node: TemplateNode, findLinks: boolean): string | Printer {
    const step = node.type === 'text' ? printedText(this.#template, node) : this.#symbol(node, findLinks);
    const tracer = this.#tracer;
    if (!tracer) return step;
    return (scope) => {
      tracer(node, scope);
      if (typeof step === 'string') scope.out += step;
      else step(scope);
    };
  }

  #link(nodes: TemplateNode[]): Printer {
    const print = this.sequence(nodes, false);
    const first = nodes[0] as TemplateNode;
    const fromBaseUrl = first.type === 'print' && first.name === 'baseurl';
    return (scope) => {
      const printed = scope.capture(print);
      const written = decodeHTMLAttribute(printed);
      const url = linkToHome(written, scope.page.folder, scope.view);
      scope.listener.link?.(url, first.offset, scope.page.folder, fromBaseUrl);
      scope.out += url === written ? printed : escapeAttribute(url);
    };
  }

  #symbol(node: SymbolNode, findLinks: boolean): Printer {
    const { row, spot, type } = node;
    const block = this.sequence(node.block, findLinks);
    if (type !== 'print') {
      const test = row.test ?? printsSomething(row, spot);
      const wanted = type === 'if';
      return (scope) => {
        if (test(scope) === wanted) block(scope);
      };
    }
    switch (row.kind) {
      case 'loop':
        return (scope) => row.each(scope, block);
      case 'names':
      case 'words': {
        const write = this.#writer(node, row.kind === 'names' ? 'text' : 'word');
        return (scope) => {
          const values = row.get(scope);
          const { repeats } = scope;
          scope.repeats *= values.length;
          checkRepeats(scope, this.#template.source, node.offset);
          for (const value of values) {
            write(scope, value);
            block(scope);
          }
          scope.repeats = repeats;
        };
      }
      case 'date': {
        // Neither spelling has a character that needs escaping in a quoted place.
        const write = this.#writer(node, spot.meaning === 'text' ? 'word' : 'text');
        if (spot.meaning === 'date') return (scope) => write(scope, rfc822(row.get(scope)));
        return (scope) => write(scope, (row.dayOnly?.(scope) ? isoDay : isoTime)(row.get(scope)));
      }
      case 'html':
        return this.#prose(node, row.get);
      default: {
        const write = this.#writer(node, row.kind);
        return (scope) => write(scope, row.get(scope, spot));
      }
    }
  }

  #prose(node: SymbolNode, get: Extract<SymbolRow, { kind: 'html' }>['get']): Printer {
    const write = this.#writer(node, 'html');
    const isLive = this.#template.dialect === 'html' && keepsHtml(node.spot, 'html');
    return (scope) => {
      const prose = get(scope);
      if (!prose) return;
      const { view, page, listener } = scope;
      if (isLive) listener.prose?.(prose, page.folder);
      write(scope, isLive && view.sourceUrl ? linkToHomes(prose.html, page.folder, view) : prose.html);
    };
  }

  #writer(node: SymbolNode, kind: ValueKind): (scope: Scope, value: string) => void {
    if (this.#template.dialect === 'html' || kind === 'word') {
      const escapeValue = escaperFor(kind, node.spot, this.#template);
      return (scope, value) => {
        scope.out += escapeValue(value);
      };
    }
    // Checked after spelling, since percent-encoding saves such a character and decoding HTML can make one.
    const escapeWide = escaperFor(kind, node.spot, { dialect: 'xml', sevenBit: false });
    const narrow = (wide: string): string => (this.#template.sevenBit ? toSevenBit(wide, node.spot) : wide);
    return (scope, value) => {
      const wide = escapeWide(value);
      const forbidden = findForbidden(wide);
      if (forbidden >= 0) {
        const place = originOf(node, scope) ?? this.#template.source.placeAt(node.offset);
        scope.listener.problem(forbiddenCharacter(wide.charCodeAt(forbidden), place));
      }
      scope.out += forbidden < 0 ? narrow(wide) : dropForbidden(narrow(escapeWide(dropForbidden(value))));
    };
  }
}

/** The sidecar that a symbol's value is from, if any. */
export function originOf({ row }: SymbolNode, scope: Scope): Place | undefined {
  const file = row.kind === 'html' ? row.get(scope)?.file : undefined;
  return file === undefined ? row.origin?.(scope) : { file };
}

export function forbiddenCharacter(code: number, place: Place) {
  return {
    severity: 'warning',
    code: 'text/forbidden-character',
    message: `U+${code.toString(16).toUpperCase().padStart(4, '0')} is not allowed in XML, and was left out`,
    hint: 'delete the character',
    ...place,
  } as const;
}

function printsSomething(row: SymbolRow, spot: Spot): (scope: Scope) => boolean {
  switch (row.kind) {
    case 'html':
      return (scope) => /\S/.test(row.get(scope)?.html ?? '');
    case 'names':
    case 'words':
      return (scope) => row.get(scope).length > 0;
    case 'date':
    case 'loop':
      return () => true;
    default:
      return (scope) => /\S/.test(row.get(scope, spot));
  }
}

/** The nodes from `start` that make up an `href` or `src`, unless it is just one of our own URLs. */
function authoredLink(nodes: TemplateNode[], start: number): TemplateNode[] {
  const first = nodes[start] as TemplateNode;
  const { zone, name, valueId, atStart } = first.spot;
  if (zone !== 'attribute' || !LINK_ATTRIBUTES.has(name) || !atStart) return [];
  let end = start + 1;
  while (nodes[end]?.spot.valueId === valueId) end++;
  // A block may hold only a part of the value.
  const isWhole = nodes[start - 1]?.spot.zone === 'tag';
  const isOurs = end === start + 1 && first.type === 'print' && first.row.kind === 'url';
  return isWhole && !isOurs ? nodes.slice(start, end) : [];
}
