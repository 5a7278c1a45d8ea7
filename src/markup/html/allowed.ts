import { words } from '../../text/words.ts';
import { GITHUB_LINK_SCHEMES, hasAllowedScheme, WEB_SCHEMES } from '../schemes.ts';
import { type Element, element } from './tree.ts';

const ELEMENTS =
  words(`a abbr b bdo blockquote br caption cite code dd del details dfn div dl dt em figcaption
  figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p picture pre q rp rt ruby s samp small source span
  strong sub summary sup table tbody td tfoot th thead time tr ul var wbr`);

/** GitHub allows these too, but HTML has retired them. */
const SUCCESSORS = new Map([
  ['tt', 'code'],
  ['strike', 's'],
]);

// GitHub allows most attributes on any element. Here each is kept only where it is valid.
const GLOBAL_ATTRIBUTES = words('id title lang dir aria-hidden aria-label itemprop itemscope itemtype');
const ATTRIBUTES: Record<string, ReadonlySet<string>> = {
  a: words('href hreflang rel'),
  blockquote: words('cite'),
  del: words('cite datetime'),
  details: words('open'),
  img: words('src alt width height'),
  ins: words('cite datetime'),
  li: words('value'),
  ol: words('start type'),
  q: words('cite'),
  source: words('srcset media type width height'),
  td: words('colspan rowspan'),
  th: words('colspan rowspan scope abbr'),
  time: words('datetime'),
};

const isWebUrl = (url: string): boolean => url.trim() !== '' && hasAllowedScheme(url, WEB_SCHEMES);
const isCount = (value: string): boolean => /^\d+$/.test(value);
const VALUE_CHECKS: Record<string, (value: string) => boolean> = {
  href: (url) => hasAllowedScheme(url, GITHUB_LINK_SCHEMES),
  src: isWebUrl,
  cite: isWebUrl,
  srcset: (candidates) => candidates.split(',').every(isWebUrl),
  width: isCount,
  height: isCount,
  colspan: isCount,
  rowspan: isCount,
};

/** The name under which a tag is kept, if it is allowed. */
export function allowedName(tag: string): string | undefined {
  return ELEMENTS.has(tag) ? tag : SUCCESSORS.get(tag);
}

/** An element with those of the `given` attributes that are allowed. */
export function allowedElement(name: string, given: ReadonlyMap<string, string>): Element {
  const attributes: Element['attributes'] = {};
  for (const [key, value] of given) {
    const allowed = GLOBAL_ATTRIBUTES.has(key) || ATTRIBUTES[name]?.has(key);
    if (allowed && (VALUE_CHECKS[key]?.(value) ?? true)) attributes[key] = value;
  }
  const anchorName = name === 'a' && given.get('name');
  if (anchorName) attributes.id ||= anchorName;
  const language = name === 'code' && /^language-[\w+#.-]+$/.exec(given.get('class') ?? '');
  if (language) attributes.class = language[0];
  if (name === 'img') attributes.alt ??= '';
  const style = layoutStyle(name, given, attributes);
  if (style) attributes.style = style;
  return element(name, attributes);
}

/** The layout attributes that GitHub allows and HTML has retired, as CSS. */
function layoutStyle(name: string, given: ReadonlyMap<string, string>, kept: Element['attributes']): string {
  const setting = (key: string): string => given.get(key)?.trim().toLowerCase() ?? '';
  const align = setting('align');
  const rules: string[] = [];
  if (name === 'img' || name === 'table') {
    if (/^(left|right)$/.test(align)) rules.push(`float:${align}`);
    else if (name === 'table' && align === 'center') rules.push('margin-inline:auto');
  } else if (/^(left|right|center|justify)$/.test(align)) {
    rules.push(`text-align:${align}`);
  }
  const vertical = /^(top|middle|bottom)$/.exec(name === 'img' ? align : setting('valign'));
  if (vertical) rules.push(`vertical-align:${vertical[0]}`);
  for (const key of /^(img|table|td|th)$/.test(name) ? ['width', 'height'] : []) {
    const length = /^(\d{1,4}(?:\.\d+)?)(px|%)?$/.exec(setting(key));
    if (length && !(key in kept)) rules.push(`${key}:${length[1]}${length[2] ?? 'px'}`);
  }
  return rules.join(';');
}
