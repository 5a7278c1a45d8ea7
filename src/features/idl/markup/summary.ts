import { escapeText } from '../../../text/escape.ts';
import { htmlToLine } from '../../../text/html.ts';
import { type Doc, joinLines, type Text } from '../comments/doc.ts';
import type { Library } from '../library.ts';
import { maskFormulas, unmaskHtml, unmaskText } from './formulas.ts';
import { type Linker, paragraphsOf } from './inline.ts';
import { parseRst, splitBackticks } from './rst.ts';
import { renderVerbatim } from './verbatim.ts';

export interface Summary {
  text: string;
  /** Without links, so that it can stand on any page. */
  html: string;
}

/** A full stop, unless it ends `e.g.`, `R.A.` or `et al.` */
const SENTENCE_END = /(?<!\b[a-z]\.[a-z]|\bvs|\bet al|\bcf)\.(?=\s|$)/i;
const NO_LINKS: Linker = {
  name: escapeText,
  words: escapeText,
  image: () => '',
  noteLink() {},
  headingLevel: 2,
};

/** The first sentence of the first paragraph. */
export function summarize(text: Text | undefined, { input, warnings }: Library): Summary | undefined {
  const masked = text && maskFormulas(text);
  const summary = masked && summarizeMasked(masked);
  if (!summary) return undefined;
  // A summary is one line, with no room for a formula that stands apart.
  const inline = { ...masked, formulas: masked.formulas.map((each) => ({ ...each, display: false })) };
  return {
    text: unmaskText(summary.text, masked, (written) => written.replace(/\s+/g, ' ')),
    html: unmaskHtml(summary.html, inline, input.typeset, warnings),
  };
}

function summarizeMasked(text: Text): Summary | undefined {
  if (text.markup === 'rst') {
    const paragraph = parseRst(text.lines).find((block) => block.kind === 'paragraph');
    const lines = paragraph && 'lines' in paragraph ? paragraph.lines : [];
    const pieces = splitBackticks(firstSentence(joinLines(lines)));
    const html = pieces.map(({ text, quoted, url }) =>
      quoted && !url ? `<code>${escapeText(text)}</code>` : escapeText(text),
    );
    return summaryOf(pieces.map((piece) => piece.text).join(''), html.join(''));
  }
  const lines =
    paragraphsOf(text.lines).find((paragraph) => paragraph.some((line) => /[\p{L}\d]/u.test(line.text))) ??
    [];
  const written = joinLines(lines);
  const hasMarkup = text.markup === 'verbatim' && /[<&]/.test(written);
  const plain = hasMarkup ? htmlToLine(renderVerbatim(lines, NO_LINKS, '')) : written;
  const sentence = firstSentence(plain);
  return summaryOf(sentence, escapeText(sentence));
}

export function summarizeDoc(doc: Doc | undefined, library: Library): Summary | undefined {
  const description = doc?.sections.find(({ role, label }) => role === 'description' && !label);
  return summarize(description?.text ?? doc?.fileComments[0], library);
}

function firstSentence(text: string): string {
  const end = text.search(SENTENCE_END);
  return end < 0 ? text : text.slice(0, end + 1);
}

function summaryOf(text: string, html: string): Summary | undefined {
  return text ? { text: text.replace(/\s+/g, ' '), html: html.replace(/\s+/g, ' ') } : undefined;
}
