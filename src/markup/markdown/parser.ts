import markdownIt, { type MarkdownIt, type StateCore, type StateInline } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { boundTokens } from './budget.ts';

/** The footnote plugin copies the whole document once for each note. */
const MAX_FOOTNOTES = 1000;
const TILDE = 0x7e;

const parser = createParser();
const restartCount = boundTokens(parser);

/** GitHub-flavoured Markdown as HTML that is not yet safe to show. Throws TooManyTokens past the limit. */
export function markdownToHtml(text: string): string {
  const hasTooMany = (text.match(/\[\^[^[\]\s]+\]:/g)?.length ?? 0) > MAX_FOOTNOTES;
  // Without the second rule too, the notes would be taken for link definitions and vanish.
  parser[hasTooMany ? 'disable' : 'enable'](['footnote_def', 'reference']);
  restartCount();
  return parser.render(text);
}

function createParser(): MarkdownIt {
  const markdown = markdownIt({ html: true, linkify: true }).use(footnotes).disable('footnote_inline');
  // The sanitiser judges every address, and keeps the text of a link that it refuses.
  markdown.validateLink = () => true;
  markdown.linkify.add('//', null).add('www.', {
    validate: (text, at, linkify) => {
      const length = linkify.testSchemaAt(`//www.${text.slice(at, at + 2048)}`, 'http:', 0);
      return Math.max(0, length - '//www.'.length);
    },
    normalize: (match) => {
      match.url = `http://${match.url}`;
    },
  });
  markdown.inline.ruler.after('strikethrough', 'single_tilde', singleTilde);
  markdown.core.ruler.push('align_cells', alignCells);
  markdown.core.ruler.push('bound_references', boundReferences);
  return markdown;
}

/** GitHub strikes through `~this~` as well as `~~this~~`. */
function singleTilde(state: StateInline, silent: boolean): boolean {
  if (silent || state.src.charCodeAt(state.pos) !== TILDE) return false;
  const { can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  state.push('text', '', 0).content = '~';
  state.delimiters.push({ marker: TILDE, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  state.pos++;
  return true;
}

/** The sanitiser drops `style` and keeps `align`. */
function alignCells({ tokens }: StateCore): void {
  for (const token of tokens) {
    const style = token.attrGet('style');
    if (style) token.attrSet('align', String(style).replace('text-align:', ''));
  }
}

/** Many uses of one long link definition could make a small text into gigabytes. */
function boundReferences({ tokens, src }: StateCore): void {
  let allowance = 1_000_000 + 10 * src.length;
  for (const token of tokens.flatMap((block) => block.children ?? [])) {
    if (token.type !== 'link_open' && token.type !== 'image') continue;
    for (const attribute of token.attrs ?? []) {
      allowance -= String(attribute[1]).length;
      if (allowance < 0) attribute[1] = '';
    }
  }
}
