import { escapeAttribute, escapeText } from '../text/escape.ts';
import { cleanUrl } from '../text/url.ts';
import { withoutControls } from './controls.ts';

// The look-behind lets a match start only where a word does, which keeps the search linear.
const ADDRESS =
  /(?<![\w.+@-])(?:(?:(?:https?|ftp):\/\/|www\.)[\p{L}\p{N}[][^\s<>"“”«»，。]*|[\w.+-]{1,64}@[\w-]{1,63}(?:\.[a-z\d-]{1,63}){0,8}\.[a-z]{2,63}\b)/giu;
const OPENING: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

/** Text as HTML: blank lines part paragraphs, other line breaks are kept, and addresses become links. */
export function renderPlainText(text: string): string {
  return withoutControls(text)
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean)
    .map((paragraph) => `<p>${withLinks(paragraph).replaceAll('\n', '<br>\n')}</p>`)
    .join('\n');
}

/** Text whose layout matters, such as a README with tables and code, as it stands. Addresses become links. */
export function renderPreformatted(text: string): string {
  return `<pre class="plain-readme">${withLinks(withoutControls(text).replace(/^\n+/, '').trimEnd())}</pre>`;
}

/** Escaped text in which addresses are links. */
export function withLinks(text: string): string {
  let html = '';
  let done = 0;
  for (const match of text.matchAll(ADDRESS)) {
    const address = withoutPunctuation(match[0]);
    const scheme = /^\w+:/.test(address) ? '' : /^www\./i.test(address) ? 'http://' : 'mailto:';
    html += escapeText(text.slice(done, match.index));
    html += `<a href="${escapeAttribute(cleanUrl(scheme + address))}">${escapeText(address)}</a>`;
    done = match.index + address.length;
  }
  return html + escapeText(text.slice(done));
}

/** Leaves off the full stop or bracket that belongs to the sentence around an address. */
function withoutPunctuation(address: string): string {
  const count = (character: string): number => address.split(character).length;
  const unpaired = new Map(
    Object.entries(OPENING).map(([close, open]) => [close, count(close) - count(open)]),
  );
  let end = address.length;
  for (; ; end--) {
    const last = address.charAt(end - 1);
    const spare = unpaired.get(last) ?? 0;
    if (spare > 0) unpaired.set(last, spare - 1);
    else if (!/[.,;:!?'’*…]/.test(last)) return address.slice(0, end);
  }
}
