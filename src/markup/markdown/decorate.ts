import emoji from 'markdown-it-emoji/lib/data/full.mjs';
import { descendants, type Element, element, isElement, isHeading, type Node, textOf } from '../html/tree.ts';

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const EMOJI_CODE = /(?<![\w/]):([\w+-]{1,50}):(?!\w)/g;
const TASK = /^\[([ xX])\][ \t\n]/;

/** Adds what GitHub adds after it has sanitised, since no author may write such HTML. */
export function decorate(root: Element): void {
  for (const node of descendants(root)) {
    if (isHeading(node.name)) addAnchor(node);
    else if (node.name === 'li') markTask(node);
    else if (node.name === 'blockquote') markAlert(node);
    else if (node.name === 'a') nameLink(node);
    // A keyboard can scroll wide code only if it can reach it.
    else if (node.name === 'pre') node.attributes.tabindex = '0';
    else if (node.name === 'th' && node.children.length === 0) makePlainCell(node);
  }
  replaceEmoji(root);
}

function addAnchor(heading: Element): void {
  heading.attributes.id ||= textOf(heading)
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\p{Pc}\s-]/gu, '')
    .replace(/\s/g, '-');
}

function isBlank(node: Node): boolean {
  return typeof node === 'string' && node.trim() === '';
}

function firstParagraph(parent: Element): Element | undefined {
  const first = parent.children.find((child) => !isBlank(child));
  return isElement(first, 'p') ? first : undefined;
}

/** Takes `marker` off the start of an element's text, and gives its first group. */
function takeMarker({ children }: Element, marker: RegExp): string | undefined {
  const [first] = children;
  const match = typeof first === 'string' && marker.exec(first);
  if (!match) return undefined;
  children[0] = match.input.slice(match[0].length);
  return match[1];
}

function markTask(item: Element): void {
  const line = firstParagraph(item) ?? item;
  const mark = takeMarker(line, TASK);
  if (!mark) return;
  const box = element('input', {
    type: 'checkbox',
    disabled: '',
    'aria-label': mark === ' ' ? 'To do' : 'Done',
  });
  if (mark !== ' ') box.attributes.checked = '';
  line.children.unshift(box, ' ');
  item.attributes.class = 'task-list-item';
}

function markAlert(quote: Element): void {
  const paragraph = firstParagraph(quote);
  const kind = paragraph && takeMarker(paragraph, ALERT)?.toLowerCase();
  if (!paragraph || !kind) return;
  if (paragraph.children[0] === '' && isElement(paragraph.children[1], 'br')) paragraph.children.splice(1, 1);
  const title = element('strong', {}, kind.charAt(0).toUpperCase() + kind.slice(1));
  const content = quote.children.filter((child) => child !== paragraph || !paragraph.children.every(isBlank));
  quote.children = [element('p', { class: 'markdown-alert-title' }, title), ...content];
  quote.attributes.class = `markdown-alert markdown-alert-${kind}`;
}

/** A link that is only a badge with no `alt` would be announced as nothing. */
function nameLink(link: Element): void {
  const { href, title } = link.attributes;
  if (!href || title || textOf(link).trim()) return;
  if (!descendants(link).some(({ attributes }) => attributes.alt)) link.attributes['aria-label'] ??= href;
}

function makePlainCell(cell: Element): void {
  cell.name = 'td';
  delete cell.attributes.scope;
  delete cell.attributes.abbr;
}

function replaceEmoji(parent: Element): void {
  if (/^(code|kbd|pre|samp)$/.test(parent.name)) return;
  for (const [index, child] of parent.children.entries()) {
    if (typeof child === 'string') parent.children[index] = child.replace(EMOJI_CODE, emojiFor);
    else replaceEmoji(child);
  }
}

function emojiFor(code: string, name: string): string {
  return Object.hasOwn(emoji, name) ? (emoji[name] ?? code) : code;
}
