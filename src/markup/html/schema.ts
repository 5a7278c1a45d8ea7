import type { Schema } from 'hast-util-sanitize';
import { words } from '../../text/words.ts';
import { GITHUB_LINK_SCHEMES, WEB_SCHEMES } from '../schemes.ts';

const ALIGN = /^(left|right|center|justify|top|middle|bottom)$/i;
const LENGTH = /^\d{1,4}(\.\d+)?(px|%)?$/i;
const COUNT = /^\d+$/;
const NOT_BLANK = /\S/;
/** No candidate starts with a scheme other than the web's. `protocols` would only look at the first. */
const WEB_CANDIDATES = /^(?!(?:.*,)?(?!\s*https?:)[^/?#:,]*:)\s*\S/is;

const SIZE: [string, RegExp][] = [
  ['width', LENGTH],
  ['height', LENGTH],
];
const CELL: [string, RegExp][] = [...SIZE, ['colspan', COUNT], ['rowspan', COUNT]];

/** What GitHub keeps of HTML. It allows most attributes anywhere; here each is kept only where it is valid. */
export const SCHEMA = {
  tagNames: [
    ...words(`a abbr b bdo blockquote br caption cite code dd del details dfn div dl dt em figcaption figure
      h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p picture pre q rp rt ruby s samp small source span strike
      strong sub summary sup table tbody td tfoot th thead time tr tt ul var wbr`),
  ],
  /** These go with all that they hold. Any other element that is not allowed leaves its content behind. */
  strip: ['iframe', 'noembed', 'noframes', 'script', 'style', 'title'],
  attributes: {
    '*': [
      ...words('id title lang dir aria-hidden aria-label itemprop itemscope itemtype'),
      ['align', ALIGN],
      ['valign', ALIGN],
    ],
    a: ['href', 'hreflang', 'name', 'rel'],
    blockquote: ['cite'],
    code: [['class', /^language-[\w+#.-]+$/]],
    del: ['cite', 'datetime'],
    details: ['open'],
    img: [['src', NOT_BLANK], 'alt', ...SIZE],
    ins: ['cite', 'datetime'],
    li: ['value'],
    ol: ['start', 'type'],
    q: ['cite'],
    source: [['srcset', WEB_CANDIDATES], 'media', 'type', ['width', COUNT], ['height', COUNT]],
    table: SIZE,
    td: CELL,
    th: [...CELL, 'scope', 'abbr'],
    time: ['datetime'],
  },
  protocols: { href: [...GITHUB_LINK_SCHEMES], src: [...WEB_SCHEMES], cite: [...WEB_SCHEMES] },
  required: { img: { alt: '' } },
  // Ids get their prefix later, when headings have theirs.
  clobber: [],
} satisfies Schema;
