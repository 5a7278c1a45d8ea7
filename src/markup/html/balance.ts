import { words } from '../../text/words.ts';
import { type Element, element, isHeading, VOID_ELEMENTS } from './tree.ts';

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

/**
 * Builds a tree from tags in any order. Written out, it nests as a browser would nest it, so none of its
 * tags is left over to close an element of the page around it.
 */
export class Balancer {
  readonly root = element('');
  readonly #open: Element[] = [this.root];

  open(child: Element): void {
    const { name } = child;
    if (this.#open.length > MAX_DEPTH) return;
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
    const index = this.#open.findLastIndex((open) => matches(open.name) || open.name === 'table');
    if (matches(this.#open[index]?.name ?? '')) this.#open.length = index;
  }

  text(text: string): void {
    if (/[^ \t\n\r\f]/.test(text)) this.#enterCell();
    const { children } = this.#current;
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + text;
    else children.push(text);
  }

  get #current(): Element {
    return this.#open.at(-1) ?? this.root;
  }

  #add(child: Element): void {
    this.#current.children.push(child);
    if (!VOID_ELEMENTS.has(child.name)) this.#open.push(child);
  }

  /** Makes one of `parents` the current element, if one is open or can be implied. */
  #enter(parents: string[]): boolean {
    const [usual = ''] = parents;
    const inTable = usual in IMPLIED_CHILD;
    const index = this.#open.findLastIndex(
      ({ name }) => parents.includes(name) || (inTable && name === 'table'),
    );
    if (index > 0) this.#open.length = index + 1;
    else if (usual !== 'ul' && usual !== 'dl') return false;
    if (!parents.includes(this.#current.name)) this.open(element(usual));
    return parents.includes(this.#current.name);
  }

  #enterCell(): void {
    for (let name = IMPLIED_CHILD[this.#current.name]; name; name = IMPLIED_CHILD[name]) {
      this.#add(element(name));
    }
  }
}
