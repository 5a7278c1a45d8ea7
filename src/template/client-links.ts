import type { Entry } from '../site/model.ts';
import { escapeAttribute } from '../text/escape.ts';
import { cleanUrl, encodePath } from '../text/url.ts';
import { entryUrl, homeUrl } from './addresses.ts';
import type { Scope } from './scope.ts';

// Programs such as rclone, lftp and fsspec take the links of a folder's page for its entries. This file lets
// them see every entry and nothing else. scripts/system/clients.check.ts runs the real ones.

/** fsspec and lftp end a tag at its first `>`, even a quoted one, and so miss a link that follows this. */
const NOT_AN_ENTRY = ' data-not-entry=">"';

/** rclone skips an address that holds a `?`. In the fragment, it changes no request. */
const NOT_FOR_RCLONE = '#?';

/** A comment, or a tag up to its `>`. The text of a script or its kin is matched too, as it holds no tags. */
const MARKUP =
  /<!--.*?(?:-->|$)|<(?:(script|style|textarea)\b.*?(?=<\/\1|$)|([a-z][^\s/>]*)(?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*)/gis;
const MAY_HAVE_LINK = /(?:href|src)\s*=/i;
const LINKING_TAGS = new Set(['a', 'area', 'link', 'img', 'script', 'iframe', 'embed', 'input']);
const ADDRESS = /^[^>]*?\s(?:href|src)\s*=\s*["']?([^"'>]*)/i;
/** No client takes these for entries: another site, the parent folder, and a picture or script above. */
const HARMLESS_LINK = /^(?:https?:|\.\.\/$)/;
const HARMLESS_SOURCE = /^(?:https?:|data:|\.\.\/)/;
const LINK_IN_FOLDER = /(?<=\shref="[^"/:#?]+)(?=")/;

/**
 * Keeps clients from taking the links in some HTML for entries. Hiding a link from rclone changes its
 * address, so that is done only to those that the build made.
 */
export function hideLinks(html: string, areOwn: boolean): string {
  if (!MAY_HAVE_LINK.test(html)) return html;
  return html.replace(MARKUP, (markup, textual?: string, other?: string) => {
    const tag = (textual ?? other ?? '').toLowerCase();
    if (!LINKING_TAGS.has(tag)) return markup;
    const address = ADDRESS.exec(markup)?.[1];
    if (address === undefined || (tag === 'a' ? HARMLESS_LINK : HARMLESS_SOURCE).test(address)) return markup;
    const attributes = markup.slice(tag.length + 1);
    return `<${tag}${NOT_AN_ENTRY}${areOwn ? attributes.replace(LINK_IN_FOLDER, NOT_FOR_RCLONE) : attributes}`;
  });
}

/** A link to the entry itself, never to a page about it, spelt so that every client finds it. */
export function rawUrl(scope: Scope, entry: Entry): string {
  const { view, page } = scope;
  const { extra, name } = entry;
  if (extra?.target !== undefined) return extra.target;
  const home = extra?.page === undefined ? undefined : homeUrl(view, page.folder.path + name);
  const url = home ?? (extra?.page === undefined ? entryUrl(scope, entry, true) : encodePath(name));
  // fsspec takes whatever starts with "http" for an absolute address, and drops it.
  return name.startsWith('http') && !/^https?:/.test(url) ? `%68${url.slice(1)}` : url;
}

/** The first page of a split list, with hidden links to the entries of the other pages. */
export function withOtherEntries(scope: Scope): string {
  const { text, page, view } = scope;
  if (page.count === 1) return text;
  const bodyEnd = Array.from(text.matchAll(/<\/body\s*>/gi)).at(-1)?.index;
  // A template may make something other than HTML.
  if (bodyEnd === undefined && !/\.html?$/i.test(view.indexName)) return text;
  const shown = new Set(page.entries);
  const links = page.folder.entries
    .filter((entry) => !shown.has(entry))
    .map((entry) =>
      entry.kind === 'link'
        ? `<a${NOT_AN_ENTRY} href="${escapeAttribute(cleanUrl(rawUrl(scope, entry)))}"></a>\n`
        : `<a href="${escapeAttribute(rawUrl(scope, entry))}"></a>\n`,
    );
  const end = bodyEnd ?? text.length;
  return `${text.slice(0, end)}<div id="other-entries" hidden>\n${links.join('')}</div>\n${text.slice(end)}`;
}
