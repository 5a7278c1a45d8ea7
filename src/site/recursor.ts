import { type Dirent, readdirSync } from 'node:fs';
import { causeOf, codeOf } from '../io/errors.ts';
import { readFailure } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import { isAssetFolder } from '../ownership/names.ts';
import { isAnotherSite } from '../ownership/ownership.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import type { Pool } from '../workers/pool.ts';
import { because, type Verdict } from './fates.ts';
import { Listing, type Surroundings } from './listing.ts';
import { Folder, foldersBelow, type Site, subfoldersOf } from './model.ts';
import { foldersFirst, needsMeasures, sortEntries } from './order.ts';
import { placeItems } from './placement.ts';
import { Reads } from './reads.ts';
import type { Reason } from './reasons.ts';
import { Remarks } from './remarks.ts';
import type { WalkRules } from './rules.ts';
import { applySidecars, findUnlistedFolders, releaseForeign } from './sidecars.ts';

export interface Walk {
  rules: WalkRules;
  site: Site;
  problems: Problem[];
  remarks: Remarks;
  /** By path, the files whose published bytes are elsewhere. */
  sources: Map<string, string>;
}

/** Walks the root into a Site, with one directory read per folder. An order by date or size is left to the caller. */
export async function readSite(rules: WalkRules, pool: Pool, problems: Problem[]): Promise<Site> {
  const root = new Folder('');
  const sources = new Map<string, string>();
  const site: Site = {
    location: rules.location,
    sourceOf: (path) => sources.get(path) ?? rules.location + path,
    excludes: (path) => rules.filter.excludedBy(path) !== undefined || rules.filter.isGitignored(path),
    root,
    folders: [],
    earlierOutputs: [],
    replaced: [],
    keptOwn: new Map(),
    emptyFolders: [],
    emptiedFolders: [],
    leftovers: [],
  };
  const walk = { rules, site, problems, remarks: new Remarks(), sources };
  const reads = new Reads(walk, pool);
  new Recursor(walk, reads).visit(root, false, undefined);
  await reads.finish();
  for (const folder of foldersBelow(root, true)) {
    if (reads.foreign.size > 0) releaseForeign(folder, reads.foreign, walk);
    if (reads.lost.size > 0) folder.withhold(reads.lost, because('unreadable'));
    await applySidecars(folder, walk);
  }
  site.folders = foldersBelow(root, false);
  for (const problem of walk.remarks.problems(site)) problems.push(problem);
  return site;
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

  /** Returns why the folder does not belong in the site, if it turns out not to. */
  visit(folder: Folder, inAnotherSite: boolean, withheld: Surroundings['withheld']): Verdict | undefined {
    const { rules, site, remarks } = this.#walk;
    const dirents = this.#list(folder);
    if (!dirents) return because('unreadable');
    this.#enforceLimits(folder, dirents.length);
    rules.onFolder?.(folder.path);

    const { path, realPath, listed } = folder;
    const isForeign = inAnotherSite || (!listed && isAnotherSite(dirents));
    const listing = new Listing({ path, realPath, listed, isForeign, withheld }, dirents, rules);
    placeItems(folder, listing, site);
    remarks.onListing(listing);
    this.#reads.request(folder);
    // Sorting here overlaps with the other threads' reading.
    folder.entries = needsMeasures(rules.order)
      ? foldersFirst(folder.entries)
      : sortEntries(folder.entries, rules.order);
    this.#visitChildren(folder, isForeign);
    const isEmpty = folder.entries.length + folder.sidecars.length + folder.unlisted.length === 0;
    return isEmpty && folder.parent ? this.#judgeEmpty(folder, withheld) : undefined;
  }

  #visitChildren(folder: Folder, inAnotherSite: boolean): void {
    const subfolders = subfoldersOf(folder, true);
    if (subfolders.length === 0) return;
    const unlisted = new Set([...folder.unlisted, ...findUnlistedFolders(folder, this.#walk.rules)]);
    for (const entry of subfolders) {
      const { realPath, verdict } = entry.extra ?? {};
      const child = new Folder(entry.name, folder);
      child.listed = !unlisted.has(entry);
      if (realPath) child.realPath = `${realPath}/`;
      entry.folder = child;
      const refusal =
        realPath && leadsBack(folder, realPath)
          ? this.#refuseLoop(child)
          : this.visit(child, inAnotherSite, verdict?.overruled);
      if (!refusal) continue;
      folder.withhold(new Set([entry]), refusal);
      // What was in it has its own reasons.
      for (const { name, isFolder, verdict } of child.aside)
        folder.setAside(`${entry.name}/${name}`, isFolder, verdict);
    }
  }

  #refuseLoop({ path }: Folder): Verdict {
    const verdict = because('symlink', 'loops');
    this.#walk.remarks.onVerdict(path.slice(0, -1), verdict);
    return verdict;
  }

  /** A folder that the user has left empty stays in the site. One that is left behind, or emptied by exclusions, does not. */
  #judgeEmpty(folder: Folder, withheld: Verdict | undefined): Verdict | undefined {
    const { rules, site } = this.#walk;
    const { path, realPath, aside } = folder;
    if (isAssetFolder(path)) return because('output');
    if (withheld) return withheld;
    if (rules.out?.startsWith(path)) return because('output-folder');
    const holds = (reason: Reason): boolean => aside.some(({ verdict }) => verdict.reason === reason);
    const isLeftOver = ({ fate, reason }: Verdict): boolean =>
      fate === 'generated' || ['litter', 'gitignored', 'emptied'].includes(reason);
    const isEmptied = holds('excluded') || aside.every(({ verdict }) => isLeftOver(verdict));
    if (rules.classic || !folder.listed || !isEmptied) return undefined;
    // A page that may be the user's own is no sign that anything was taken away.
    const isEmptyByChoice =
      aside.length === 0 ||
      holds('replaced') ||
      (!holds('excluded') && rules.ownership.wasAlwaysEmpty(realPath));
    if (!folder.throughLink) (isEmptyByChoice ? site.emptyFolders : site.emptiedFolders).push(path);
    return isEmptyByChoice ? undefined : because('emptied');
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

/** Whether walking `target` would come to `folder`, or to one on the way here, again. */
function leadsBack(folder: Folder | undefined, target: string): boolean {
  return (
    folder !== undefined && (folder.realPath.startsWith(`${target}/`) || leadsBack(folder.parent, target))
  );
}
