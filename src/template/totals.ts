import type { Entry, Folder } from '../site/model.ts';
import type { SiteView } from './scope.ts';

/** The listed files in a folder and below it. */
export interface Totals {
  files: number;
  bytes: number;
}

// Each folder above asks again.
const known = new WeakMap<Folder, Totals>();

/** What the build makes has a size only once it is rendered. */
export function sizeOf({ outputSizes }: SiteView, entry: Entry): number {
  return entry.extra?.generated ? (outputSizes.get(entry.name) ?? 0) : entry.size;
}

export function totalsOf(view: SiteView, folder: Folder): Totals {
  let totals = known.get(folder);
  if (totals) return totals;
  // A hand-written page counts, because its folder's row leads to it.
  totals = { files: folder.ownPage ? 1 : 0, bytes: folder.ownPage?.size ?? 0 };
  for (const entry of folder.entries) {
    if (entry.folder?.listed) {
      const below = totalsOf(view, entry.folder);
      totals.files += below.files;
      totals.bytes += below.bytes;
    } else if (entry.kind === 'file') {
      totals.files++;
      totals.bytes += sizeOf(view, entry);
    }
  }
  // The root's would go stale: it lists the feed and the sitemap, which may not be rendered yet.
  if (folder.parent) known.set(folder, totals);
  return totals;
}
