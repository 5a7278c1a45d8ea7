import { documentKind } from '../../labels/kinds.ts';
import type { Folder } from '../../site/model.ts';
import { absoluteUrl, pagePath } from '../addresses.ts';
import { NO_ENTRY, type Scope } from '../scope.ts';
import { question, type SymbolRow, type SymbolTable } from './row.ts';

export function folderTitle({ view }: Scope, folder: Folder): string {
  return folder.parent ? (folder.title ?? folder.name) : view.title;
}

function pageUrl({ view, page }: Scope): string {
  return absoluteUrl(view, pagePath(view, page));
}

function isIndexable({ entry, page, view }: Scope): boolean {
  if (entry === NO_ENTRY) return page.indexable;
  if (entry.kind !== 'file' || view.sourceUrl) return false;
  const kind = documentKind(entry.name);
  return kind === 'pdf' || (kind === 'html' && !view.isNoindex(page.folder.path + entry.name));
}

const content: SymbolRow = { about: 'folder', kind: 'html', get: ({ page }) => page.content };

export const FOLDER_SYMBOLS: SymbolTable = {
  content,
  htmlcontent: content,
  pwd: { about: 'folder', kind: 'names', get: ({ page }) => page.folder.segments },
  root: { about: 'folder', kind: 'words', get: ({ page }) => page.folder.segments.map(() => '..') },
  foldertitle: {
    about: 'folder',
    kind: 'text',
    get: (scope) => folderTitle(scope, scope.page.folder),
    test: ({ page }) => page.folder.title !== undefined,
  },
  pageurl: {
    about: 'folder',
    kind: 'url',
    needs: 'everyPage',
    get: pageUrl,
    test: ({ view }) => view.baseUrl !== undefined,
  },
  indexable: { ...question('list', isIndexable), needs: 'robots' },
  files: {
    about: 'list',
    kind: 'loop',
    opens: 'file',
    test: ({ page }) => page.entries.some((entry) => entry.name !== '..'),
    each(scope, block) {
      for (const entry of scope.page.entries) {
        if (scope.isXml && (entry.kind === 'link' || entry.name === '..')) continue;
        scope.entry = entry;
        block(scope);
      }
      scope.entry = NO_ENTRY;
    },
  },
};
