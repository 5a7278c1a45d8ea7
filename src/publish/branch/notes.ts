import { join, posix } from 'node:path';
import { folderOf, foldersAbove } from '../../io/paths.ts';
import { isFolderPage, isListable, isSetting } from '../../ownership/branch.ts';
import { strangersToRecord } from '../../ownership/branch-owners.ts';
import { BRANCH_RECORD, formatRecord, type Stranger } from '../../ownership/branch-record.ts';
import { storeOutputs, type TreeEntry, writeTree } from '../objects.ts';
import type { BranchTarget } from '../target.ts';
import type { Destination } from './destination.ts';
import { changedPaths, type Draft, pathsIn } from './draft.ts';
import type { Publication } from './publication.ts';

// Keeps the branch's record true.

/** Who put each file of the draft there, if not the publish whose folder it lies in. */
export function strangersIn({ before, files, owners, causes }: Draft): [string, Stranger | undefined][] {
  const old = new Set(before);
  return files
    .filter(({ path }) => path !== BRANCH_RECORD && !isSetting(path))
    .map((file) => {
      const { path } = file;
      if (!old.has(file)) return [path, undefined];
      return [path, owners.strangerAt(path) ?? (causes.get(path) === 'keep' ? 'kept' : undefined)];
    });
}

/** Notes the site's entries in each folder where its own page has given way, so that the list of runs shows them. */
export function noteListed(draft: Draft, { folder }: BranchTarget, { result, run }: Publication): void {
  const { notes, owners, omitted } = draft;
  const shared = new Set(
    omitted.filter(({ owner }) => owner === 'run-list').map(({ path }) => folderOf(path)),
  );
  const earlier = new Map(
    [...notes].filter(([path, note]) => note.isListed && owners.siteOf(path) === folder),
  );
  for (const path of earlier.keys()) notes.delete(path);
  if (shared.size === 0) return;
  const changed = changedPaths(draft);
  const sizes = new Map(result.files().map(({ path, size }) => [folder + path, size]));
  for (const verdict of result.verdicts()) {
    const path = folder + verdict.path.replace(/\/$/, '');
    if (verdict.fate !== 'listed' || !shared.has(folderOf(path)) || notes.get(path)?.role === 'run') continue;
    const { id = '', date = run.date } = (!changed.has(path) && earlier.get(path)) || {};
    notes.set(path, { role: 'other', id, date, size: sizes.get(path), isListed: true });
  }
}

/** Asks the history for the dates of what a page above the runs may list. */
export async function noteDates(draft: Draft, target: BranchTarget): Promise<void> {
  const { before, files, notes, owners } = draft;
  const old = new Set(before);
  const isOfSite = (path: string) => owners.hasTopSite || owners.siteOf(path) !== '';
  const strangers = strangersIn(draft).filter(([path, stranger]) => stranger || !isOfSite(path));
  const loose = new Set(strangers.map(([path]) => path));
  const listable = pathsIn(files.filter((file) => old.has(file) && loose.has(file.path)));
  const present = pathsIn(files);
  for (const path of notes.keys()) if (!present.has(path)) notes.delete(path);
  const staying = before.filter(({ path }) => listable.has(path));
  const unknown = worthNoting(staying, draft, target).filter(({ path, id }) => {
    const note = notes.get(path);
    return note?.role !== 'run' && note?.id !== id && !note?.isListed;
  });
  const traces = await draft.trace(unknown);
  for (const { path, id } of unknown)
    notes.set(path, { role: 'other', id, date: traces.get(path)?.date ?? 0 });
}

/** The entries beside runs and above them. If the history is about to go, also all that a later page might list. */
function worthNoting(entries: TreeEntry[], { notes }: Draft, { singleCommit }: BranchTarget): TreeEntry[] {
  const ours = [...notes].filter(([, { role }]) => role !== 'other').map(([path]) => path);
  const parents = new Set(ours.flatMap(foldersAbove));
  const pages = entries.filter(({ path }) => isFolderPage(posix.basename(path), 'index.html'));
  const hasPage = new Set(pages.map(({ path }) => folderOf(path)));
  const opened = new Set(['']);
  const found: TreeEntry[] = [];
  for (const entry of entries) {
    const { path, isFolder } = entry;
    if (!opened.has(folderOf(path)) || !isListable(path)) continue;
    const mayGetPage = singleCommit && !hasPage.has(`${path}/`) && notes.get(path)?.role !== 'run';
    if (isFolder && (parents.has(path) || mayGetPage)) opened.add(`${path}/`);
    if (!parents.has(path)) found.push(entry);
  }
  return found;
}

export async function writeRecord({ git, scratch }: Destination, draft: Draft): Promise<void> {
  const { notes, looks } = draft;
  draft.files = draft.files.filter(({ path }) => path !== BRANCH_RECORD);
  const present = pathsIn(draft.files);
  const changed = changedPaths(draft);
  const oldIds = new Map(draft.before.map(({ path, id }) => [path, id]));
  const files = new Map(draft.files.map(({ path, id }) => [path, id]));
  const idOf = (path: string) =>
    files.get(path) ??
    (changed.has(path) ? writeTree(git, draft.files, join(scratch, 'index'), `${path}/`) : oldIds.get(path));
  for (const [path, note] of notes) {
    // A page's id is what shows that it is still ours.
    const isGone = !present.has(path) || (note.role === 'page' && note.id !== files.get(path));
    if (isGone) notes.delete(path);
    else notes.set(path, { ...note, id: (await idOf(path)) ?? '' });
  }
  const strangers = strangersToRecord(strangersIn(draft));
  if (notes.size + strangers.size === 0) return;
  const content = Buffer.from(formatRecord({ notes, strangers, looks }));
  draft.files.push(...(await storeOutputs(git, [{ path: BRANCH_RECORD, content }])));
}
