import { marked } from '../../ownership/mark.ts';
import type { Entry, Folder } from '../../site/model.ts';
import { entryUrl, folderSuffix } from '../../template/addresses.ts';
import { folderPage } from '../../template/pages.ts';
import { Scope, type SiteView } from '../../template/scope.ts';
import { scriptEscapes } from '../../template/seven-bit.ts';
import { htmlToLine } from '../../text/html.ts';
import type { SearchHit } from '../feature.ts';
import type { IndexEntry, SearchIndex } from './format.ts';

/** A script, since a page opened from disk may not fetch JSON. */
export function searchIndex(view: SiteView, hits: SearchHit[]): string {
  const index: SearchIndex = {
    folders: view.site.folders.map((folder) => [folder.path, searchEntries(view, folder)]),
    more: hits.map(({ name, text, href }) => [name, text, href]),
  };
  // Escaped to ASCII, it reads the same under any page's charset.
  return marked(
    `globalThis.makeIndexSearch = ${JSON.stringify(index).replace(/[^ -~]+/g, scriptEscapes)};\n`,
  );
}

function searchEntries(view: SiteView, folder: Folder): IndexEntry[] {
  const scope = new Scope(view, folderPage(folder, view.indexName), false, { problem: () => {} });
  return folder.entries.map((entry) => {
    const name = entry.folder ? `${entry.name}/` : entry.name;
    const text = searchText(entry);
    const leadsElsewhere =
      entry.extra?.target ?? entry.extra?.page ?? (entry.kind === 'file' ? view.sourceUrl : undefined);
    if (leadsElsewhere !== undefined || folderSuffix(view, entry.folder) !== view.indexSuffix)
      return [name, text, entryUrl(scope, entry, true)];
    return text ? [name, text] : name;
  });
}

function searchText({ folder, description, extra }: Entry): string {
  const prose = folder?.description ?? description;
  if (!prose && !folder && !extra) return '';
  const { title, author, date } = extra?.labels ?? {};
  return [folder?.title, title, author, date, prose && htmlToLine(prose.html)].filter(Boolean).join(' · ');
}
