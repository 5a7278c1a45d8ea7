import { XMLParser } from 'fast-xml-parser';
import { LIMITS } from '../../limits.ts';
import type { Finding, Range } from '../finding.ts';
import type { XmlElement } from './element.ts';
import { type Scan, scanXml } from './scan.ts';

export interface XmlDocument {
  text: string;
  root: XmlElement;
  doctype: Scan['doctype'];
}

/** A node of fast-xml-parser's ordered tree. */
interface ParsedNode {
  element?: ParsedNode[];
  '#text'?: string;
  '#cdata'?: [{ '#text': string }];
}

const PREDEFINED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/**
 * Reads a document, or finds why it is not XML. saxes judges it and gives each element its place and
 * its names; fast-xml-parser then reads how the elements nest and what they hold.
 */
export function readXml(text: string): XmlDocument | Finding {
  const scan = scanXml(text);
  if ('code' in scan) return scan;
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreDeclaration: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    cdataPropName: '#cdata',
    jPath: false,
    maxNestedTags: LIMITS.xmlNesting,
    // One key for all is quicker, and the parser would refuse a name such as <constructor>.
    transformTagName: (name) => (name.endsWith('/') ? 'element/' : 'element'),
  });
  const nodes: ParsedNode[] = parser.parse(without(text, scan.instructions));
  const [root] = assemble(nodes, scan.elements.values()).children;
  if (!root) throw new Error('fast-xml-parser found no root in well-formed XML');
  return { text, root, doctype: scan.doctype };
}

/** Both parsers meet the elements in document order, which is what pairs them. */
function assemble(nodes: ParsedNode[], placed: Iterator<XmlElement, undefined>) {
  const children: XmlElement[] = [];
  let text = '';
  for (const node of nodes) {
    if (node.element) {
      const element = placed.next().value;
      if (!element) throw new Error('fast-xml-parser and saxes disagree on the elements');
      const content = assemble(node.element, placed);
      element.text = content.text;
      if (content.children.length > 0) element.children = content.children;
      children.push(element);
    } else {
      text += node['#cdata']?.[0]['#text'] ?? resolveReferences(node['#text'] ?? '');
    }
  }
  return { children, text };
}

/** Only XML's own references are left in a text that saxes accepted. */
function resolveReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#?)(\w+);/g, (_, isNumber: string, name: string) =>
    isNumber ? String.fromCodePoint(Number(`0${name}`)) : (PREDEFINED[name] ?? ''),
  );
}

/** fast-xml-parser would read a DTD's entities, and takes a quote in an instruction for an attribute's. */
function without(text: string, ranges: Range[]): string {
  const kept = ranges.map(({ start }, index) => text.slice(ranges[index - 1]?.end ?? 0, start));
  return kept.join('') + text.slice(ranges.at(-1)?.end ?? 0);
}
