import { escapeAttribute, escapeText } from '../text/escape.ts';
import { htmlToText } from '../text/html.ts';
import { encodePath } from '../text/url.ts';
import type { Dialect, Spot } from './markup.ts';
import { htmlToSevenBit, numericReferences, scriptEscapes, styleEscapes, toSevenBit } from './seven-bit.ts';

/** `word` is a number or one of our own words, and is safe anywhere. `url` is already percent-encoded. */
export type ValueKind = 'word' | 'text' | 'html' | 'url';

export interface Encoding {
  dialect: Dialect;
  sevenBit: boolean;
}

type Escaper = (value: string) => string;

/** Why no escaping makes a value safe at this spot, if that is so. */
export function refusal(spot: Spot): { where: string; hint: string } | undefined {
  if (spot.meaning === 'code') {
    return { where: 'in a script outside a string', hint: 'put it between quotes, or in a data- attribute' };
  }
  if (spot.meaning !== 'markup') return undefined;
  return spot.zone === 'attribute'
    ? { where: `in ${spot.name}`, hint: 'link to a page instead' }
    : {
        where: 'inside a tag but outside an attribute value',
        hint: 'put it in a quoted attribute, or write &lt; for a plain <',
      };
}

/** Whether HTML is printed as HTML here, rather than as its words. */
export function keepsHtml(spot: Spot, dialect: Dialect): boolean {
  return spot.meaning === 'text' && spot.zone === (dialect === 'html' ? 'text' : 'cdata');
}

/** How a value of some kind is written at a spot. */
export function escaperFor(kind: ValueKind, spot: Spot, { dialect, sevenBit }: Encoding): Escaper {
  if (kind === 'word') return (value) => value;
  const asHtml = kind === 'html' && keepsHtml(spot, dialect);
  if (asHtml && dialect === 'html') return sevenBit ? htmlToSevenBit : (value) => value;
  const steps: Escaper[] = [];
  if (kind === 'html' && !asHtml) steps.push(htmlToText);
  if (kind !== 'url' && (spot.meaning === 'url' || spot.meaning === 'style-url')) {
    steps.push(kind === 'html' ? (text) => encodePath(text.trim()) : encodePath);
  }
  steps.push(contextEscaper(spot, dialect));
  if (sevenBit) steps.push((text) => toSevenBit(text, spot));
  return steps.reduce((first, second) => (value) => second(first(value)));
}

function contextEscaper({ zone, meaning, quote }: Spot, dialect: Dialect): Escaper {
  if (meaning === 'script') return (text) => text.replace(/[^\w .,:/-]+/g, scriptEscapes);
  if (meaning === 'style') return (text) => text.replace(/[^\w .,-]+/g, styleEscapes);
  if (meaning === 'style-url') return (text) => text.replace(/[^\w.,:/%#?=+~-]+/g, styleEscapes);
  if (zone === 'cdata') return escapeCdata;
  if (zone === 'comment') return (text) => escapeText(text).replace(/-(?=-|$)|^-/g, numericReferences);
  if (zone === 'attribute' && quote === '')
    return (text) => escapeAttribute(text).replace(/[\s=`]/g, numericReferences);
  const escapeMarkup = zone === 'attribute' ? escapeAttribute : escapeText;
  // An XML parser would turn a carriage return into a newline.
  return dialect === 'xml' ? (text) => escapeMarkup(text).replaceAll('\r', '&#13;') : escapeMarkup;
}

/** Also guards both ends, where the value could form `]]>` with its neighbours. */
function escapeCdata(text: string): string {
  return text.replace(/\]\]>|^\]?>|\]$|\r/g, (found) => {
    if (found === ']]>') return ']]]]><![CDATA[>';
    if (found === '\r') return ']]>&#13;<![CDATA[';
    return found === ']' ? ']]]><![CDATA[' : `]]><![CDATA[${found}`;
  });
}
