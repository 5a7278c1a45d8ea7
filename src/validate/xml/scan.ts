import { SaxesParser, type SaxesTagNS } from 'saxes';
import { LIMITS } from '../../limits.ts';
import { error, type Finding, type Range } from '../finding.ts';
import type { Attribute, XmlElement } from './element.ts';
import { explainSyntaxError } from './syntax-error.ts';

/** Bounds memory: a file of the largest size could otherwise hold ten times as many. */
const MAX_NODES = 1_500_000;
const LONG_TEXT = 1 << 16;
const NONE: readonly never[] = [];

/** A change that leaves the elements and their text as they are, but spares fast-xml-parser. */
export interface Edit extends Range {
  insert: string;
}

export interface Scan {
  /** In document order, as yet without children or text. */
  elements: XmlElement[];
  edits: Edit[];
  doctype?: { text: string; offset: number };
}

class Refusal extends Error {
  readonly finding: Finding;

  constructor(finding: Finding) {
    super(finding.message);
    this.finding = finding;
  }
}

/** Judges well-formedness and places every element. Stops at the first fault, as XML demands. */
export function scanXml(text: string): Scan | Finding {
  const scan: Scan = { elements: [], edits: [] };
  const open: XmlElement[] = [];
  const parser = new SaxesParser({
    xmlns: true,
    position: false,
    defaultXMLVersion: '1.0',
    forceXMLVersion: true,
  });
  let lastClosed: XmlElement | undefined;
  let markupEnd = /^\ufeff?<\?xml\s[^>]*>/.exec(text)?.[0].length ?? 0;
  let nodes = 0;

  const endMarkup = (weight = 1): void => {
    if (parser.position - markupEnd > LONG_TEXT) breakText(text, markupEnd, scan.edits);
    markupEnd = parser.position;
    nodes += weight;
    if (nodes <= MAX_NODES) return;
    const message = `the document has more than ${MAX_NODES} elements, attributes and other nodes`;
    throw new Refusal({ ...error('xml/too-large', message, 'split it'), offset: markupEnd - 1 });
  };
  // fast-xml-parser would read a DTD's entities, and takes a quote in an instruction for an attribute's.
  const dropMarkup = (): number => {
    const start = text.indexOf('<', markupEnd);
    endMarkup();
    scan.edits.push({ start, end: parser.position, insert: '' });
    return start;
  };

  parser.on('opentag', (tag) => {
    const element = placeElement(tag, text, parser.position);
    if (open.push(element) > LIMITS.xmlNesting) {
      const message = `elements are nested more than ${LIMITS.xmlNesting} deep`;
      throw new Refusal({ ...error('xml/too-deep', message, 'close each element'), offset: element.offset });
    }
    scan.elements.push(element);
    endMarkup(1 + element.attributes.length);
  });
  parser.on('closetag', (tag) => {
    lastClosed = open.pop();
    if (lastClosed && !tag.isSelfClosing) lastClosed.contentEnd = text.lastIndexOf('<', parser.position - 1);
    endMarkup(0);
  });
  parser.on('cdata', () => endMarkup());
  parser.on('comment', () => endMarkup());
  parser.on('processinginstruction', dropMarkup);
  parser.on('doctype', (doctype) => {
    scan.doctype = { text: doctype, offset: dropMarkup() };
  });

  try {
    parser.write(text).close();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.finding;
    if (!(thrown instanceof Error)) throw thrown;
    const offset = Math.max(0, Math.min(parser.position, text.length) - 1);
    const state = { offset, markupEnd, lastClosed, innermost: open.at(-1), doctype: scan.doctype?.text };
    return explainSyntaxError(text, thrown.message, state);
  }
  return scan;
}

/** fast-xml-parser spends 32 bytes on each character of a run of text, so empty sections break it up. */
function breakText(text: string, start: number, edits: Edit[]): void {
  const end = text.indexOf('<', start);
  for (let from = start; from + LONG_TEXT < end; from += LONG_TEXT) {
    const unfinished = /(?:&[#\w]*|\r)$/.exec(text.slice(from, from + LONG_TEXT))?.[0] ?? '';
    const cut = from + LONG_TEXT - unfinished.length;
    edits.push({ start: cut, end: cut, insert: '<![CDATA[]]>' });
  }
}

function placeElement(tag: SaxesTagNS, text: string, tagEnd: number): XmlElement {
  const offset = text.lastIndexOf('<', tagEnd - 1);
  const isBare = tagEnd - offset === tag.name.length + 2;
  const attributes: readonly Attribute[] = isBare ? NONE : Object.values(tag.attributes);
  const { name, local, uri } = tag;
  return {
    name,
    local,
    uri,
    attributes,
    children: NONE,
    text: '',
    offset,
    contentStart: tagEnd,
    contentEnd: tagEnd,
  };
}
