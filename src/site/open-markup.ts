import { words } from '../text/words.ts';

const TOKEN =
  /<!--(?:-?>|[\s\S]*?(--!?>|$))|<[!?][^>]*(>|$)|<(\/?)([a-z][^\s/>]*)(?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>=/]+|[=/])*?(\/?>|$)/gi;
const NEEDS_NO_END =
  words(`area base basefont br col embed frame hr img input link meta param source track wbr
  body caption colgroup dd dt head html li optgroup option p rb rp rt tbody td tfoot th thead tr`);
/** All up to the end tag is text, so without one the rest of the page is. */
const HOLDS_TEXT = words('iframe noembed noframes noscript plaintext script style textarea title xmp');
const USUAL =
  words(`a abbr article aside audio b big blockquote button center cite code del details div dl em figcaption
  figure font footer form h1 h2 h3 h4 h5 h6 header i ins kbd label mark math nav ol picture pre q s samp section small
  span strike strong sub summary sup svg table tt u ul var video`);
const TABLE_PARTS = words('caption col colgroup tbody td tfoot th thead tr');
const OUTLASTS_ITS_PARENT = words(
  'a b big code em font i object s select small strike strong table template tt u',
);
/** Most descriptions have no markup but a few stressed words. */
const SIMPLE_PAIR = /<(b|i|em|strong|code)>[^<]*<\/\1>/g;
/** Keeps the work in proportion to the text's length. */
const MOST_OPEN = 256;

export interface OpenMarkup {
  /** The first thing that is left open, such as `<b>`, and where it starts. */
  first: { what: string; offset: number } | undefined;
  /** The same HTML, made unable to affect what follows it. */
  contained: string;
}

interface Tag {
  name: string;
  offset: number;
}

/** Finds what a piece of HTML leaves open, and the end tags in it that would close the page's own elements. */
export function findOpenMarkup(html: string): OpenMarkup {
  if (!html.replace(SIMPLE_PAIR, '').includes('<')) return { first: undefined, contained: html };
  const open: Tag[] = [];
  const faults: NonNullable<OpenMarkup['first']>[] = [];
  /** The offsets of the `<` that must be shown as text. */
  const escaped: number[] = [];
  const endless = new Set(['plaintext']);
  let ending = '';
  const showAsText = (offset: number, what?: string): void => {
    escaped.push(offset);
    if (what) faults.push({ what, offset });
    TOKEN.lastIndex = offset + 1;
  };
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(html); token; token = TOKEN.exec(html)) {
    const [, commentEnd, declarationEnd, slash, written, tagEnd] = token;
    const name = written?.toLowerCase();
    const offset = token.index;
    const isIn = (parent: string): boolean => open.some((tag) => tag.name === parent);
    if (commentEnd === '' || declarationEnd === '') {
      faults.push({ what: 'a comment', offset });
      ending = '-->';
    } else if (name === undefined) {
      // A whole comment.
    } else if (tagEnd === '') {
      // All the rest would be a part of this tag.
      faults.push({ what: `<${slash}${name}`, offset });
      for (const { index } of html.slice(offset).matchAll(/</g)) escaped.push(offset + index);
    } else if (TABLE_PARTS.has(name) && !isIn('table')) showAsText(offset);
    else if (slash) {
      const index = open.findLastIndex((tag) => tag.name === name);
      if (index >= 0) closeAt(open, index);
      else if (!NEEDS_NO_END.has(name)) showAsText(offset);
    } else if (HOLDS_TEXT.has(name) && !isIn('svg')) {
      const end = endless.has(name) ? undefined : endOfText(html, name, TOKEN.lastIndex);
      if (end !== undefined) TOKEN.lastIndex = end;
      else {
        endless.add(name);
        showAsText(offset, `<${name}>`);
      }
    } else if (!NEEDS_NO_END.has(name)) {
      const closesItself = tagEnd === '/>' && ['svg', 'math'].some((root) => name === root || isIn(root));
      if (!closesItself && open.length < MOST_OPEN) open.push({ name, offset });
    }
  }
  for (const { name, offset } of open.toReversed()) {
    faults.push({ what: `<${name}>`, offset });
    // A word in angle brackets, such as <name>, was most likely meant to be seen.
    if (USUAL.has(name)) ending += `</${name}>`;
    else escaped.push(offset);
  }
  const toEscape = new Set(escaped);
  const shown =
    escaped.length > 0 ? html.replace(/</g, (sign, at) => (toEscape.has(at) ? '&lt;' : sign)) : html;
  return { first: faults.sort((a, b) => a.offset - b.offset)[0], contained: shown + ending };
}

/** Where an element that holds text ends. In a script, `<!--` and then `<script` make a browser pass over an end tag. */
function endOfText(html: string, name: string, start: number): number | undefined {
  const inScript = name === 'script' ? String.raw`|<!(?=--)|-->|<script[\s/>]` : '';
  const signs = new RegExp(String.raw`</${name}(?:[\s/][^<>]*)?>${inScript}`, 'gi');
  signs.lastIndex = start;
  let inComment = false;
  let isNested = false;
  for (const { 0: sign, index } of html.matchAll(signs)) {
    if (sign === '<!') inComment = true;
    else if (sign === '-->') inComment = isNested = false;
    else if (sign[1] !== '/') isNested = inComment;
    else if (isNested) isNested = false;
    else return index + sign.length;
  }
  return undefined;
}

/** An end tag also closes the blocks within its element, but a browser opens formatting such as `<b>` again. */
function closeAt(open: Tag[], index: number): void {
  open.push(
    ...open
      .splice(index)
      .slice(1)
      .filter(({ name }) => OUTLASTS_ITS_PARENT.has(name)),
  );
}
