import { sanitize } from 'hast-util-sanitize';
import { isolateIds } from './html/anchors.ts';
import { modernize } from './html/modernize.ts';
import { parseHtml } from './html/parse.ts';
import { SCHEMA } from './html/schema.ts';
import { type Element, element, innerHtml } from './html/tree.ts';

const KNOWN_TAGS = new Set([...SCHEMA.tagNames, ...SCHEMA.strip]);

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
  // The sanitiser gives back the kinds of node and value that it was given.
  const root = sanitize({ ...element('div'), children: parseHtml(html, KNOWN_TAGS) }, SCHEMA) as Element;
  modernize(root);
  return root;
}
