import { join } from 'node:path';
import type { Note } from '../../ownership/branch-record.ts';
import { expiredRuns } from '../../ownership/branch-runs.ts';
import { type TreeEntry, writeTree } from '../objects.ts';
import type { Draft, Publication } from './content.ts';
import type { Destination } from './destination.ts';

/** Notes the target folder as the newest run. One that is published again unchanged keeps its date and place. */
export async function noteRun(
  destination: Destination,
  draft: Draft,
  run: Publication['run'],
): Promise<void> {
  const { folder, indexParents } = destination.target;
  const path = folder.slice(0, -1);
  if (!draft.files.some((file) => file.path.startsWith(folder))) return;
  const id = await folderId(destination, draft, path);
  const earlier = draft.notes.get(path);
  const isUnchanged = earlier?.id === id;
  if (!isUnchanged) draft.notes.delete(path);
  const note: Note = { role: 'run', id, ...run, isIndexed: indexParents || undefined };
  draft.notes.set(path, isUnchanged ? { ...note, date: earlier.date } : note);
}

/** Deletes all but the newest `count` runs among the `entries`, apart from the files that are kept. */
export async function deleteOldRuns(
  destination: Destination,
  draft: Draft,
  entries: TreeEntry[],
  count: number,
): Promise<void> {
  const { branch, folder } = destination.target;
  const deleted: string[] = [];
  for (const run of expiredRuns(entries, draft.notes, folder.slice(0, -1), count)) {
    const isInRun = ({ path }: TreeEntry) => path.startsWith(`${run}/`);
    const files = draft.files.filter((file) => !isInRun(file) || draft.isKept(file.path));
    if (files.length === draft.files.length) continue;
    draft.files = files;
    const note = draft.notes.get(run);
    if (note && files.some(isInRun)) {
      draft.notes.set(run, { ...note, role: 'other', id: await folderId(destination, draft, run) });
      deleted.push(`${run} (but for its kept files)`);
    } else {
      draft.notes.delete(run);
      deleted.push(run);
    }
  }
  if (deleted.length === 0) return;
  draft.problems.push({
    severity: 'notice',
    code: 'publish/runs-deleted',
    message: `deleted ${deleted.join(', ')} from ${branch}, as keep-last is ${count}`,
  });
}

function folderId({ git, scratch }: Destination, { files }: Draft, path: string): Promise<string> {
  return writeTree(git, files, join(scratch, 'index'), `${path}/`);
}
