import { decodeHTMLStrict } from 'entities/decode';
import { sanitizeHtml } from '../../../markup/sanitize.ts';
import { words } from '../../../text/words.ts';
import { indentOf, type Line } from '../comments/doc.ts';
import { dedent, type Linker, noteHtmlLinks, paragraphsOf, startsListItem } from './inline.ts';

/** Bare words are no attributes, or `if a <b and c> d` would lose two of its own. */
const ATTRIBUTES = String.raw`(?:\s+(?:[\w:-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+)|border|compact|noshade|nowrap|open))*\s*\/?`;
const TAG = new RegExp(String.raw`<(\/?)([a-z][a-z\d]*)(${ATTRIBUTES})>`, 'gi');
const PIECE = new RegExp(
  String.raw`(<(?:pro|proidl)>[^<>]*<\/(?:pro|proidl)>|<\/?[a-z][a-z\d]*${ATTRIBUTES}>)`,
  'i',
);
const BLOCKS = words('blockquote center dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre table td th tr ul');
const OTHER_ELEMENTS =
  words(`a abbr b big br button caption cite code del details em embed figcaption figure font
  form i iframe img input ins kbd object pro proidl s samp script small span strike strong style sub summary sup svg
  tbody tfoot thead tt u var`);

/** The names of the tags in `text` that are meant as HTML. `<x>`, `<table>` with no end and `<me@here>` are not. */
function htmlTags(text: string): Set<string> {
  const names = new Set<string>();
  if (!text.includes('<')) return names;
  const opened = new Set<string>();
  for (const { 1: slash, 2: written = '', 3: attributes = '', index } of text.matchAll(TAG)) {
    const name = written.toLowerCase();
    if (!BLOCKS.has(name) && !OTHER_ELEMENTS.has(name)) continue;
    // In the middle of a line, `<p>` is more likely a mean pressure.
    const startsParagraph = name === 'p' && /(?:^|[\n.]) *$/.test(text.slice(Math.max(0, index - 40), index));
    const needsNoEnd =
      /^(?:br|hr|li)$/.test(name) || /\s(?:src|href)\s*=/i.test(attributes) || startsParagraph;
    if (slash ? opened.has(name) : needsNoEnd) names.add(name);
    opened.add(name);
  }
  return names;
}

export function hasHtml(text: string): boolean {
  return htmlTags(text).size > 0;
}

/** Text that may hold HTML. Where it has no blocks of its own, its layout is read from its white space. */
export function renderVerbatim(lines: readonly Line[], linker: Linker, idScope: string): string {
  const whole = dedent(lines);
  const tags = htmlTags(whole);
  const prose = (text: string): string =>
    linker.words(text.includes('&') ? text.replace(/&#?\w+;/g, (entity) => decodeHTMLStrict(entity)) : text);
  if (tags.size === 0) return layOut(lines, prose, false);

  let inLink = false;
  const inline = (text: string): string =>
    text
      .split(PIECE)
      .map((piece, index) => {
        const [, slash, name = ''] = (index % 2 === 1 && /^<(\/?)(\w+)/.exec(piece.toLowerCase())) || [];
        if (!tags.has(name)) return inLink ? piece.replaceAll('<', '&lt;') : prose(piece);
        if (name === 'pro' || name === 'proidl') return linker.name(piece.replace(TAG, ''));
        if (name === 'a') inLink = !slash;
        return piece;
      })
      .join('');
  const ownLayout = [...tags].some((name) => BLOCKS.has(name) || name === 'script' || name === 'style');
  const html = sanitizeHtml(ownLayout ? inline(whole) : layOut(lines, inline, true), idScope);
  noteHtmlLinks(html, lines, linker);
  return html;
}

/** Prose is reflowed, so that it fits any screen; tables and code keep their columns. */
function layOut(lines: readonly Line[], inline: (text: string) => string, hasTags: boolean): string {
  const blocks: { lines: Line[]; fixed: boolean }[] = [];
  for (const paragraph of paragraphsOf(lines)) {
    const [from, to] = fixedRange(paragraph, blocks.at(-1)?.lines.at(-1));
    if (from > 0) blocks.push({ lines: paragraph.slice(0, from), fixed: false });
    if (from >= paragraph.length) continue;
    const before = blocks.at(-1);
    const fixed = paragraph.slice(from, to);
    if (before?.fixed) for (const line of [{ text: '', number: 0 }, ...fixed]) before.lines.push(line);
    else blocks.push({ lines: fixed, fixed: true });
    if (to < paragraph.length) blocks.push({ lines: paragraph.slice(to), fixed: false });
  }
  return blocks
    .map((block) =>
      block.fixed
        ? `<pre>${inline(dedent(block.lines))}</pre>`
        : `<p>${reflow(block.lines, inline, hasTags)}</p>`,
    )
    .join('\n');
}

const PROMPT = /^\s*(?:IDL|GDL|ENVI)>/i;
const RULE = /[-=_*]{5}|\|.*\|/;
const COLUMN_GAP = /[^\s.,:;?!)] {3,}\S|\S {8}\s*\S/;
const FORMULA = /^\s*[\w.!$[\]()*-]+ *= {2}|\$$/;

/** Which of a paragraph's lines are a table or code. If it is all prose, the range is empty and at its end. */
function fixedRange(paragraph: readonly Line[], above?: Line): [from: number, to: number] {
  const weights = paragraph.map(({ text }): number =>
    PROMPT.test(text) || RULE.test(text) ? 2 : COLUMN_GAP.test(text) || FORMULA.test(text) ? 1 : 0,
  );
  const first = weights.findIndex(Boolean);
  const weight = weights.reduce((sum, each) => sum + each, 0);
  const isSetOff =
    above !== undefined && paragraph.every(({ text }) => indentOf(text) > indentOf(above.text) + 2);
  if (isSetOff && weight > 0) return [0, paragraph.length];
  if (weight < 2 || weight * 3 < paragraph.length - first) return [paragraph.length, paragraph.length];
  // The line above a rule holds the table's headings.
  const from = RULE.test(paragraph[first]?.text ?? '') ? Math.max(0, first - 1) : first;
  const last = weights.findLastIndex(Boolean);
  const endsInProse =
    PROMPT.test(paragraph[last]?.text ?? '') && /(?:\b[a-z]+ ){5}/.test(paragraph[last + 1]?.text ?? '');
  return [from, endsInProse ? last + 1 : paragraph.length];
}

/** Joins lines, and keeps a break where the author made one on purpose. */
function reflow(paragraph: readonly Line[], inline: (text: string) => string, hasTags: boolean): string {
  const width = paragraph.reduce((widest, { text }) => Math.max(widest, text.length), 64);
  const runs: string[] = [];
  let above = '';
  for (const { text } of paragraph) {
    const content = text.trim();
    const wouldFit = above.length + content.search(/\s|$/) + 12 < Math.min(width, 80);
    const carriesOn = /^[a-z]/.test(content) && !/[.:]$/.test(above);
    const startsItem = startsListItem(text) || /^[./]?\w+ +(?:-+|=) /.test(content);
    const outdented = indentOf(text) < indentOf(above) - 2 && /\.$/.test(above) && runs.length > 1;
    const breaks = !hasTags && (startsItem || outdented || (wouldFit && !carriesOn));
    runs.push(runs.length === 0 || breaks ? content : `${runs.pop()}\n${content}`);
    above = text;
  }
  return runs.map(inline).join('<br>\n');
}
