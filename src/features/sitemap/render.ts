import { MARK_COMMENT } from '../../ownership/mark.ts';
import { numberedName } from '../../ownership/names.ts';
import { absoluteUrl } from '../../template/addresses.ts';
import type { Page } from '../../template/scope.ts';
import { escapeText } from '../../text/escape.ts';
import { encodeSegment } from '../../text/url.ts';
import type { Output } from '../feature.ts';
import { renderXml, type XmlJob } from '../xml.ts';

const MOST_URLS = 50_000;
/** The protocol allows 50 MiB; some readers take "50 MB" at its word. */
const MOST_BYTES = 50_000_000;

/** The sitemap; if it is too large, its parts and an index in its place. */
export function renderSitemap(job: XmlJob, name: string, pages: Page[]): Output[] {
  const { template, view } = job;
  // Only `pageurl` can tell a folder's further pages from its first.
  const repeats = pages.flatMap((page) => {
    if (page.name === view.indexName) return { ...page, entries: page.folder.entries };
    return page.indexable && template.needs.has('everyPage') ? { ...page, entries: [] } : [];
  });
  const whole = renderXml(job, repeats, view.site.root.date);
  const parts = split(whole);
  if (parts.length < 2) return [{ path: name, content: whole }];

  // With no base URL, the first address in the sitemap is the root's.
  const base = view.baseUrl
    ? escapeText(absoluteUrl(view, ''))
    : (/<loc>\s*([^<]*\/)/.exec(whole)?.[1] ?? '');
  const named = parts.map((text, index) => ({
    path: numberedName(name, 'part', index + 1),
    content: `${text}${MARK_COMMENT}\n`,
  }));
  const index = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    MARK_COMMENT,
    '<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...named.map(({ path }) => `<sitemap><loc>${base}${encodeSegment(path)}</loc></sitemap>`),
    '</sitemapindex>\n',
  ];
  return [{ path: name, content: index.join('\n') }, ...named];
}

/** Cuts between `<url>` elements. Those in the head and tail go into one part, like any other. */
function split(text: string): string[] {
  const urls = /<!--.*?-->|<(\/?)(?:\w+:)?url\s*>/gs;
  const fewestBytesPerUrl = 20;
  if (text.length < MOST_URLS * fewestBytesPerUrl) return [text];
  const tags = [...text.matchAll(urls)].filter((match) => match[1] !== undefined);
  const start = tags[0]?.index ?? 0;
  const ends = tags.filter((match) => match[1] === '/').map((match) => match.index + match[0].length);
  const [head, tail] = [text.slice(0, start), text.slice(ends.at(-1))];
  const room = MOST_BYTES - Buffer.byteLength(head + tail + MARK_COMMENT) - 1;

  const parts: string[] = [];
  let part = { start, end: start, urls: 0, bytes: 0 };
  const close = (): void => void parts.push(head + text.slice(part.start, part.end) + tail);
  for (const end of ends) {
    const bytes = Buffer.byteLength(text.slice(part.end, end));
    if (part.urls === MOST_URLS || (part.urls > 0 && part.bytes + bytes > room)) {
      close();
      part = { start: part.end, end: part.end, urls: 0, bytes: 0 };
    }
    part = { start: part.start, end, urls: part.urls + 1, bytes: part.bytes + bytes };
  }
  close();
  return parts;
}
