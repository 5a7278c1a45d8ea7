import emoji from 'markdown-it-emoji/lib/data/full.mjs';
import {
  descendants,
  type Element,
  element,
  isElement,
  isHeading,
  type Node,
  text,
  textOf,
} from '../html/tree.ts';

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const EMOJI_CODE = /(?<![\w/]):([\w+-]{1,50}):(?!\w)/g;
const TASK = /^\[([ xX])\][ \t\n]/;

/** Adds what GitHub adds after it has sanitised, since no author may write such HTML. */
export function decorate(root: Element): void {
  for (const node of descendants(root)) {
    if (isHeading(node.tagName)) addAnchor(node);
    else if (node.tagName === 'li') markTask(node);
    else if (node.tagName === 'blockquote') markAlert(node);
    else if (node.tagName === 'a') nameLink(node);
    // A keyboard can scroll wide code only if it can reach it.
    else if (node.tagName === 'pre') node.properties.tabindex = '0';
    else if (node.tagName === 'th' && node.children.length === 0) makePlainCell(node);
  }
  replaceEmoji(root);
}

function addAnchor(heading: Element): void {
  heading.properties.id ||= textOf(heading)
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\p{Pc}\s-]/gu, '')
    .replace(/\s/g, '-');
}

function isBlank(node: Node): boolean {
  return node.type === 'text' && node.value.trim() === '';
}

function firstParagraph(parent: Element): Element | undefined {
  const first = parent.children.find((child) => !isBlank(child));
  return isElement(first, 'p') ? first : undefined;
}

/** Takes `marker` off the start of an element's text, and gives its first group. */
function takeMarker({ children }: Element, marker: RegExp): string | undefined {
  const [first] = children;
  const match = first?.type === 'text' && marker.exec(first.value);
  if (!match) return undefined;
  children[0] = text(match.input.slice(match[0].length));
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
  if (mark !== ' ') box.properties.checked = '';
  line.children.unshift(box, text(' '));
  item.properties.class = 'task-list-item';
}

function markAlert(quote: Element): void {
  const paragraph = firstParagraph(quote);
  const kind = paragraph && takeMarker(paragraph, ALERT)?.toLowerCase();
  if (!paragraph || !kind) return;
  const [rest, next] = paragraph.children;
  if (rest && isBlank(rest) && isElement(next, 'br')) paragraph.children.splice(1, 1);
  const title = element('strong', {}, text(kind.charAt(0).toUpperCase() + kind.slice(1)));
  const content = quote.children.filter((child) => child !== paragraph || !paragraph.children.every(isBlank));
  quote.children = [element('p', { class: 'markdown-alert-title' }, title), ...content];
  quote.properties.class = `markdown-alert markdown-alert-${kind}`;
}

/** A link that is only a badge with no `alt` would be announced as nothing. */
function nameLink(link: Element): void {
  const { href, title } = link.properties;
  if (!href || title || textOf(link).trim()) return;
  if (!descendants(link).some(({ properties }) => properties.alt)) link.properties['aria-label'] ??= href;
}

function makePlainCell(cell: Element): void {
  cell.tagName = 'td';
  delete cell.properties.scope;
  delete cell.properties.abbr;
}

function replaceEmoji(parent: Element): void {
  if (/^(code|kbd|pre|samp)$/.test(parent.tagName)) return;
  for (const child of parent.children) {
    if (child.type === 'text') child.value = child.value.replace(EMOJI_CODE, emojiFor);
    else replaceEmoji(child);
  }
}

function emojiFor(code: string, name: string): string {
  return Object.hasOwn(emoji, name) ? (emoji[name] ?? code) : code;
}
