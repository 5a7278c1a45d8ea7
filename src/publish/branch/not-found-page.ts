import { hasMark } from '../../ownership/mark.ts';
import { NOT_FOUND_PAGE } from '../../ownership/names.ts';
import { isPlainFile, type TreeEntry } from '../objects.ts';
import { fetchBlobs } from '../remote.ts';
import type { Publication } from './content.ts';
import type { Destination } from './destination.ts';

/** The site's files, without its generated 404 page if `keep` protects someone's own on the branch. */
export async function sparingOwnNotFoundPage(
  { git, target }: Destination,
  { site, generatesNotFoundPage }: Publication,
  before: TreeEntry[],
  isKept: (path: string) => boolean,
): Promise<TreeEntry[]> {
  const path = target.folder + NOT_FOUND_PAGE;
  const present = generatesNotFoundPage && isKept(path) && before.find((entry) => entry.path === path);
  if (!present) return site;
  if (isPlainFile(present)) {
    await fetchBlobs(git, [present.id]);
    if (hasMark(path, await git.run(['cat-file', 'blob', present.id]))) return site;
  }
  return site.filter((entry) => entry.path !== path);
}
