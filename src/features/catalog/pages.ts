import { isDocument } from '../../site/labels.ts';
import { Entry, type Folder } from '../../site/model.ts';
import { folderPage, parentEntry } from '../../template/pages.ts';
import type { Page, SiteView } from '../../template/scope.ts';
import { compareBytes } from '../../text/compare.ts';
import { encodeSegment } from '../../text/url.ts';
import { CATALOG_PAGES } from './symbols.ts';

const MOST_RECENT = 50;

/** The three catalogue pages of each folder that has a document somewhere below it. */
export function catalogPages(view: SiteView): Page[] {
  const recent = new Map<Folder, Entry[]>();
  const leadingTo = (entry: Entry, folder: Folder): Entry => {
    const page = folder.ownPage?.name ?? (view.makesPages ? view.indexName : CATALOG_PAGES.ascending);
    return renamed(entry, entry.name).add({ target: `${encodeSegment(entry.name)}/${encodeSegment(page)}` });
  };
  const pages: Page[] = [];
  // Children first, so that each folder can build on their lists.
  for (const folder of view.site.folders.toReversed()) {
    const byName = folder.entries.toSorted((a, b) => compareBytes(a.name, b.name));
    const documents = byName.filter(isDocument);
    const shelves = byName.flatMap((entry) =>
      entry.folder && recent.has(entry.folder) ? [{ entry, child: entry.folder }] : [],
    );
    if (documents.length + shelves.length === 0) continue;

    const below = shelves.flatMap(({ child }) =>
      (recent.get(child) ?? []).map((entry) => seenFromParent(entry, child)),
    );
    const newest = documents
      .concat(below)
      .sort((a, b) => b.date - a.date || compareBytes(a.name, b.name))
      .slice(0, MOST_RECENT);
    recent.set(folder, newest);

    const up = folder.parent ? [leadingTo(parentEntry(folder.parent), folder.parent)] : [];
    const folders = up.concat(shelves.map(({ entry, child }) => leadingTo(entry, child)));
    const lists = {
      ascending: folders.concat(documents),
      descending: folders.concat(documents.toReversed()),
      recent: newest,
    };
    for (const kind of ['ascending', 'descending', 'recent'] as const) {
      pages.push({
        ...folderPage(folder, CATALOG_PAGES[kind]),
        kind,
        entries: lists[kind],
        indexable: false,
      });
    }
  }
  return pages;
}

function renamed(entry: Entry, name: string): Entry {
  return Object.assign(new Entry(name, entry.kind), entry, { name });
}

/** In the list of a whole subtree, a document's name is its path. */
function seenFromParent(entry: Entry, folder: Folder): Entry {
  const below = (name: string | undefined) => name && `${folder.name}/${name}`;
  const { icon, page } = entry.extra ?? {};
  return renamed(entry, `${folder.name}/${entry.name}`).add({ icon: below(icon), page: below(page) });
}
