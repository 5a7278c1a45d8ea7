import { hash } from 'node:crypto';
import { ProblemError } from '../problems/problem.ts';
import type { BranchEntry } from './branch.ts';

/** The file at the top of a branch in which we note what its history would be slow to tell, or no longer can. */
export const BRANCH_RECORD = '.makeindex-runs';
/** Release 1.1 passes over the keys that it does not know, so it can still share a branch with this one. */
const VERSION = 1;

/** What is known of a file or folder of a branch. */
export interface Note {
  /** A `run` is a target folder. A `page` is any file that index-parents wrote. */
  role: 'run' | 'page' | 'other';
  /** While the entry has this id, nothing in it has changed since the record was written. */
  id: string;
  /** In ms. */
  date: number;
  size?: number;
  /** For a symbolic link, the id of the file that `size` is of. */
  measured?: string;
  title?: string;
  /** HTML, whose links start from the folder itself. */
  description?: string;
  /** It was published with index-parents. */
  isIndexed?: boolean;
  /** It was published with keep-last. */
  expires?: boolean;
  /** It is a run with no entries. */
  isEmpty?: boolean;
  /** It is what `keep` has left of a run. */
  isRemnant?: boolean;
  /** A site lists it, and that site's page has given way to the list of runs. */
  isListed?: boolean;
  /** For a page or an indexed run, the key of its look. */
  look?: string;
}

/** By path. Runs are in the order in which they were published. */
export type Notes = Map<string, Note>;

/** How the pages above the runs were made, so that a publish without their root can make them again. */
export interface Look {
  /** Their root on the branch: empty, or `docs/` if only that is served. */
  top: string;
  /** Build options. */
  options: Record<string, string | number | boolean | undefined>;
  /** By option, the bytes of a template or style sheet in Base64. */
  files: Record<string, string | undefined>;
}

/** Who put a file there, if not the publish whose folder it lies in. */
export type Stranger = 'other' | 'kept';

export interface BranchRecord {
  notes: Notes;
  /** By the path of a file, or of a folder that stands for all in it. Release 1.1 did not note this. */
  strangers: Map<string, Stranger> | undefined;
  looks: Map<string, Look>;
  /** A site has been published to the top of the branch. */
  hasTopSite?: boolean;
}

export const emptyRecord = (): BranchRecord => ({ notes: new Map(), strangers: new Map(), looks: new Map() });

/** A server publishes the record too, so it must not give away the name of a folder that no page lists. */
const keyOf = (path: string): string => hash('sha256', path, 'base64url').slice(0, 22);

export const keyOfLook = (look: Look): string => keyOf(JSON.stringify(look)).slice(0, 8);

type Pair = [key: string, value: unknown];

export function formatRecord({ notes, strangers = new Map(), looks, hasTopSite }: BranchRecord): string {
  const object = (pairs: Pair[]): string =>
    `{${pairs.map(([key, value]) => `\n"${key}": ${JSON.stringify(value)}`).join(',')}\n}`;
  const hashed = (pairs: Pair[]) => pairs.map(([path, value]): Pair => [keyOf(path), value]);
  const byKey = ([a]: Pair, [b]: Pair): number => (a < b ? -1 : 1);
  const runs = [...notes].filter(([, { role }]) => role === 'run');
  const others = [...notes].filter(([, { role }]) => role !== 'run');
  const used = new Set(Array.from(notes.values(), ({ look }) => look));
  const parts = [
    `"hasTopSite": ${hasTopSite === true}`,
    `"notes": ${object([...hashed(runs), ...hashed(others).sort(byKey)])}`,
    `"strangers": ${object(hashed([...strangers]).sort(byKey))}`,
    `"looks": ${object([...looks].filter(([key]) => used.has(key)).sort(byKey))}`,
  ];
  return `{"version": ${VERSION}, ${parts.join(', ')}}\n`;
}

/** What the record says of those of the entries that it knows. */
export function parseRecord(text: string, entries: readonly { path: string }[]): BranchRecord {
  const paths = new Map(entries.map(({ path }) => [keyOf(path), path]));
  const byPath = <Value>(pairs: [string, Value][]): Map<string, Value> =>
    new Map(
      pairs.flatMap(([key, value]): [string, Value][] => {
        const path = paths.get(key);
        return path === undefined ? [] : [[path, value]];
      }),
    );
  const { notes, strangers, looks, hasTopSite } = storedParts(text);
  return {
    notes: byPath(notes),
    strangers: strangers && byPath(strangers),
    looks: new Map(looks),
    hasTopSite,
  };
}

function storedParts(text: string) {
  try {
    const stored = JSON.parse(text);
    const notes = Object.entries<Note>(stored.notes);
    const strangers = stored.strangers === undefined ? undefined : Object.entries<Stranger>(stored.strangers);
    const looks = Object.entries<Look>(stored.looks ?? {});
    const isWhole =
      notes.every(([, note]) => isWellFormed(note)) &&
      (strangers ?? []).every(([, who]) => who === 'other' || who === 'kept') &&
      looks.every(([, { top, options, files }]) => /^(docs\/)?$/.test(top) && options && files);
    if (stored.version === VERSION && isWhole)
      return { notes, strangers, looks, hasTopSite: stored.hasTopSite === true };
  } catch {
    // Text that is not JSON is one more kind of damage.
  }
  throw new ProblemError({
    code: 'publish/damaged-record',
    message: `${BRANCH_RECORD} on the branch is damaged, or from a newer release`,
    hint: 'undo the commit that changed it, or use the newer release; it says which folders are runs, so do not delete it',
  });
}

function isWellFormed({ role, id, date, size = 0, title = '', description = '' }: Note): boolean {
  return (
    [role, id, title, description].every((text) => typeof text === 'string') &&
    [date, size].every(Number.isFinite)
  );
}

/** Whether an entry is, byte for byte, what index-parents wrote. */
export function isRunList({ path, id }: BranchEntry, notes: Notes): boolean {
  const note = notes.get(path);
  return note?.role === 'page' && note.id === id;
}
