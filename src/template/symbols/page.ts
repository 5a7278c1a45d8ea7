import { numberedName } from '../../ownership/names.ts';
import type { Entry, Folder } from '../../site/model.ts';
import { htmlToLine } from '../../text/html.ts';
import { humanSize } from '../../text/size.ts';
import { encodeSegment } from '../../text/url.ts';
import { folderSuffix, homeUrl, outputUrl } from '../addresses.ts';
import { hideLinks } from '../client-links.ts';
import { fileType } from '../file-types.ts';
import type { Page, Scope } from '../scope.ts';
import { totalsOf } from '../totals.ts';
import { folderTitle } from './folder.ts';
import { question, type SymbolRow, type SymbolTable } from './row.ts';

const FAVICONS = ['favicon.svg', 'favicon.png', 'favicon.ico'];
/** Were every page to link all the others, their size would grow with the square of their number. */
const NEARBY_PAGES = 50;

/** A link to this page's folder, or to one above it. */
function folderUrl({ view, page }: Scope, folder = page.folder): string {
  const standIn = view.makesPages || folder.ownPage ? undefined : view.standIns.get(folder);
  const name = encodeSegment(standIn ?? folderSuffix(view, folder));
  return '../'.repeat(page.folder.segments.length - folder.segments.length) + name || './';
}

/** The pages above this one, outermost first. Those of a larger site come before the root. */
function crumbsOf(scope: Scope): Scope['crumb'][] {
  const { page, view } = scope;
  const crumbs: Scope['crumb'][] = [];
  for (let folder = nearestAbove(page); folder; folder = folder.parent)
    crumbs.unshift({ title: folderTitle(scope, folder), url: folderUrl(scope, folder) });
  const depth = page.folder.segments.length + view.parentTitles.length;
  const outside = view.parentTitles.map((title, level) => ({
    title,
    url: '../'.repeat(depth - level) + encodeSegment(view.indexSuffix),
  }));
  return outside.concat(crumbs);
}

function nearestAbove({ kind, folder }: Page): Folder | undefined {
  return kind === 'folder' ? folder.parent : folder;
}

/** A block whose links are no entries. Clients read only a folder's first page, so the others stay plain. */
const hiddenFromClients = (areOwn: boolean): SymbolRow => ({
  about: 'page',
  kind: 'loop',
  test: () => true,
  each(scope, block) {
    if (scope.page.name !== scope.view.indexName) return block(scope);
    const html = hideLinks(scope.capture(block), areOwn);
    scope.out += html;
  },
});

function listPageUrl(scope: Scope, number: number): string {
  if (number < 1 || number > scope.page.count) return '';
  return number === 1 ? folderUrl(scope) : encodeSegment(numberedName(scope.view.indexName, 'page', number));
}

type Tally = Record<'files' | 'folders', number>;

// Every page of a long list asks, so counting each time would take quadratic time.
const tallies = new WeakMap<Entry[], Tally>();

function tally({ page }: Scope): Tally {
  const entries = page.kind === 'folder' ? page.folder.entries : page.entries;
  const known = tallies.get(entries);
  if (known) return known;
  const found = { files: 0, folders: 0 };
  for (const { name, kind } of entries) if (name !== '..') found[kind === 'folder' ? 'folders' : 'files']++;
  tallies.set(entries, found);
  return found;
}

const count = (what: keyof Tally): SymbolRow => ({
  about: 'page',
  kind: 'word',
  get: (scope) => String(tally(scope)[what]),
  test: (scope) => tally(scope)[what] > 0,
});

function faviconUrl(scope: Scope): string {
  const name = FAVICONS.find(scope.view.hasFile);
  return (name && homeUrl(scope.view, name)) ?? outputUrl(scope, name);
}

export const PAGE_SYMBOLS: SymbolTable = {
  pagetitle: {
    about: 'page',
    kind: 'text',
    get: (scope) => scope.page.title ?? folderTitle(scope, scope.page.folder),
  },
  pagesummary: {
    about: 'page',
    kind: 'text',
    get: ({ page }) => page.summary ?? htmlToLine(page.folder.description?.html ?? ''),
  },
  readme: {
    about: 'page',
    kind: 'html',
    needs: 'readme',
    get: ({ page }) => (page.kind === 'folder' && page.number === 1 ? page.folder.readme : undefined),
  },
  prefix: {
    about: 'page',
    kind: 'html',
    get: ({ page }) => (page.isList ? page.folder.prefix : undefined),
  },
  postfix: {
    about: 'page',
    kind: 'html',
    get: ({ page }) => (page.isList ? page.folder.postfix : undefined),
  },
  filecount: count('files'),
  foldercount: count('folders'),
  manyfiles: question('page', (scope) => tally(scope).files > 1),
  manyfolders: question('page', (scope) => tally(scope).folders > 1),
  foldersize: {
    about: 'page',
    kind: 'text',
    get({ view, page }) {
      const totals = page.kind === 'folder' ? totalsOf(view, page.folder) : undefined;
      return totals?.files ? humanSize(totals.bytes) : '';
    },
  },
  islist: question('page', ({ page }) => page.isList),
  ishome: question('page', ({ page }) => nearestAbove(page) === undefined),
  hasimages: question('page', ({ page }) => page.entries.some((entry) => fileType(entry) === 'image')),
  folderurl: { about: 'page', kind: 'url', get: (scope) => folderUrl(scope) },
  homeurl: {
    about: 'page',
    kind: 'url',
    get: (scope) => folderUrl(scope, scope.view.site.root),
  },
  faviconurl: { about: 'page', kind: 'url', get: faviconUrl },
  indexname: {
    about: 'page',
    kind: 'text',
    get: ({ view }) => view.indexName,
    test: ({ view }) => view.indexSuffix !== '',
  },

  crumbs: {
    about: 'page',
    kind: 'loop',
    opens: 'crumb',
    test: ({ page, view }) => nearestAbove(page) !== undefined || view.parentTitles.length > 0,
    each(scope, block) {
      for (scope.crumb of crumbsOf(scope)) block(scope);
    },
  },
  crumbtitle: { about: 'crumb', kind: 'text', get: ({ crumb }) => crumb.title },
  crumburl: { about: 'crumb', kind: 'url', get: ({ crumb }) => crumb.url },

  ownlinks: hiddenFromClients(true),
  otherlinks: hiddenFromClients(false),

  pages: {
    about: 'page',
    kind: 'loop',
    needs: 'paging',
    test: ({ page }) => page.count > 1,
    each(scope, block) {
      for (scope.pageNumber = 1; scope.pageNumber <= scope.page.count; scope.pageNumber++) block(scope);
      scope.pageNumber = 0;
    },
  },
  pagenumber: {
    about: 'page',
    kind: 'word',
    get: ({ pageNumber, page }) => String(pageNumber || page.number),
  },
  pagecount: { about: 'page', kind: 'word', get: ({ page }) => String(page.count) },
  pagehref: {
    about: 'page',
    kind: 'url',
    get: (scope) => listPageUrl(scope, scope.pageNumber || scope.page.number),
  },
  iscurrent: question('page', ({ pageNumber, page }) => pageNumber === page.number),
  isnearby: question(
    'page',
    ({ pageNumber, page }) =>
      pageNumber <= 1 || pageNumber === page.count || Math.abs(pageNumber - page.number) <= NEARBY_PAGES,
  ),
  previousurl: {
    about: 'page',
    kind: 'url',
    needs: 'paging',
    get: (scope) => listPageUrl(scope, scope.page.number - 1),
  },
  nexturl: {
    about: 'page',
    kind: 'url',
    needs: 'paging',
    get: (scope) => listPageUrl(scope, scope.page.number + 1),
  },
};
