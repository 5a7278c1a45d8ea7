import { FILE_SYMBOLS } from './file.ts';
import { FOLDER_SYMBOLS } from './folder.ts';
import { PAGE_SYMBOLS } from './page.ts';
import type { Subject, SymbolTable } from './row.ts';
import { SITE_SYMBOLS } from './site.ts';

/** The symbols that belong to no feature. */
export const COMMON_SYMBOLS: SymbolTable = {
  ...SITE_SYMBOLS,
  ...FOLDER_SYMBOLS,
  ...PAGE_SYMBOLS,
  ...FILE_SYMBOLS,
};

/** Symbols for the characters that the language itself uses. */
export const CHARACTERS = new Map([
  ['at', '@'],
  ['lbrace', '{'],
  ['rbrace', '}'],
]);

export const WHERE: Record<Subject, string> = {
  site: 'anywhere',
  folder: 'in a page, or between the ~ lines of the sitemap or feed',
  list: 'in a page, or between the ~ lines of the sitemap',
  page: 'in a page',
  news: 'between the ~ lines of the feed',
  file: 'inside @(files){…}',
  crumb: 'inside @(crumbs){…}',
};
