import { scanHtml } from '../text/scan-html.ts';
import { words } from '../text/words.ts';
import { allowedElement, allowedName } from './html/allowed.ts';
import { isolateIds } from './html/anchors.ts';
import { Balancer } from './html/balance.ts';
import { type Element, innerHtml } from './html/tree.ts';

/** Left out with all that they hold. Any other element that is not allowed leaves its content behind. */
const DROPPED = words('iframe noembed noframes script style title');
const RAW_TEXT_TAG = /<(\/?)(iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)(?=[\s/>])/gi;

/**
 * Keeps what GitHub keeps of HTML. The result is balanced, and its ids cannot clash with the page's.
 * Texts that share a page each need their own `idScope`.
 */
export function sanitizeHtml(html: string, idScope = ''): string {
  const root = sanitizedTree(html);
  isolateIds(root, idScope);
  return innerHtml(root);
}

/** The allowed part of `html`, with its ids as they were written. */
export function sanitizedTree(html: string): Element {
  const tree = new Balancer();
  let dropping: string | undefined;
  scanHtml(escapeUnclosedRawText(html), {
    open(tag, attributes) {
      if (DROPPED.has(tag)) dropping ??= tag;
      const name = dropping ? undefined : allowedName(tag);
      if (!name) return;
      const kept = allowedElement(name, attributes);
      if (name !== 'img' || kept.attributes.src) tree.open(kept);
      else tree.text(kept.attributes.alt ?? '');
    },
    close(tag) {
      const name = dropping ? undefined : allowedName(tag);
      if (name) tree.close(name);
      if (tag === dropping) dropping = undefined;
    },
    text(text) {
      if (!dropping) tree.text(text);
    },
  });
  return tree.root;
}

/** Prose that mentions `<title>` would otherwise lose everything after it. */
function escapeUnclosedRawText(html: string): string {
  const lastEnd = new Map<string, number>();
  for (const { 1: slash, 2: name = '', index } of html.matchAll(RAW_TEXT_TAG)) {
    if (slash) lastEnd.set(name.toLowerCase(), index);
  }
  lastEnd.delete('plaintext');
  return html.replace(RAW_TEXT_TAG, (tag, _slash, name: string, index: number) =>
    index > (lastEnd.get(name.toLowerCase()) ?? -1) ? `&lt;${tag.slice(1)}` : tag,
  );
}
