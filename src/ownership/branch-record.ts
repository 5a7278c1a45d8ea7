import { hash } from 'node:crypto';
import { ProblemError } from '../problems/problem.ts';
import type { BranchEntry } from './branch.ts';

/** The file at the top of a branch in which we note what its history would be slow to tell, or no longer can. */
export const BRANCH_RECORD = '.makeindex-runs';
const VERSION = 1;

/** What is known of a file or folder of a branch. It holds for as long as the entry has that `id`. */
export interface Note {
  /** A `run` is a target folder that only we wrote. A `page` is any file that index-parents wrote. */
  role: 'run' | 'page' | 'other';
  id: string;
  /** In ms. */
  date: number;
  size?: number;
  title?: string;
  /** HTML, whose links start from the folder itself. */
  description?: string;
  /** It was published with index-parents. */
  isIndexed?: boolean;
}

/** By path. Runs are in the order in which they were published. */
export type Notes = Map<string, Note>;

/** A server publishes the record too, so it must not give away the name of a folder that no page lists. */
const keyOf = (path: string): string => hash('sha256', path, 'base64url').slice(0, 22);

export function formatRecord(notes: Notes): string {
  const lines = Array.from(notes, ([path, note]) => `"${keyOf(path)}": ${JSON.stringify(note)}`);
  return `{"version": ${VERSION}, "notes": {\n${lines.join(',\n')}\n}}\n`;
}

/** The record's notes on those of the entries that it knows. */
export function parseRecord(text: string, entries: readonly BranchEntry[]): Notes {
  const paths = new Map(entries.map(({ path }) => [keyOf(path), path]));
  const notes: Notes = new Map();
  for (const [key, note] of storedNotes(text)) {
    const path = paths.get(key);
    if (path !== undefined) notes.set(path, note);
  }
  return notes;
}

function storedNotes(text: string): [string, Note][] {
  try {
    const { version, notes } = JSON.parse(text);
    const entries = Object.entries<Note>(notes);
    if (version === VERSION && entries.every(([, note]) => isWellFormed(note))) return entries;
  } catch {
    // Text that is not JSON is one more kind of damage.
  }
  throw new ProblemError({
    code: 'publish/damaged-record',
    message: `${BRANCH_RECORD} on the branch is damaged, or from a newer release`,
    hint: 'restore it, or delete it and the pages above the runs; earlier runs then lose their descriptions',
  });
}

function isWellFormed({ role, id, date, size = 0, title = '', description = '' }: Note): boolean {
  return (
    [role, id, title, description].every((text) => typeof text === 'string') &&
    [date, size].every(Number.isFinite)
  );
}
