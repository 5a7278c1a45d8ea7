import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { escapeText } from '../../text/escape.ts';

const TEX = /(?:\\.|[^\\$`]){1,20000}/.source;
const DISPLAY = String.raw`\$\$${TEX}\$\$`;
const QUOTED = /\$`[^`]+`\$/.source;
/** Not prices or variables: `$5 to $10`, `$HOME/$USER`. */
const INLINE = String.raw`(?<![\w$])\$(?!\s)${TEX}(?<!\s)\$(?![\da-z$({])`;
const FORMULA = new RegExp([DISPLAY, QUOTED, INLINE].join('|'), 'isy');
const MOST_LINES = 500;

/** Keeps formulas from being read as Markdown. They become code of the language `math`, with their dollars. */
export function math(markdown: MarkdownIt): void {
  markdown.inline.ruler.after('escape', 'math', inlineFormula);
  markdown.block.ruler.after('fence', 'math', blockFormula, { alt: ['paragraph', 'blockquote', 'list'] });
  markdown.renderer.rules.math = (tokens, index) =>
    `<code class="language-math">${escapeText(tokens[index]?.content ?? '')}</code>`;
}

function inlineFormula(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '$') return false;
  FORMULA.lastIndex = state.pos;
  const formula = FORMULA.exec(state.src)?.[0];
  if (!formula || state.pos + formula.length > state.posMax) return false;
  if (!silent) state.push('math', 'code', 0).content = formula;
  state.pos += formula.length;
  return true;
}

/** Between `$$` and `$$`, a line that starts with `-` or `+` is no list. */
function blockFormula(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const start = (line: number): number => (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  if (!state.src.startsWith('$$', start(first))) return false;
  let written = '';
  for (let line = first; line < Math.min(end, first + MOST_LINES); line++) {
    if (state.isEmpty(line) || (state.sCount[line] ?? 0) < state.blkIndent) return false;
    const text = state.src.slice(start(line), state.eMarks[line]).trimEnd();
    written += `${text}\n`;
    const closing = text.indexOf('$$', line === first ? 2 : 0);
    if (closing < 0) continue;
    if (closing < text.length - 2) return false;
    if (silent) return true;
    const token = state.push('fence', 'code', 0);
    token.info = 'math';
    token.content = written;
    state.line = line + 1;
    return true;
  }
  return false;
}
