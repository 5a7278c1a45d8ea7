import type { Folder } from '../../site/model.ts';
import { Fact } from '../../template/fact.ts';
import { question, type SymbolRow, type SymbolTable } from '../../template/symbols/row.ts';

/** Their names, by the kind of page. */
export const CATALOG_PAGES = {
  ascending: '.ascending.html',
  descending: '.descending.html',
  recent: '.recent.html',
};

/** The folders that have catalogue pages. */
export const CATALOGUED = new Fact<ReadonlySet<Folder>>();

type Kind = keyof typeof CATALOG_PAGES;

const catalogUrl = (kind: Kind): SymbolRow => ({
  about: 'page',
  kind: 'url',
  get: ({ view, page }) => (page.isList && CATALOGUED.of(view)?.has(page.folder) ? CATALOG_PAGES[kind] : ''),
});

const isKind = (kind: Kind): SymbolRow => question('page', ({ page }) => page.kind === kind);

export const CATALOG_SYMBOLS: SymbolTable = {
  ascendingurl: catalogUrl('ascending'),
  descendingurl: catalogUrl('descending'),
  recenturl: catalogUrl('recent'),
  iscatalog: question('page', ({ page }) => page.kind in CATALOG_PAGES),
  isascending: isKind('ascending'),
  isdescending: isKind('descending'),
  isrecent: isKind('recent'),
};
