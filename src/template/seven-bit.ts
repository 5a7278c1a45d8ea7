import { decodeHTMLStrict } from 'entities/decode';
import { cleanUrl } from '../text/url.ts';
import { MarkupScanner, type Spot } from './markup.ts';

const BEYOND_ASCII = /\P{ASCII}/gu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/gu;
const XML_ENTITIES = new Set(['&amp;', '&lt;', '&gt;', '&quot;', '&apos;']);

const numericReference = (character: string): string => `&#${character.codePointAt(0)};`;

export const numericReferences = (text: string): string => text.replace(/./gsu, numericReference);

export const scriptEscapes = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const styleEscapes = (text: string): string =>
  Array.from(text, (character) => `\\${character.codePointAt(0)?.toString(16).padStart(6, '0')} `).join('');

/** Text that is already escaped for `spot`, with nothing above 0x7F. */
export function toSevenBit(text: string, spot: Spot): string {
  if (!/\P{ASCII}/u.test(text)) return text;
  if (spot.zone === 'cdata')
    return text.replace(/\P{ASCII}+/gu, (run) => `]]>${numericReferences(run)}<![CDATA[`);
  if (spot.zone !== 'raw') return text.replace(BEYOND_ASCII, numericReference);
  return text.replace(BEYOND_ASCII, spot.name === 'script' ? scriptEscapes : styleEscapes);
}

/** The same for a whole piece of HTML, which may have scripts and styles of its own. */
export function htmlToSevenBit(html: string): string {
  if (!/\P{ASCII}/u.test(html)) return html;
  return new MarkupScanner('html')
    .read(html)
    .map(({ text, spot }) => toSevenBit(text, spot))
    .join('');
}

/** The index of the first character that XML forbids, or -1. */
export function findForbidden(text: string): number {
  return text.search(FORBIDDEN_IN_XML);
}

export function dropForbidden(text: string): string {
  return text.replace(FORBIDDEN_IN_XML, '');
}

/** A piece of an XML template, with HTML's entities numeric and the letters of a URL encoded. */
export function mendXmlText(text: string, spot: Spot): string {
  let mended = dropForbidden(text);
  if (spot.meaning === 'url' && /\P{ASCII}/u.test(mended)) {
    mended = mended.replace(/(?:https?:)?\/\/[^/?#\s]+|\P{ASCII}+/gu, cleanUrl);
  }
  if (spot.zone !== 'text' && spot.zone !== 'attribute') return mended;
  return mended.replace(/&[a-z][a-z\d]*;/gi, (entity) => {
    const characters = XML_ENTITIES.has(entity) ? entity : decodeHTMLStrict(entity);
    return characters === entity ? entity : numericReferences(characters);
  });
}
