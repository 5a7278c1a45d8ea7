import { numberedName } from '../../ownership/names.ts';
import type { Entry, Folder } from '../../site/model.ts';
import { htmlToLine } from '../../text/html.ts';
import { encodeSegment } from '../../text/url.ts';
import { homeUrl, outputUrl } from '../addresses.ts';
import { fileType } from '../file-types.ts';
import type { Page, Scope } from '../scope.ts';
import { folderTitle } from './folder.ts';
import { question, type SymbolRow, type SymbolTable } from './row.ts';

const FAVICONS = ['favicon.svg', 'favicon.png', 'favicon.ico'];

/** A link to this page's folder, or to one above it. */
function folderUrl({ view, page }: Scope, folder = page.folder): string {
  const standIn = view.makesPages || folder.ownPage ? undefined : view.standIns.get(folder);
  const name = encodeSegment(standIn ?? view.indexSuffix);
  return '../'.repeat(page.folder.segments.length - folder.segments.length) + name || './';
}

/** The pages above this one, from the root down. */
function foldersAbove(page: Page): Folder[] {
  const folders: Folder[] = [];
  for (
    let folder = page.kind === 'folder' ? page.folder.parent : page.folder;
    folder;
    folder = folder.parent
  ) {
    folders.unshift(folder);
  }
  return folders;
}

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
    test: ({ page }) => foldersAbove(page).length > 0,
    each(scope, block) {
      for (const folder of foldersAbove(scope.page)) {
        scope.crumb = folder;
        block(scope);
      }
    },
  },
  crumbtitle: { about: 'crumb', kind: 'text', get: (scope) => folderTitle(scope, scope.crumb) },
  crumburl: {
    about: 'crumb',
    kind: 'url',
    get: (scope) => folderUrl(scope, scope.crumb),
  },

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
