import { SaxesParser, type SaxesTagNS } from 'saxes';
import { LIMITS } from '../../limits.ts';
import { error, type Finding, type Range } from '../finding.ts';
import type { Attribute, XmlElement } from './element.ts';
import { explainSyntaxError } from './syntax-error.ts';

// Both bound memory. fast-xml-parser spends 32 bytes on each character of the text that it is gathering.
const MAX_NODES = 1_250_000;
const MAX_RUN = 10_000_000;
const ATTRIBUTES_PER_NODE = 4;
const CHUNK = 1 << 20;
const NONE: readonly never[] = [];

export interface Scan {
  /** In document order, as yet without children or text. */
  elements: XmlElement[];
  /** The document type declaration and the processing instructions. */
  instructions: Range[];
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
  const scan: Scan = { elements: [], instructions: [] };
  const open: XmlElement[] = [];
  const parser = new SaxesParser({
    xmlns: true,
    position: false,
    defaultXMLVersion: '1.0',
    forceXMLVersion: true,
  });
  let lastClosed: XmlElement | undefined;
  let markupEnd = /^\ufeff?<\?xml\s[^>]*>/.exec(text)?.[0].length ?? 0;
  let tagEnd = 0;
  let nodes = 0;

  const endMarkup = (weight: number): void => {
    markupEnd = parser.position;
    nodes += weight;
    if (nodes > MAX_NODES) refuseSize('the document has too many elements', markupEnd - 1);
  };
  const limitRun = (position: number): void => {
    if (position - tagEnd > MAX_RUN)
      refuseSize('a text or tag has over 10,000,000 characters', tagEnd, { start: tagEnd, end: position });
  };
  const endTag = (weight: number): void => {
    limitRun(parser.position);
    endMarkup(weight);
    tagEnd = markupEnd;
  };
  const endInstruction = (): number => {
    const start = text.indexOf('<', markupEnd);
    scan.instructions.push({ start, end: parser.position });
    endMarkup(1);
    return start;
  };

  parser.on('opentag', (tag) => {
    const element = placeElement(tag, text, parser.position);
    if (open.push(element) > LIMITS.xmlNesting) {
      const message = `elements are nested more than ${LIMITS.xmlNesting} deep`;
      throw new Refusal({ ...error('xml/too-deep', message, 'close each element'), offset: element.offset });
    }
    scan.elements.push(element);
    endTag(1 + element.attributes.length / ATTRIBUTES_PER_NODE);
  });
  parser.on('closetag', (tag) => {
    lastClosed = open.pop();
    if (lastClosed && !tag.isSelfClosing) lastClosed.contentEnd = text.lastIndexOf('<', parser.position - 1);
    endTag(0);
  });
  parser.on('cdata', () => endMarkup(1));
  parser.on('comment', () => {
    endMarkup(0);
    // saxes reports a comment just before its `>`.
    markupEnd++;
  });
  parser.on('processinginstruction', endInstruction);
  parser.on('doctype', (doctype) => {
    scan.doctype = { text: doctype, offset: endInstruction() };
  });

  try {
    for (let start = 0; start < text.length; start += CHUNK) {
      limitRun(start);
      parser.write(text.slice(start, start + CHUNK));
    }
    parser.close();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.finding;
    if (!(thrown instanceof Error)) throw thrown;
    const offset = Math.max(0, Math.min(parser.position, text.length) - 1);
    const state = { offset, markupEnd, lastClosed, innermost: open.at(-1), doctype: scan.doctype?.text };
    return explainSyntaxError(text, thrown.message, state);
  }
  return scan;
}

function refuseSize(message: string, offset: number, value?: Range): never {
  throw new Refusal({ ...error('xml/too-large', message, 'split it'), offset, ...(value && { value }) });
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
