import { htmlToLine } from '../../text/html.ts';
import { toRoot } from '../addresses.ts';
import { isoDay } from '../dates.ts';
import { NO_ENTRY, type Scope } from '../scope.ts';
import type { SymbolTable } from './row.ts';

const lastChange = ({ entry, page }: Scope): number => (entry === NO_ENTRY ? page.date : entry.date);

export const SITE_SYMBOLS: SymbolTable = {
  now: { about: 'site', kind: 'date', get: ({ view }) => view.now },
  baseurl: {
    about: 'site',
    kind: 'url',
    needs: 'baseUrl',
    get: ({ view, page, isXml }) => view.baseUrl ?? (isXml ? '/' : toRoot(page.folder) || './'),
    test: ({ view }) => view.baseUrl !== undefined,
  },
  lastmod: {
    about: 'site',
    kind: 'date',
    needs: 'dates',
    get: lastChange,
    origin: ({ page }) => page.dateOrigin?.(),
  },
  lastday: { about: 'site', kind: 'word', needs: 'dates', get: (scope) => isoDay(lastChange(scope)) },
  sitetitle: { about: 'site', kind: 'text', get: ({ view }) => view.title },
  sitesummary: {
    about: 'site',
    kind: 'text',
    get: ({ view }) => htmlToLine(view.site.root.description?.html ?? ''),
    origin: ({ view }) => view.site.root.description && { file: view.site.root.description.file },
  },
  language: { about: 'site', kind: 'word', get: ({ view }) => view.language },
};
