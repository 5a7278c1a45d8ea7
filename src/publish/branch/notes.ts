import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../../io/paths.ts';
import { isFolderPage, isListable } from '../../ownership/branch.ts';
import { BRANCH_RECORD, type Notes, parseRecord } from '../../ownership/branch-record.ts';
import { noteFromHistory } from '../../ownership/branch-runs.ts';
import type { Git } from '../git.ts';
import type { TreeEntry } from '../objects.ts';
import { fetchBlobs } from '../remote.ts';
import type { BranchTarget } from '../target.ts';
import type { Destination } from './destination.ts';

/** What the branch's record says of its entries. */
export async function readNotes(git: Git, entries: TreeEntry[]): Promise<Notes> {
  const record = entries.find(({ path }) => path === BRANCH_RECORD);
  if (!record) return new Map();
  await fetchBlobs(git, [record.id]);
  return parseRecord(await git.run(['cat-file', 'blob', record.id]), entries);
}

/** Asks the history about what others, or builds that keep no record, have added or changed. */
export async function completeNotes(
  { target, history }: Destination,
  notes: Notes,
  entries: TreeEntry[],
  tip: string,
): Promise<void> {
  const unknown = worthNoting(entries, notes, target).filter(({ path, id }) => notes.get(path)?.id !== id);
  const byPath = new Map(unknown.map((entry) => [entry.path, entry]));
  const oldestFirst = [...(await history.trace(tip, unknown))].reverse();
  for (const [path, trace] of oldestFirst) {
    const entry = byPath.get(path);
    const earlier = notes.get(path);
    notes.delete(path);
    if (entry) notes.set(path, noteFromHistory(entry, trace, earlier));
  }
}

/** The entries beside runs and above them. If the history is about to go, also all that a later page might list. */
function worthNoting(
  entries: TreeEntry[],
  notes: Notes,
  { folder, singleCommit }: BranchTarget,
): TreeEntry[] {
  const ours = [...notes].filter(([, { role }]) => role !== 'other').map(([path]) => path);
  const parents = new Set([folder.slice(0, -1), ...ours].flatMap(foldersAbove));
  const pages = entries.filter(({ path }) => isFolderPage(posix.basename(path), 'index.html'));
  const hasPage = new Set(pages.map(({ path }) => folderOf(path)));
  const opened = new Set(['']);
  const found: TreeEntry[] = [];
  for (const entry of entries) {
    const { path, isFolder } = entry;
    if (!opened.has(folderOf(path)) || !isListable(path)) continue;
    const mayGetPage = singleCommit && !hasPage.has(`${path}/`) && notes.get(path)?.role !== 'run';
    if (isFolder && (parents.has(path) || mayGetPage)) opened.add(`${path}/`);
    if (!parents.has(path) && `${path}/` !== folder) found.push(entry);
  }
  return found;
}
