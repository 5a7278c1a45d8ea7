import { escapeAttribute } from './escape.ts';
import { scanHtml } from './scan-html.ts';

const BREAKS_TEXT = /^(?:p|br|hr|div|li|[dou]l|d[dt]|t[dhr]|h[1-6]|pre|blockquote|section|table|figcaption)$/;
const BARE_INLINE_TAG = /<\/?(?:b|i|em|strong|code|sub|sup)>/g;
const HAS_NO_TEXT = new Set(['script', 'style', 'template', 'annotation']);
const LINK_ATTRIBUTES = new Set(['href', 'src', 'poster']);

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

export interface HtmlLink {
  attribute: string;
  /** With its entities decoded. */
  url: string;
  /** Where the whole attribute is. */
  start: number;
  end: number;
}

export function findLinks(html: string): HtmlLink[] {
  const links: HtmlLink[] = [];
  if (!/(?:href|src|poster)\s*=/i.test(html)) return links;
  const ignore = (): void => {};
  scanHtml(html, {
    open: ignore,
    close: ignore,
    text: ignore,
    attribute(attribute, url, start, end) {
      if (LINK_ATTRIBUTES.has(attribute)) links.push({ attribute, url, start, end });
    },
  });
  return links;
}

/** Replaces each link for which `change` returns another URL, and leaves all else as written. */
export function rewriteLinks(html: string, change: (url: string) => string): string {
  let rewritten = '';
  let copied = 0;
  for (const { attribute, url, start, end } of findLinks(html)) {
    const changed = change(url);
    if (changed === url) continue;
    rewritten += `${html.slice(copied, start)}${attribute}="${escapeAttribute(changed)}"`;
    copied = end;
  }
  return rewritten + html.slice(copied);
}

/** Whether some HTML has a `<meta>` that keeps its page out of search engines. */
export function saysNoindex(html: string): boolean {
  return /<meta\s(?=[^<>]*name\s*=\s*["']?robots)[^<>]*\b(?:noindex|none)\b/i.test(html);
}
