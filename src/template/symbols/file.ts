import type { Labels } from '../../labels/kinds.ts';
import type { Entry } from '../../site/model.ts';
import { humanSize } from '../../text/size.ts';
import { encodePath } from '../../text/url.ts';
import { absoluteEntryUrl, entryUrl, homeUrl, outputUrl, relocate } from '../addresses.ts';
import { rawUrl } from '../client-links.ts';
import { fileType } from '../file-types.ts';
import type { Scope } from '../scope.ts';
import { sizeOf, type Totals, totalsOf } from '../totals.ts';
import { question, type SymbolRow, type SymbolTable } from './row.ts';

const icon = (path: string): string =>
  `data:image/svg+xml,%3Csvg%20xmlns=%22http://www.w3.org/2000/svg%22%20width=%2216%22%20height=%2216%22%3E%3Cpath%20fill=%22%23789%22%20d=%22${path}%22/%3E%3C/svg%3E`;
const BUILT_IN_ICONS = { dir: icon('M1,3h5l2,2h7v9H1z'), file: icon('M3,1h6l4,4v10H3z') };

const iconKind = ({ kind }: Entry): 'dir' | 'file' => (kind === 'folder' ? 'dir' : 'file');

function iconUrl(scope: Scope): string {
  const { entry, view, page } = scope;
  const own = entry.extra?.icon;
  if (own !== undefined) {
    const path = page.folder.path + own;
    return homeUrl(view, path) ?? (scope.isXml ? outputUrl(scope, path) : encodePath(own));
  }
  const kind = iconKind(entry);
  const shared = view.defaultIcons[kind];
  return shared === undefined ? BUILT_IN_ICONS[kind] : (homeUrl(view, shared) ?? outputUrl(scope, shared));
}

/** Nothing for any entry but a subfolder that has listed files. */
function totalsBelow({ view, entry }: Scope): Totals | undefined {
  const totals = entry.folder && entry.name !== '..' ? totalsOf(view, entry.folder) : undefined;
  return totals?.files ? totals : undefined;
}

const totalBytes = (scope: Scope): number | undefined =>
  scope.entry.kind === 'file' ? sizeOf(scope.view, scope.entry) : totalsBelow(scope)?.bytes;

function ownTitle({ entry }: Scope): string | undefined {
  return entry.folder ? (entry.name === '..' ? undefined : entry.folder.title) : entry.extra?.labels?.title;
}

const label = (key: keyof Labels): SymbolRow => ({
  about: 'file',
  kind: key === 'pages' ? 'word' : 'text',
  needs: 'labels',
  get: ({ entry }: Scope) => String(entry.extra?.labels?.[key] ?? ''),
});

export const FILE_SYMBOLS: SymbolTable = {
  filename: { about: 'file', kind: 'text', get: ({ entry }) => entry.name },
  filehref: { about: 'file', kind: 'url', get: (scope) => entryUrl(scope, scope.entry, false) },
  fileurl: {
    about: 'file',
    kind: 'url',
    get: (scope, spot) =>
      scope.isXml && spot.atStart ? absoluteEntryUrl(scope, scope.entry) : entryUrl(scope, scope.entry, true),
  },
  filerawurl: {
    about: 'file',
    kind: 'url',
    get: (scope) => (scope.isXml ? absoluteEntryUrl(scope, scope.entry) : rawUrl(scope, scope.entry)),
  },
  filealt: { about: 'file', kind: 'word', get: ({ entry }) => (entry.kind === 'folder' ? 'Dir' : 'File') },
  filetype: { about: 'file', kind: 'word', get: ({ entry }) => fileType(entry) },
  filedesc: {
    about: 'file',
    kind: 'html',
    get: ({ entry }) => entry.folder?.description ?? entry.description,
  },
  filesummary: {
    about: 'file',
    kind: 'html',
    get: ({ entry, page }) => relocate(entry.folder?.description ?? entry.description, page.folder),
  },
  filesize: {
    about: 'file',
    kind: 'text',
    get: ({ entry, view }) =>
      entry.kind === 'folder' ? '' : ` (${Math.floor((sizeOf(view, entry) + 512) / 1024)} KB)`,
  },
  filebytes: {
    about: 'file',
    kind: 'word',
    get: ({ entry, view }) => (entry.kind === 'file' ? String(sizeOf(view, entry)) : ''),
  },
  filehumansize: {
    about: 'file',
    kind: 'text',
    get: ({ entry, view }) => (entry.kind === 'file' ? humanSize(sizeOf(view, entry)) : ''),
  },
  totalbytes: { about: 'file', kind: 'word', get: (scope) => String(totalBytes(scope) ?? '') },
  totalsize: {
    about: 'file',
    kind: 'text',
    get(scope) {
      const bytes = totalBytes(scope);
      return bytes === undefined ? '' : humanSize(bytes);
    },
  },
  totalfiles: {
    about: 'file',
    kind: 'word',
    get: (scope) => String(totalsBelow(scope)?.files ?? ''),
    test: (scope) => totalsBelow(scope) !== undefined,
  },
  manytotalfiles: question('file', (scope) => (totalsBelow(scope)?.files ?? 0) > 1),
  fileicon: {
    about: 'file',
    kind: 'url',
    get: iconUrl,
    test: ({ entry, view }) => (entry.extra?.icon ?? view.defaultIcons[iconKind(entry)]) !== undefined,
  },
  filetitle: {
    about: 'file',
    kind: 'text',
    needs: 'labels',
    get: (scope) => ownTitle(scope) ?? scope.entry.name,
    test: (scope) => ownTitle(scope) !== undefined,
  },
  filelabel: {
    about: 'file',
    kind: 'text',
    get: ({ entry }) => (entry.kind === 'link' ? entry.name.slice(0, -'.link'.length) : entry.name),
  },
  fileauthor: label('author'),
  filedate: label('date'),
  filepages: label('pages'),
  isonepage: { ...question('file', ({ entry }) => entry.extra?.labels?.pages === 1), needs: 'labels' },
  haslabels: {
    ...question(
      'file',
      ({ entry: { extra } }) => !!extra?.labels && Object.values(extra.labels).some(Boolean),
    ),
    needs: 'labels',
  },
  haspostscript: {
    ...question('file', ({ entry }) => entry.extra?.labels?.postScript === true),
    needs: 'labels',
  },
  isfolder: question('file', ({ entry }) => entry.kind === 'folder'),
  isparent: question('file', ({ entry }) => entry.name === '..'),
  islink: question('file', ({ entry }) => entry.kind === 'link'),
  haspage: question('file', ({ entry }) => entry.extra?.page !== undefined),
  isindirect: question('file', ({ entry: { extra } }) => (extra?.page ?? extra?.target) !== undefined),
  isimage: question('file', ({ entry }) => fileType(entry) === 'image'),
};
