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
/** What follows one of these is not shown as long as it is open. */
const HIDES_CONTENT = words('audio canvas datalist details dialog select template video');
const HIDING_ATTRIBUTE = /\shidden(?=[\s=/>])|display\s*:\s*none/i;
/** Where a tag has its name, `<ann@example.org>`, `<https://example.org>` and `<doi:10.1/2>` have these. */
const SIGN_OF_ADDRESS = /[@.]|:(?![a-z])/;
/** Most descriptions have no markup but a few stressed words. */
const SIMPLE_PAIR = /<(b|i|em|strong|code)>[^<]*<\/\1>/g;
/** Keeps the work in proportion to the text's length. */
const MOST_OPEN = 256;

export interface LeftOpen {
  /** Such as `<b>`. */
  what: string;
  offset: number;
  /** It can hide what follows it, restyle it, or do neither, as the word in `<name>`. */
  harm: 'hides' | 'restyles' | 'none';
}

export interface OpenMarkup {
  /** Of the things that are left open, the first of those that do most harm. */
  worst: LeftOpen | undefined;
  /** The same HTML, with `&lt;` where a `<` plainly starts no tag. */
  legible: string;
  /** That HTML, made unable to affect what follows it. */
  contained: string;
}

interface Tag {
  name: string;
  offset: number;
  hides: boolean;
}

const HARMS: LeftOpen['harm'][] = ['hides', 'restyles', 'none'];

/** Finds what a piece of HTML leaves open, and the end tags in it that would close the page's own elements. */
export function findOpenMarkup(html: string): OpenMarkup {
  if (!html.replace(SIMPLE_PAIR, '').includes('<'))
    return { worst: undefined, legible: html, contained: html };
  const open: Tag[] = [];
  const faults: LeftOpen[] = [];
  /** The offsets of the `<` that were never meant as markup. */
  const plain: number[] = [];
  /** And of the others that must be shown as text. */
  const escaped: number[] = [];
  const endless = new Set(['plaintext']);
  let ending = '';
  const showAsText = (offset: number, what?: string): void => {
    escaped.push(offset);
    if (what) faults.push({ what, offset, harm: 'hides' });
    TOKEN.lastIndex = offset + 1;
  };
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(html); token; token = TOKEN.exec(html)) {
    const [whole, commentEnd, declarationEnd, slash, written, tagEnd] = token;
    const name = written?.toLowerCase();
    const offset = token.index;
    const isIn = (parent: string): boolean => open.some((tag) => tag.name === parent);
    if (commentEnd === '' || declarationEnd === '') {
      faults.push({ what: 'a comment', offset, harm: 'hides' });
      ending = '-->';
    } else if (name === undefined) {
      // A whole comment.
    } else if (tagEnd === '') {
      // All the rest would be a part of this tag. With no quoted value in it, it is a comparison such as x<y.
      const isMeant = slash !== '' || /=\s*["']/.test(whole);
      if (isMeant) faults.push({ what: `<${slash}${name}`, offset, harm: 'hides' });
      for (const { index } of whole.matchAll(/</g)) (isMeant ? escaped : plain).push(offset + index);
    } else if (SIGN_OF_ADDRESS.test(name) && !whole.includes('<', 1)) plain.push(offset);
    else if (TABLE_PARTS.has(name) && !isIn('table')) showAsText(offset);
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
      const hides = HIDES_CONTENT.has(name) || HIDING_ATTRIBUTE.test(whole);
      if (!closesItself && open.length < MOST_OPEN) open.push({ name, offset, hides });
    }
  }
  for (const { name, offset, hides } of open.toReversed()) {
    faults.push({ what: `<${name}>`, offset, harm: hides ? 'hides' : USUAL.has(name) ? 'restyles' : 'none' });
    // A word in angle brackets, such as <name>, was most likely meant to be seen.
    if (USUAL.has(name)) ending += `</${name}>`;
    else escaped.push(offset);
  }
  faults.sort((a, b) => HARMS.indexOf(a.harm) - HARMS.indexOf(b.harm) || a.offset - b.offset);
  return {
    worst: faults[0],
    legible: escapeAt(html, plain),
    contained: escapeAt(html, plain.concat(escaped)) + ending,
  };
}

function escapeAt(html: string, offsets: number[]): string {
  if (offsets.length === 0) return html;
  const chosen = new Set(offsets);
  return html.replace(/</g, (sign, at) => (chosen.has(at) ? '&lt;' : sign));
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
