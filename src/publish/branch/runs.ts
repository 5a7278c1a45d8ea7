import { posix } from 'node:path';
import { foldersAbove, foldersOf } from '../../io/paths.ts';
import { isSetting } from '../../ownership/branch.ts';
import type { Note } from '../../ownership/branch-record.ts';
import { expiredRuns } from '../../ownership/keep-last.ts';
import type { Cause } from '../../ownership/plan.ts';
import type { BranchTarget } from '../target.ts';
import { resolveAliases } from './aliases.ts';
import type { Destination } from './destination.ts';
import { changedPaths, type Draft } from './draft.ts';
import { storeLook } from './lists.ts';
import type { Publication } from './publication.ts';

/** Notes the target folder as the newest run. One that is published again unchanged keeps its date and place. */
export function noteRun(draft: Draft, target: BranchTarget, { run, facts, look }: Publication): void {
  const { folder, indexParents, keepLast, singleCommit } = target;
  const path = folder.slice(0, -1);
  const earlier = draft.notes.get(path);
  const isUnchanged = earlier?.role === 'run' && !changedPaths(draft).has(path);
  if (!isUnchanged) draft.notes.delete(path);
  // Without these options, no page may ever show the run, so the record does not describe it.
  const { title, description }: Partial<Note> = indexParents || keepLast || singleCommit ? run : {};
  draft.notes.set(path, {
    role: 'run',
    id: isUnchanged ? earlier.id : '',
    date: isUnchanged ? earlier.date : run.date,
    title,
    description,
    isIndexed: indexParents || undefined,
    look: look && storeLook(draft, look),
    expires: keepLast ? true : undefined,
    isEmpty: facts.isEmpty || undefined,
  });
}

/** Deletes the runs that keep-last has no room for. One that holds anything of others, or that a link leads to, stays. */
export async function deleteOldRuns(
  { git, target }: Destination,
  draft: Draft,
  count: number,
): Promise<void> {
  const { owners, files, notes } = draft;
  // A target folder that holds runs most likely lacks a run's name, and is one level too high.
  if (owners.runsBelow(target.folder).length > 0) return;
  const shared = foldersOf(files.filter(({ path }) => owners.strangerAt(path) === 'other'));
  for (const folder of owners.runsBelow('').flatMap(foldersAbove)) shared.add(folder);
  // If the run's number is missing, the numbered runs beside the folder are another workflow's.
  const isOfOtherSeries = (run: string) => target.looksUnfinished && /\d/.test(posix.basename(run));
  const mayExpire = (run: string) => !shared.has(run) && !isOfOtherSeries(run);
  const expired = expiredRuns(notes, target.folder.slice(0, -1), count, mayExpire);
  const aliases = expired.length > 0 ? [...(await resolveAliases(git, files)).values()] : [];
  const linked = new Set(aliases.flatMap((path) => (path ? foldersAbove(`${path}/`) : [])));
  for (const run of expired) if (!linked.has(run)) deleteRun(draft, run, 'keep-last');
}

/** Deletes what we published as a run, apart from the files that are kept. */
export function deleteRun(draft: Draft, run: string, cause: Cause): void {
  const { owners, notes, causes } = draft;
  const note = notes.get(run);
  if (note?.role !== 'run') return;
  const own = draft.files.filter(
    (file) =>
      file.path.startsWith(`${run}/`) &&
      owners.siteOf(file.path) === `${run}/` &&
      !isSetting(file.path) &&
      !['other', 'run-list'].includes(owners.of(file).owner),
  );
  const deleted = new Set(own.filter(({ path }) => !draft.isKept(path)));
  if (deleted.size === 0 && own.length > 0 && cause === 'keep-last') return;
  for (const file of own) causes.set(file.path, deleted.has(file) ? cause : 'keep');
  draft.files = draft.files.filter((file) => !deleted.has(file));
  if (deleted.size === own.length) notes.delete(run);
  else if (deleted.size > 0) notes.set(run, { ...note, isRemnant: true });
}
