import type { WrittenLink } from '../problems/written-link.ts';
import type { Entry, Folder, Prose } from '../site/model.ts';
import { rewriteLinks } from '../text/html.ts';
import { cleanUrl, decodeLeniently, encodePath, encodeSegment, hasScheme, splitUrl } from '../text/url.ts';
import type { Page, Scope, SiteView } from './scope.ts';

// The URLs that symbols print: relative in a page, so that a site works anywhere, and absolute in XML.

export function toRoot(folder: Folder): string {
  return '../'.repeat(folder.segments.length);
}

export function absoluteUrl(view: SiteView, path: string): string {
  return (view.baseUrl ?? '/') + encodePath(path);
}

/** A link to something that the build makes, given its path from the root. */
export function outputUrl(scope: Scope, path: string | undefined): string {
  if (path === undefined) return '';
  return scope.isXml ? absoluteUrl(scope.view, path) : toRoot(scope.page.folder) + encodePath(path);
}

/** A link to one of the root's files where it is not published beside the pages. */
export function homeUrl({ sourceUrl }: SiteView, path: string): string | undefined {
  return sourceUrl && sourceUrl + encodePath(path);
}

/** What a link to a folder ends in: nothing where the server finds the page, and otherwise the page's name. */
export function folderSuffix({ indexSuffix }: SiteView, folder: Folder | undefined): string {
  return indexSuffix && (folder?.ownPage?.name ?? indexSuffix);
}

/** The path from the root by which a page is linked. */
export function pagePath(view: SiteView, { folder, name }: Page): string {
  return folder.path + (name === view.indexName ? folderSuffix(view, folder) : name);
}

/** A link to an entry from its own folder. `slash` ends a folder's in one. */
export function entryUrl({ view, page, isXml }: Scope, entry: Entry, slash: boolean): string {
  const { extra } = entry;
  if (extra?.target !== undefined) return extra.target;
  if (extra?.page !== undefined && !isXml) return encodePath(extra.page);
  const name = encodePath(entry.name);
  if (entry.kind === 'folder')
    return slash || view.indexLinks ? `${name}/${encodeSegment(folderSuffix(view, entry.folder))}` : name;
  return view.sourceUrl && !extra?.generated ? view.sourceUrl + encodePath(page.folder.path) + name : name;
}

export function absoluteEntryUrl(scope: Scope, entry: Entry): string {
  const url = entryUrl(scope, entry, true);
  const folder = absoluteUrl(scope.view, scope.page.folder.path);
  if (hasScheme(url)) return url;
  return entry.kind === 'link' && URL.canParse(url, folder) ? new URL(url, folder).href : folder + url;
}

/** Exact for HTML that we wrote, where `<` and `>` are escaped in text and values. */
const LINKING_TAG = /<(?:a|img|source) [^>]*>/g;

const isRelative = (url: string): boolean => url !== '' && !/^[/#?]/.test(url) && !hasScheme(url);

/** The path from the root that a relative URL leads to, decoded; nothing if it climbs out. */
export function resolvePath(folderPath: string, url: string): string | undefined {
  const names = folderPath.split('/').slice(0, -1);
  const parts = splitUrl(url)[0].split('/');
  for (const [index, part] of parts.entries()) {
    const name = decodeLeniently(part);
    if (name === '..' && names.pop() === undefined) return undefined;
    if (name !== '.' && name !== '..') names.push(name);
    else if (index === parts.length - 1) names.push('');
  }
  return names.join('/');
}

/** The path of the base URL, decoded and without its first slash. */
export function basePath({ baseUrl }: SiteView): string {
  return (baseUrl && resolvePath('', new URL(baseUrl).pathname.slice(1))) ?? '';
}

/**
 * Prose in which each of its `links` leads where `redirect` says. A link for which that gives nothing stays as it
 * is, and is no longer checked.
 */
export function redirectLinks(prose: Prose, redirect: (link: WrittenLink) => string | undefined): Prose {
  const changes = new Map<string, string>();
  const links = prose.links?.flatMap((link) => {
    const url = redirect(link);
    if (url !== undefined && url !== link.url) changes.set(link.url, url);
    return url === undefined ? [] : { ...link, url };
  });
  if (changes.size === 0) return { ...prose, links };
  // Coloured code is mostly tags, so picking out those with links first is several times as fast.
  const html = prose.html.replace(LINKING_TAG, (tag) => rewriteLinks(tag, (url) => changes.get(url) ?? url));
  return { ...prose, html, links };
}

/** Prose with its relative links changed to work from a page in `folder`. */
export function relocate(prose: Prose | undefined, folder: Folder): Prose | undefined {
  if (!prose || prose.folder === folder) return prose;
  const from = folder.segments;
  const to = prose.folder.segments;
  const different = from.findIndex((name, depth) => name !== to[depth]);
  const shared = different < 0 ? from.length : different;
  const way =
    '../'.repeat(from.length - shared) +
    to
      .slice(shared)
      .map((name) => `${encodeSegment(name)}/`)
      .join('');
  const html = rewriteLinks(prose.html, (url) => (isRelative(url) ? way + url : url));
  return html === prose.html ? prose : { ...prose, html, original: prose };
}

/** Under a source URL, a link from `folder` to one of the root's files leads to its home. Any other stays. */
export function linkToHome(url: string, folder: Folder, view: SiteView): string {
  const path = view.sourceUrl && isRelative(url) ? resolvePath(folder.path, url) : undefined;
  return path && view.hasFile(path) ? homeUrl(view, path) + splitUrl(url)[1] : url;
}

/** The same for each link in some HTML. */
export function linkToHomes(html: string, folder: Folder, view: SiteView): string {
  return rewriteLinks(html, (url) => linkToHome(url, folder, view));
}

/** Prose for a feed reader, which has no page to resolve links against. */
export function withAbsoluteLinks(prose: Prose, view: SiteView): string {
  const base = absoluteUrl(view, prose.folder.path);
  const html = view.sourceUrl ? linkToHomes(prose.html, prose.folder, view) : prose.html;
  return rewriteLinks(html, (url) =>
    cleanUrl(!hasScheme(url) && URL.canParse(url, base) ? new URL(url, base).href : url),
  );
}
