import { escapeAttribute } from './escape.ts';
import { scanHtml } from './scan-html.ts';

const BREAKS_TEXT = /^(?:p|br|hr|div|li|[dou]l|d[dt]|t[dhr]|h[1-6]|pre|blockquote|section|table|figcaption)$/;
const BARE_INLINE_TAG = /<\/?(?:b|i|em|strong|code|sub|sup)>/g;
const HAS_NO_TEXT = new Set(['script', 'style', 'template', 'annotation']);
const LINK_ATTRIBUTES = new Set(['href', 'src', 'poster', 'srcset']);
/** An address of a `srcset`, and the size after it. An address may hold commas, but not end in one. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;

/** The words of some HTML, with its entities decoded. Its white space stays as it is. */
export function htmlToText(html: string): string {
  // Most descriptions have no more markup than this, and are done without a tokenizer.
  const bare = html.replace(BARE_INLINE_TAG, '');
  if (!/[<&]/.test(bare)) return bare;
  const pieces: string[] = [];
  let hiddenDepth = 0;
  let atBreak = false;
  let endsInSpace = true;
  const crossTag = (name: string, step: number): void => {
    if (HAS_NO_TEXT.has(name)) hiddenDepth = Math.max(0, hiddenDepth + step);
    else if (BREAKS_TEXT.test(name)) atBreak = true;
  };
  scanHtml(html, {
    open: (name) => crossTag(name, 1),
    close: (name) => crossTag(name, -1),
    text(piece) {
      if (hiddenDepth > 0 || piece === '') return;
      pieces.push(atBreak && !endsInSpace && /^\S/.test(piece) ? ` ${piece}` : piece);
      endsInSpace = /\s/.test(piece.slice(-1));
      atBreak = false;
    },
  });
  return pieces.join('');
}

/** The same on one line. */
export function htmlToLine(html: string): string {
  return htmlToText(html)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}

/** The addresses in the value of an attribute. */
export function urlsIn(attribute: string, value: string): string[] {
  if (attribute === 'srcset') return Array.from(value.matchAll(CANDIDATE), ([, url = '']) => url);
  return LINK_ATTRIBUTES.has(attribute) ? [value] : [];
}

interface LinkAttribute {
  attribute: string;
  /** With its entities decoded. */
  value: string;
  /** Where the whole attribute is. */
  start: number;
  end: number;
}

function findLinkAttributes(html: string): LinkAttribute[] {
  const found: LinkAttribute[] = [];
  if (!/(?:href|src|srcset|poster)\s*=/i.test(html)) return found;
  const ignore = (): void => {};
  scanHtml(html, {
    open: ignore,
    close: ignore,
    text: ignore,
    attribute(attribute, value, start, end) {
      if (LINK_ATTRIBUTES.has(attribute)) found.push({ attribute, value, start, end });
    },
  });
  return found;
}

export interface HtmlLink {
  attribute: string;
  /** With its entities decoded. */
  url: string;
  /** Where its attribute starts. */
  start: number;
}

export function findLinks(html: string): HtmlLink[] {
  return findLinkAttributes(html).flatMap(({ attribute, value, start }) =>
    urlsIn(attribute, value).map((url) => ({ attribute, url, start })),
  );
}

/** Replaces each link for which `change` returns another URL, and leaves all else as written. */
export function rewriteLinks(html: string, change: (url: string, attribute: string) => string): string {
  let rewritten = '';
  let copied = 0;
  for (const { attribute, value, start, end } of findLinkAttributes(html)) {
    const changed =
      attribute === 'srcset'
        ? value.replace(CANDIDATE, (_, url: string, size: string) => change(url, attribute) + size)
        : change(value, attribute);
    if (changed === value) continue;
    rewritten += `${html.slice(copied, start)}${attribute}="${escapeAttribute(changed)}"`;
    copied = end;
  }
  return rewritten + html.slice(copied);
}
