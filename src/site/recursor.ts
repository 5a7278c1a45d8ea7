import { type Dirent, readdirSync } from 'node:fs';
import { causeOf, codeOf } from '../io/errors.ts';
import { readFailure } from '../io/read.ts';
import { MANIFEST_NAME } from '../io/reserved.ts';
import { LIMITS } from '../limits.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import type { Pool } from '../workers/pool.ts';
import { classify, findUnlistedFolders } from './classify.ts';
import { isAssetFolder } from './generated.ts';
import { siftListing, type Walk } from './listing.ts';
import { type Entry, Folder, foldersBelow, type Site, subfoldersOf } from './model.ts';
import { sortEntries } from './order.ts';
import { Reads } from './reads.ts';
import type { WalkRules } from './rules.ts';
import { applySidecars } from './sidecars.ts';

/** Walks the root into a Site, with one directory read per folder. */
export async function readSite(rules: WalkRules, pool: Pool, problems: Problem[]): Promise<Site> {
  const root = new Folder('');
  const site: Site = {
    location: rules.location,
    sourceOf: (path) => rules.location + path,
    root,
    folders: [],
    earlierOutputs: [],
    keptOwn: new Set(),
    leftovers: [],
  };
  const walk = { rules, site, problems };
  const reads = new Reads(walk, pool);
  new Recursor(walk, reads).visit(root);
  await reads.finish();
  for (const folder of foldersBelow(root, true)) {
    if (reads.lost.size > 0) drop(folder, reads.lost);
    await applySidecars(folder, walk);
  }
  site.folders = foldersBelow(root, false);
  return site;
}

function drop(folder: Folder, gone: Set<Entry>): void {
  folder.entries = folder.entries.filter((entry) => !gone.has(entry));
  folder.unlisted = folder.unlisted.filter((entry) => !gone.has(entry));
}

class Recursor {
  readonly #walk: Walk;
  readonly #reads: Reads;
  #linkedFolders = 0;
  #linkedEntries = 0;

  constructor(walk: Walk, reads: Reads) {
    this.#walk = walk;
    this.#reads = reads;
  }

  /** Returns whether the folder belongs in the site. */
  visit(folder: Folder): boolean {
    const { rules } = this.#walk;
    const dirents = this.#list(folder);
    if (!dirents) return false;
    // The output folder of an earlier build is no source.
    if (folder.parent && dirents.some((dirent) => dirent.name === MANIFEST_NAME)) return false;
    this.#enforceLimits(folder, dirents.length);
    rules.onFolder?.(folder.path);

    const listing = siftListing(folder, dirents, this.#walk);
    if (folder.listed) classify(folder, listing, this.#walk);
    else folder.unlisted = listing.unlisted;
    this.#reads.request(folder);
    // Sorting here overlaps with the other threads' reading. An order that needs their results is made again.
    folder.entries = sortEntries(folder.entries, rules.order);
    this.#visitChildren(folder);

    const isOnlyForOutput = isAssetFolder(folder.path) || rules.filter.leadsToOut(folder.path);
    const isEmpty = folder.entries.length + folder.sidecars.length === 0 && folder.unlisted.length === 0;
    return !(isOnlyForOutput && isEmpty);
  }

  #visitChildren(folder: Folder): void {
    const subfolders = subfoldersOf(folder, true);
    if (subfolders.length === 0) return;
    const unlisted = new Set([...folder.unlisted, ...findUnlistedFolders(folder, this.#walk)]);
    const gone = new Set<Entry>();
    for (const entry of subfolders) {
      const child = new Folder(entry.name, folder);
      child.listed = !unlisted.has(entry);
      if (entry.extra?.realPath) child.realPath = `${entry.extra.realPath}/`;
      entry.folder = child;
      if (!this.visit(child)) gone.add(entry);
    }
    if (gone.size > 0) drop(folder, gone);
  }

  #list(folder: Folder): Dirent[] | undefined {
    const { rules, problems } = this.#walk;
    try {
      return readdirSync(rules.location + folder.path, { withFileTypes: true });
    } catch (thrown) {
      const code = codeOf(thrown);
      if (!folder.parent) {
        throw new ProblemError({
          code: 'file/unreadable',
          message: `the root cannot be read: ${causeOf(code)}`,
        });
      }
      problems.push(readFailure(folder.path.slice(0, -1), code));
      return undefined;
    }
  }

  #enforceLimits(folder: Folder, entries: number): void {
    const file = folder.path.slice(0, -1);
    if (folder.segments.length > LIMITS.folderDepth) {
      throw new ProblemError({
        code: 'site/too-deep',
        file,
        message: `is nested deeper than the limit of ${LIMITS.folderDepth} folders`,
        hint: 'exclude it, or flatten the tree',
      });
    }
    if (!folder.throughLink) return;
    this.#linkedEntries += entries;
    if (++this.#linkedFolders > LIMITS.linkedFolders || this.#linkedEntries > LIMITS.linkedEntries) {
      throw new ProblemError({
        code: 'site/too-many-links',
        file,
        message: `symbolic links multiply the site past the limit of ${LIMITS.linkedFolders} linked folders or ${LIMITS.linkedEntries} linked entries`,
        hint: 'exclude the links, or replace them with .link files',
      });
    }
  }
}
