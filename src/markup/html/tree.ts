import { escapeAttribute, escapeText } from '../../text/escape.ts';
import { words } from '../../text/words.ts';

// The part of hast, the tree format of the sanitiser, that we use. Properties have their attributes' names.

export interface Element {
  type: 'element';
  tagName: string;
  properties: Record<string, string>;
  children: Node[];
}

export interface Text {
  type: 'text';
  value: string;
  /** Written in place of the text: the same with colours, or typeset. Only set after sanitising. */
  html?: string;
}

export type Node = Element | Text;

export const VOID_ELEMENTS = words('br hr img input source wbr');

export function element(
  tagName: string,
  properties: Element['properties'] = {},
  ...children: Node[]
): Element {
  return { type: 'element', tagName, properties, children };
}

export function text(value: string): Text {
  return { type: 'text', value };
}

export function isElement(node: Node | undefined, tagName: string): node is Element {
  return node?.type === 'element' && node.tagName === tagName;
}

export function isHeading(tagName: string): boolean {
  return /^h[1-6]$/.test(tagName);
}

/** Every element below `parent`, in the order of the document. */
export function descendants(parent: Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (child.type === 'text') continue;
    found.push(child);
    descendants(child, found);
  }
  return found;
}

export function textOf(node: Node): string {
  return node.type === 'text' ? node.value : node.children.map(textOf).join('');
}

export function innerHtml(parent: Element): string {
  return writeChildren(parent, []).join('');
}

function writeChildren({ children }: Element, pieces: string[]): string[] {
  for (const node of children) {
    if (node.type === 'text') {
      pieces.push(node.html ?? escapeText(node.value));
      continue;
    }
    let start = `<${node.tagName}`;
    for (const name in node.properties) start += ` ${name}="${escapeAttribute(node.properties[name] ?? '')}"`;
    pieces.push(`${start}>`);
    if (!VOID_ELEMENTS.has(node.tagName)) writeChildren(node, pieces).push(`</${node.tagName}>`);
  }
  return pieces;
}
