import { escapeAttribute, escapeText } from '../../text/escape.ts';
import { words } from '../../text/words.ts';

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
}

/** A string is text. */
export type Node = Element | string;

export const VOID_ELEMENTS = words('br hr img input source wbr');

export function element(name: string, attributes: Element['attributes'] = {}, ...children: Node[]): Element {
  return { name, attributes, children };
}

export function isElement(node: Node | undefined, name: string): node is Element {
  return typeof node === 'object' && node.name === name;
}

export function isHeading(name: string): boolean {
  return /^h[1-6]$/.test(name);
}

/** Every element below `parent`, in the order of the document. */
export function descendants(parent: Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (typeof child === 'string') continue;
    found.push(child);
    descendants(child, found);
  }
  return found;
}

export function textOf(node: Node): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

export function innerHtml(parent: Element): string {
  return parent.children.map(outerHtml).join('');
}

function outerHtml(node: Node): string {
  if (typeof node === 'string') return escapeText(node);
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => ` ${name}="${escapeAttribute(value)}"`,
  );
  const start = `<${node.name}${attributes.join('')}>`;
  return VOID_ELEMENTS.has(node.name) ? start : `${start}${innerHtml(node)}</${node.name}>`;
}
