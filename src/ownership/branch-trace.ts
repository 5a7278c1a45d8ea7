import { posix } from 'node:path';
import { folderOf } from '../io/paths.ts';
import { type BranchEntry, isFolderPage, isSetting } from './branch.ts';
import { BRANCH_RECORD } from './branch-record.ts';

// What a branch's history says of its files and folders.

export interface BranchCommit {
  /** In ms. */
  date: number;
  isOurs: boolean;
  /** The files and the folders that it changed. */
  changes: { path: string; action: 'add' | 'replace' | 'delete' }[];
}

/** What the history says of one entry. */
export interface Trace {
  /** Of its last change. */
  date: number;
  /** We made that change. */
  isOurs: boolean;
  /** The commit of ours that gave this folder its page looks as if the folder had been its target. */
  wasTarget: boolean;
}

/** Follows some entries back through a branch's commits, newest first. */
export class Tracer {
  /** By path, the most recently changed first. */
  readonly traces = new Map<string, Trace>();
  readonly #open: Map<string, BranchEntry>;
  readonly #pageName: string;

  constructor(entries: readonly BranchEntry[], pageName: string) {
    this.#open = new Map(entries.map((entry) => [entry.path, entry]));
    this.#pageName = pageName;
  }

  get isDone(): boolean {
    return this.#open.size === 0;
  }

  read({ date, isOurs, changes }: BranchCommit): void {
    const target = isOurs ? apparentTarget(changes, this.#pageName) : undefined;
    const pages = changes.filter(({ path, action }) => action !== 'replace' && isPage(path, this.#pageName));
    const decided = new Set(isOurs ? pages.map(({ path }) => folderOf(path)) : []);
    const common = isOurs ? commonFolder(changes) : undefined;
    for (const { path, action } of changes) {
      const entry = this.#open.get(path);
      if (!entry) continue;
      this.traces.set(path, { date, isOurs, ...this.traces.get(path), wasTarget: path === target });
      // A site above has written in the folder, so whatever it was before, it is that site's now.
      const isTakenOver = common !== undefined && !common.startsWith(`${path}/`);
      if (action === 'add' || !entry.isFolder || isTakenOver || decided.has(`${path}/`))
        this.#open.delete(path);
    }
  }
}

/** The innermost folder that holds all the changes. A commit that changes the record needs no such guess. */
function commonFolder(changes: BranchCommit['changes']): string | undefined {
  if (changes.some(({ path }) => path === BRANCH_RECORD)) return undefined;
  const paths = changes.map(({ path }) => path);
  const folders = new Set(paths.map(folderOf));
  const [first, ...files] = paths.filter((path) => !folders.has(`${path}/`) && !isSetting(path));
  if (first === undefined) return undefined;
  let common = folderOf(first);
  for (const path of files) while (!path.startsWith(common)) common = folderOf(common.slice(0, -1));
  return common;
}

const isPage = (path: string, pageName: string): boolean => isFolderPage(posix.basename(path), pageName);

/**
 * The folder that a commit seems to have published as a run. A new run gets a page while nothing beside it changes,
 * whereas a new folder of a site changes the page above it too.
 */
export function apparentTarget(changes: BranchCommit['changes'], pageName: string): string | undefined {
  const [inside] = changes
    .filter(({ path, action }) => action === 'add' && isPage(path, pageName))
    .map(({ path }) => folderOf(path))
    .sort((a, b) => a.length - b.length);
  if (!inside) return undefined;
  const isAlone = changes.every(
    ({ path }) => path.startsWith(inside) || inside.startsWith(`${path}/`) || isSetting(path),
  );
  return isAlone ? inside.slice(0, -1) : undefined;
}
