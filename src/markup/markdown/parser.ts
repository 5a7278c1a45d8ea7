import markdownIt, { type MarkdownIt, type StateCore, type StateInline, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { boundTokens } from './budget.ts';
import { math } from './math.ts';

/** The footnote plugin copies the whole document once for each note. */
const MAX_FOOTNOTES = 1000;
const TILDE = 0x7e;

const parser = createParser();
const restartCount = boundTokens(parser);

/** Resolves the backslashes and character references of a link's address. */
export const unescapeMarkdown = parser.utils.unescapeAll;

export interface ParsedMarkdown {
  /** Not yet safe to show. */
  html: string;
  /** For each block of code, its first line and the one after its last, from 0. */
  codeLines: [number, number][];
}

/** Reads GitHub-flavoured Markdown. Throws TooManyTokens past the limit. */
export function parseMarkdown(text: string): ParsedMarkdown {
  const hasTooMany = (text.match(/\[\^[^[\]\s]+\]:/g)?.length ?? 0) > MAX_FOOTNOTES;
  // Without the second rule too, the notes would be taken for link definitions and vanish.
  parser[hasTooMany ? 'disable' : 'enable'](['footnote_def', 'reference']);
  restartCount();
  const env = {};
  const tokens = parser.parse(text, env);
  const codeLines = tokens.flatMap(({ tag, info, map }) =>
    tag === 'code' && info !== 'math' && map ? [map] : [],
  );
  return { html: parser.renderer.render(tokens, parser.options, env), codeLines };
}

function createParser(): MarkdownIt {
  const markdown = markdownIt({ html: true, linkify: true }).use(footnotes).use(math).use(bareLinks);
  markdown.disable('footnote_inline');
  // The sanitiser judges every address, and keeps the text of a link that it refuses.
  markdown.validateLink = () => true;
  markdown.inline.ruler.after('strikethrough', 'single_tilde', singleTilde);
  markdown.renderer.rules.s_open = () => '<del>';
  markdown.renderer.rules.s_close = () => '</del>';
  markdown.core.ruler.push('adjust_blocks', ({ tokens }) => tokens.forEach(adjustBlock));
  markdown.core.ruler.push('bound_references', boundReferences);
  return markdown;
}

/** Makes links of the addresses that GitHub does, and ends them where it does. */
function bareLinks(markdown: MarkdownIt): void {
  markdown.linkify.add('//', null).add('www.', {
    validate: (text, at, linkify) => {
      const length = linkify.testSchemaAt(`//www.${text.slice(at, at + 2048)}`, 'http:', 0);
      return Math.max(0, length - '//www.'.length);
    },
    normalize: (match) => {
      match.url = `http://${match.url}`;
    },
  });
  const matchAll = markdown.linkify.match.bind(markdown.linkify);
  // `package@1.2.3` is no mail address.
  markdown.linkify.match = (text) =>
    matchAll(text)?.filter(({ schema, url }) => schema !== 'mailto:' || !/@[^?]*\d$/.test(url)) ?? null;
  const matchAtStart = markdown.linkify.matchAtStart.bind(markdown.linkify);
  markdown.linkify.matchAtStart = (text) => {
    const match = matchAtStart(text);
    // These close the emphasis or the sentence around an address.
    while (match && /[*_~.,:!?]/.test(match.url.slice(-1))) match.url = match.url.slice(0, -1);
    return match;
  };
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

function adjustBlock(token: Token): void {
  // The language in `rust,ignore`, `js{1,3}` and `{r}`.
  if (token.type === 'fence') token.info = /^\s*\{?\.?([\w+#.-]+)/.exec(token.info)?.[1] ?? '';
  // The sanitiser drops `style` and keeps `align`.
  const style = token.attrGet('style');
  if (style) token.attrSet('align', String(style).replace('text-align:', ''));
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
