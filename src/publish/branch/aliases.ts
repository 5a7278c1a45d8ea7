import { posix } from 'node:path';
import { folderOf } from '../../io/paths.ts';
import type { Git } from '../git.ts';
import { isSymbolicLink, type TreeEntry } from '../objects.ts';
import { readBlobs } from '../remote.ts';
import { pathsIn } from './draft.ts';

const MOST_HOPS = 16;

/** By path, where each symbolic link among the files leads. One that leads to none of them has no target. */
export async function resolveAliases(
  git: Git,
  files: readonly TreeEntry[],
): Promise<Map<string, string | undefined>> {
  const links = files.filter(isSymbolicLink);
  if (links.length === 0) return new Map();
  const texts = await readBlobs(git, links);
  const direct = new Map(links.map(({ path }, index) => [path, texts[index] ?? '']));
  const paths = pathsIn(files);
  const follow = (path: string, hops: number): string | undefined => {
    const names = path.split('/');
    const at = names.findIndex((_, index) => direct.has(names.slice(0, index + 1).join('/')));
    if (at < 0) return paths.has(path) ? path : undefined;
    const link = names.slice(0, at + 1).join('/');
    const text = direct.get(link) ?? '';
    if (hops === MOST_HOPS || text.startsWith('/')) return undefined;
    return follow(posix.join(folderOf(link), text, ...names.slice(at + 1)).replace(/\/$/, ''), hops + 1);
  };
  return new Map(links.map(({ path }) => [path, follow(path, 0)]));
}
