import { folderOf } from '../io/paths.ts';
import type { BranchEntry } from './branch.ts';
import type { Note, Notes } from './branch-record.ts';

// Which folders of a branch are runs that we published, and which of them keep-last may delete.

export interface BranchCommit {
  /** In ms. */
  date: number;
  isOurs: boolean;
  /** The files and the folders that it changed. */
  changes: { path: string; isNew: boolean }[];
}

/** What the history says of one entry. */
export interface Trace {
  /** Of its last change. */
  date: number;
  /** Nobody else has changed it since it was added. */
  isOurs: boolean;
  /** It was the target folder of the commit that added it. */
  wasTarget: boolean;
}

/** The files that a publish writes outside its target folder. */
const BRANCH_SETTING = /^(docs\/)?(\.nojekyll|CNAME)$/;

/** Follows some entries back through a branch's commits, newest first. */
export class Tracer {
  /** By path, the most recently changed first. */
  readonly traces = new Map<string, Trace>();
  readonly #open: Map<string, BranchEntry>;

  constructor(entries: readonly BranchEntry[]) {
    this.#open = new Map(entries.map((entry) => [entry.path, entry]));
  }

  get isDone(): boolean {
    return this.#open.size === 0;
  }

  read(commit: BranchCommit): void {
    const { date, isOurs } = commit;
    for (const { path, isNew } of commit.changes) {
      const entry = this.#open.get(path);
      if (!entry) continue;
      const wasTarget = entry.isFolder && isNew && isTargetOf(commit, path);
      this.traces.set(path, { date: this.traces.get(path)?.date ?? date, isOurs, wasTarget });
      if (isNew || !isOurs || !entry.isFolder) this.#open.delete(path);
    }
  }
}

/** A target folder gets files of its own, and nothing beside it changes. That tells it from a folder of a site. */
function isTargetOf({ changes }: BranchCommit, folder: string): boolean {
  const paths = changes.map(({ path }) => path).filter((path) => !BRANCH_SETTING.test(path));
  const folders = new Set(paths.map(folderOf));
  const inside = `${folder}/`;
  return (
    paths.every((path) => path.startsWith(inside) || inside.startsWith(`${path}/`)) &&
    paths.some((path) => folderOf(path) === inside && !folders.has(`${path}/`))
  );
}

/** The note on an entry that is new to the record, or that has changed since its `earlier` note. */
export function noteFromHistory({ id }: BranchEntry, trace: Trace, earlier: Note | undefined): Note {
  const isRun = trace.isOurs && (trace.wasTarget || earlier?.role === 'run');
  return { ...earlier, role: isRun ? 'run' : 'other', id, date: trace.date, size: undefined };
}

/** Whether an entry is, byte for byte, what we wrote in that role. */
export function isOurs(role: 'run' | 'page', { path, id }: BranchEntry, notes: Notes): boolean {
  const note = notes.get(path);
  return note?.role === role && note.id === id;
}

/** The runs beside `target` that are not among the newest `count`, of which `target` is always one. */
export function expiredRuns(
  entries: readonly BranchEntry[],
  notes: Notes,
  target: string,
  count: number,
): string[] {
  const beside = entries.filter(({ path }) => folderOf(path) === folderOf(target) && path !== target);
  const runs = new Set(beside.filter((entry) => isOurs('run', entry, notes)).map(({ path }) => path));
  const oldestFirst = [...notes.keys()].filter((path) => runs.has(path));
  return oldestFirst.slice(0, Math.max(0, oldestFirst.length - (count - 1)));
}
