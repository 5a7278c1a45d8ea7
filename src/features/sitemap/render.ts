import { existsSync } from 'node:fs';
import { MARK_COMMENT } from '../../ownership/mark.ts';
import { numberedName } from '../../ownership/names.ts';
import type { Problem } from '../../problems/problem.ts';
import { absoluteUrl } from '../../template/addresses.ts';
import type { Template } from '../../template/tree.ts';
import { escapeText } from '../../text/escape.ts';
import { encodeSegment } from '../../text/url.ts';
import type { Build, Output, PageGroup } from '../feature.ts';
import { renderXml } from '../xml.ts';
import { readAsCrawler, withoutForbidden } from './indexable.ts';
import { Robots } from './robots.ts';

const MOST_URLS = 50_000;
/** The protocol allows 50 MiB; some readers take "50 MB" at its word. */
const MOST_BYTES = 50_000_000;

const NOTHING_TO_LIST: Problem = {
  severity: 'notice',
  code: 'sitemap/nothing-to-list',
  message:
    'a sitemap has nothing to list, since there is no page, or noindex or robots.txt keeps crawlers from each',
};

/** The sitemap; if it is too large, its parts and an index in its place. */
export function renderSitemap(build: Build, template: Template, groups: PageGroup[]): Output[] {
  const { view, settings, problems } = build;
  const name = settings.outputSitemap;
  // A template that never asks what is indexable lists everything.
  const heedsCrawlers = template.needs.has('robots');
  const pages = groups.flatMap((group) => (heedsCrawlers ? readAsCrawler(view, group) : group.pages));
  // Only `pageurl` can tell a folder's further pages from its first.
  let repeats = pages.flatMap((page) => {
    if (page.name === view.indexName) return { ...page, entries: page.folder.entries };
    return page.indexable && template.needs.has('everyPage') ? { ...page, entries: [] } : [];
  });
  if (heedsCrawlers) {
    const robots = Robots.read(view);
    repeats = repeats.map((page) => withoutForbidden(view, page, robots));
    problems.push(...(robots?.problems() ?? []));
  }
  const isBlank = (text: string): boolean => heedsCrawlers && !/<(?:\w+:)?(?:url|sitemap)[\s/>]/.test(text);
  const whole = renderXml({ ...build, template, isBlank }, repeats, view.site.root.date);
  if (isBlank(whole)) {
    problems.push(NOTHING_TO_LIST);
    // An empty sitemap is not valid, but it is better than an old one that lists what is now forbidden.
    if (settings.out !== undefined || !existsSync(settings.location + name)) return [];
  }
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
