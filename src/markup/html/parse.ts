import { scanHtml } from '../../text/scan-html.ts';
import { words } from '../../text/words.ts';
import { type Element, element, isHeading, type Node, text, VOID_ELEMENTS } from './tree.ts';

/** Deeper tags are left out; their text is kept. */
const MAX_DEPTH = 128;

const BLOCKS = words(`blockquote dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre
  summary table ul`);

/** The elements that mean something only directly inside another. */
const PARENTS: Record<string, string[]> = {
  li: ['ul', 'ol'],
  dt: ['dl'],
  dd: ['dl'],
  caption: ['table'],
  thead: ['table'],
  tbody: ['table'],
  tfoot: ['table'],
  tr: ['tbody', 'thead', 'tfoot'],
  td: ['tr'],
  th: ['tr'],
  summary: ['details'],
  figcaption: ['figure'],
  rt: ['ruby'],
  rp: ['ruby'],
  source: ['picture'],
};

/** What is put between an element that cannot hold text and content that strays into it. */
const IMPLIED_CHILD: Record<string, string> = {
  table: 'tbody',
  thead: 'tr',
  tbody: 'tr',
  tfoot: 'tr',
  tr: 'td',
};

const RAW_TEXT_TAG = /<(\/?)(iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)(?=[\s/>])/gi;

/**
 * A tree of the `known` tags of some HTML, not yet safe to show. Written out, it nests as a browser would nest
 * it, so no tag is left over to close an element of the page around it. The trees of parse5 and htmlparser2 do
 * not promise that, and take quadratic time for deep nesting.
 */
export function parseHtml(html: string, known: ReadonlySet<string>): Node[] {
  const tree = new TreeBuilder();
  scanHtml(escapeUnclosedRawText(html), {
    open: (name, attributes) => known.has(name) && tree.open(element(name, toProperties(attributes))),
    close: (name) => known.has(name) && tree.close(name),
    text: (value) => tree.text(value),
  });
  return tree.root.children;
}

/** Prose that mentions `<title>` would otherwise lose everything after it. */
function escapeUnclosedRawText(html: string): string {
  const lastEnd = new Map<string, number>();
  for (const { 1: slash, 2: name = '', index } of html.matchAll(RAW_TEXT_TAG)) {
    if (slash) lastEnd.set(name.toLowerCase(), index);
  }
  lastEnd.delete('plaintext');
  return html.replace(RAW_TEXT_TAG, (tag, _slash, name: string, index: number) =>
    index > (lastEnd.get(name.toLowerCase()) ?? -1) ? `&lt;${tag.slice(1)}` : tag,
  );
}

/** The sanitiser compares letter for letter, where a browser ignores white space and a scheme's case. */
function toProperties(attributes: Map<string, string>): Element['properties'] {
  const properties: Element['properties'] = {};
  for (const [name, value] of attributes) {
    const isUrl = name === 'href' || name === 'src' || name === 'cite';
    properties[name] = isUrl ? value.trim().replace(/^[a-z-]+:/i, (scheme) => scheme.toLowerCase()) : value;
  }
  return properties;
}

class TreeBuilder {
  readonly root = element('');
  readonly #open: Element[] = [this.root];

  open(child: Element): void {
    const name = child.tagName;
    // The content of a script or style must stay inside it, to be removed with it.
    if (this.#open.length > MAX_DEPTH && !/^(script|style)$/.test(name)) return;
    if (BLOCKS.has(name)) this.close('p');
    if (name === 'a') this.close('a');
    if (isHeading(name)) this.close(name);
    const parents = PARENTS[name];
    if (!parents) this.#enterCell();
    else if (!this.#enter(parents)) return;
    this.#add(child);
  }

  close(name: string): void {
    const matches = isHeading(name) ? isHeading : (open: string) => open === name;
    // What was opened outside a table cannot be closed from within it.
    const index = this.#open.findLastIndex((open) => matches(open.tagName) || open.tagName === 'table');
    if (matches(this.#open[index]?.tagName ?? '')) this.#open.length = index;
  }

  text(value: string): void {
    if (/[^ \t\n\r\f]/.test(value)) this.#enterCell();
    const { children } = this.#current;
    const last = children.at(-1);
    if (last?.type === 'text') last.value += value;
    else children.push(text(value));
  }

  get #current(): Element {
    return this.#open.at(-1) ?? this.root;
  }

  #add(child: Element): void {
    this.#current.children.push(child);
    if (!VOID_ELEMENTS.has(child.tagName)) this.#open.push(child);
  }

  /** Makes one of `parents` the current element, if one is open or can be implied. */
  #enter(parents: string[]): boolean {
    const [usual = ''] = parents;
    const inTable = usual in IMPLIED_CHILD;
    const index = this.#open.findLastIndex(
      ({ tagName }) => parents.includes(tagName) || (inTable && tagName === 'table'),
    );
    if (index > 0) this.#open.length = index + 1;
    else if (usual !== 'ul' && usual !== 'dl') return false;
    if (!parents.includes(this.#current.tagName)) this.open(element(usual));
    return parents.includes(this.#current.tagName);
  }

  #enterCell(): void {
    for (let name = IMPLIED_CHILD[this.#current.tagName]; name; name = IMPLIED_CHILD[name]) {
      this.#add(element(name));
    }
  }
}
