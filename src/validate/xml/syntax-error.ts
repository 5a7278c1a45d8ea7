import { error, type Finding, quote } from '../finding.ts';
import type { XmlElement } from './element.ts';

/** Where the parser stood when it gave up. */
export interface ParserState {
  offset: number;
  /** The end of the last whole tag, comment or section. */
  markupEnd: number;
  innermost: XmlElement | undefined;
  lastClosed: XmlElement | undefined;
  doctype: string | undefined;
}

const SECTION_OR_BAD_AMPERSAND = /<!\[CDATA\[|<!--|<[!?]|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/;

const HINTS: [reason: string, hint: string][] = [
  ['declaration must', 'remove everything before <?xml, even a blank line'],
  ['unbound namespace prefix', 'declare it on the root element, as xmlns:PREFIX="URL"'],
  ['"]]>"', 'write it as ]]&gt;'],
  ['tag name', 'write a < that is text as &lt;'],
  ['unquoted', 'put the value in quotes'],
  ['malformed comment', 'a comment may not hold --'],
];

/** Turns the parser's complaint into one that points at the cause, which may lie well before it. */
export function explainSyntaxError(text: string, reason: string, state: ParserState): Finding {
  const { offset, markupEnd, innermost, lastClosed } = state;
  const atEnd = /^(unclosed tag|unexpected end|document must contain)/.test(reason);
  const suspect = SECTION_OR_BAD_AMPERSAND.exec(text.slice(markupEnd, offset + 1));
  if (suspect?.[0] === '&') return explainAmpersand(text, markupEnd + suspect.index, state.doctype);
  if (suspect && atEnd) return malformed(markupEnd + suspect.index, `${suspect[0]} is never closed`);
  if (innermost && atEnd) {
    return malformed(innermost.offset, `<${innermost.name}> is never closed`, `add </${innermost.name}>`);
  }
  if (lastClosed && reason.startsWith('unexpected close tag')) {
    const { name, contentEnd } = lastClosed;
    const found = text.slice(contentEnd, offset + 1);
    return malformed(contentEnd, `${found} comes while <${name}> is open`, `close it first with </${name}>`);
  }
  if (reason.startsWith('malformed character entity')) {
    const start = text.lastIndexOf('&', offset);
    return malformed(start, `XML forbids the character ${quote(text.slice(start, offset + 1))}`, 'remove it');
  }
  if (reason === 'disallowed character.') {
    if (text[offset] === '<') return malformed(offset, 'an attribute holds <', 'write &lt;, or add a quote');
    const hex = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, '0');
    return malformed(offset, `XML forbids the character U+${hex}`, 'remove it');
  }
  const isStrayText = reason.startsWith('text data outside');
  const start = isStrayText ? markupEnd + Math.max(0, text.slice(markupEnd).search(/[^ \t\r\n]/)) : offset;
  const hint = HINTS.find(([part]) => reason.includes(part))?.[1];
  return malformed(start, reason.replace(/\.$/, ''), hint);
}

function explainAmpersand(text: string, offset: number, doctype = ''): Finding {
  const name = /^&([\p{L}_][\p{L}\d_.:-]*);/u.exec(text.slice(offset, offset + 100))?.[1];
  if (name === undefined) return malformed(offset, '& starts no reference', 'write it as &amp;');
  const isCustom = doctype.includes('<!ENTITY') && doctype.includes(name);
  const fault = isCustom
    ? error('xml/entity', `the custom entity &${name}; is never expanded`, 'write its text in its place')
    : error('xml/entity', `XML has no entity &${name};`, 'write the character, or its number as in &#160;');
  return { ...fault, offset };
}

function malformed(offset: number, reason: string, hint?: string): Finding {
  return { ...error('xml/malformed', `not well-formed XML: ${reason}`, hint), offset };
}
