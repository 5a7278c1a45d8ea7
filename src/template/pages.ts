import { numberedName } from '../ownership/names.ts';
import { Entry, Folder } from '../site/model.ts';
import { type Order, sortEntries } from '../site/order.ts';
import { saysNoindex } from '../text/noindex.ts';
import type { Page, SiteView } from './scope.ts';
import type { Template } from './tree.ts';

interface Layout extends Order {
  /** Zero never splits a list. */
  pageSize: number;
}

/** A folder's page with all its entries, and no `..`. */
export function folderPage(folder: Folder, name: string): Page {
  const { entries, content, date } = folder;
  return {
    folder,
    name,
    kind: 'folder',
    isList: true,
    entries,
    content,
    date,
    number: 1,
    count: 1,
    indexable: true,
  };
}

/** The page of each listed folder. A template that links to further pages gets a long list split among them. */
export function folderPages(view: SiteView, template: Template | undefined, layout: Layout): Page[] {
  const { pageSize } = layout;
  const hidesAll =
    template !== undefined &&
    saysNoindex(template.source.text.replace(/@\((?:if|unless) [^()]*\)\{[^{}]*\}/g, ''));
  return view.site.folders.flatMap((folder) => {
    const whole = folderPage(folder, view.indexName);
    const isOwn = !template || view.isTaken(folder.path + view.indexName);
    whole.indexable = isOwn
      ? folder.ownPage !== undefined && !view.isNoindex(folder.path + folder.ownPage.name)
      : !hidesAll && !saysNoindex(folder.content?.html ?? '');
    const parent = folder.parent ?? folderAboveRoot(view);
    const isPaged =
      !isOwn && template.needs.has('paging') && pageSize > 0 && folder.entries.length > pageSize;
    if (!isPaged) return { ...whole, entries: withParent(parent, folder.entries, layout) };
    const count = Math.ceil(folder.entries.length / pageSize);
    return Array.from({ length: count }, (_, index) => ({
      ...whole,
      name: index === 0 ? view.indexName : numberedName(view.indexName, 'page', index + 1),
      entries: withParent(parent, folder.entries.slice(index * pageSize, (index + 1) * pageSize), layout),
      content: index === 0 ? whole.content : undefined,
      number: index + 1,
      count,
    }));
  });
}

export function parentEntry(parent: Folder): Entry {
  const entry = new Entry('..', 'folder');
  entry.folder = parent;
  entry.date = parent.date;
  return entry;
}

/** Stands for the folder of a larger site in which this one is published, if there is one. */
function folderAboveRoot({ parentTitles, site }: SiteView): Folder | undefined {
  return parentTitles.length > 0 ? Object.assign(new Folder(''), { date: site.root.date }) : undefined;
}

function withParent(parent: Folder | undefined, entries: Entry[], order: Order): Entry[] {
  if (!parent) return entries;
  const all = [parentEntry(parent)].concat(entries);
  if (order.sort !== 'name') return all;
  // As in the C program, `..` sorts like any folder's name.
  const folders = all.filter((entry) => entry.kind === 'folder');
  return sortEntries(folders, order).concat(all.slice(folders.length));
}
