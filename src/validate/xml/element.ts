import type { Range } from '../finding.ts';

export interface Attribute {
  /** As written, with any prefix. */
  name: string;
  /** The namespace; empty for an attribute with no prefix. */
  uri: string;
  value: string;
}

export interface XmlElement {
  /** As written, with any prefix. */
  name: string;
  local: string;
  /** The namespace; empty if there is none. */
  uri: string;
  attributes: readonly Attribute[];
  children: readonly XmlElement[];
  /** The element's own text and CDATA, with references resolved. */
  text: string;
  /** Of the `<` of the start tag. */
  offset: number;
  contentStart: number;
  contentEnd: number;
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  return element.attributes.find((attribute) => attribute.name === name)?.value;
}

export function childrenNamed(parent: XmlElement, local: string, uri = parent.uri): XmlElement[] {
  return parent.children.filter((child) => child.local === local && child.uri === uri);
}

/** Where an attribute's value stands in the document, between its quotes. */
export function attributeRange(document: string, element: XmlElement, name: string): Range | undefined {
  const attribute = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  attribute.lastIndex = element.offset + 1 + element.name.length;
  for (let match = attribute.exec(document); match; match = attribute.exec(document)) {
    const end = attribute.lastIndex - 1;
    if (match[1] === name) return { start: end - (match[2] ?? match[3] ?? '').length, end };
  }
  return undefined;
}

const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;

/** Unlike `trim`, leaves the spaces that XML counts as text, such as U+00A0. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
