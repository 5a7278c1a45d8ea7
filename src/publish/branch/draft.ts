import { foldersAbove, foldersOf } from '../../io/paths.ts';
import { type BranchEntry, isFolderPage, keepMatcher } from '../../ownership/branch.ts';
import { BranchOwners, filesAtTop, needingHistory, type Publisher } from '../../ownership/branch-owners.ts';
import {
  BRANCH_RECORD,
  type BranchRecord,
  emptyRecord,
  type Look,
  type Notes,
  parseRecord,
} from '../../ownership/branch-record.ts';
import type { Trace } from '../../ownership/branch-trace.ts';
import type { Cause, Omission } from '../../ownership/plan.ts';
import { filesIn, readTree, type TreeEntry, versionOf } from '../objects.ts';
import { readBlobs } from '../remote.ts';
import type { Destination } from './destination.ts';

/** The next commit of a branch, while the steps of a publish work on it. It starts as what the branch holds. */
export interface Draft {
  /** The commit that the branch is at, and all that it holds. */
  readonly tip: string | undefined;
  readonly before: readonly TreeEntry[];
  readonly owners: BranchOwners;
  /** The record has the target folder as a run, even if someone has deleted it since. */
  readonly isTargetRecorded: boolean;
  /** An entry that stays is the very object that `before` has. */
  files: TreeEntry[];
  readonly notes: Notes;
  readonly looks: Map<string, Look>;
  /** By path. */
  readonly causes: Map<string, Cause>;
  readonly omitted: Omission[];
  /** Whether `keep` protects a file. */
  isKept(path: string): boolean;
  trace(entries: readonly BranchEntry[]): Promise<Map<string, Trace>>;
}

export async function openDraft(
  { git, target, history }: Destination,
  tip: string | undefined,
  publisher: Publisher,
): Promise<Draft> {
  const before = tip ? await readTree(git, tip) : [];
  const stored = before.find(({ path }) => path === BRANCH_RECORD);
  const run = target.folder.slice(0, -1);
  const [text] = await readBlobs(git, stored ? [stored] : []);
  const record: BranchRecord =
    text === undefined ? emptyRecord() : parseRecord(text, [...before, { path: run }]);
  const trace = async (entries: readonly BranchEntry[]) =>
    tip ? history.trace(tip, entries, publisher.pageName) : new Map<string, Trace>();
  const traces = await trace(needingHistory(before, record));
  const unsure = record.strangers ? [] : filesAtTop(before, record.notes, traces);
  const [topPage] = await readBlobs(
    git,
    unsure.filter(({ path }) => isFolderPage(path, publisher.pageName)),
  );
  const owners = new BranchOwners(before, record, traces, publisher, topPage);
  return {
    tip,
    before,
    owners,
    isTargetRecorded: record.notes.get(run)?.role === 'run',
    files: filesIn(before),
    notes: new Map(owners.notes),
    looks: record.looks,
    causes: new Map(),
    omitted: [],
    isKept: await keepMatcher(target.keep ?? [], target.folder),
    trace,
  };
}

/** The paths of the files and of their folders. */
export function pathsIn(files: readonly { path: string }[]): Set<string> {
  const paths = foldersOf(files);
  for (const { path } of files) paths.add(path);
  return paths;
}

/** The paths of the files that the draft adds, replaces or deletes so far, and of their folders. */
export function changedPaths({ before, files }: Draft): Set<string> {
  const changed = new Set<string>();
  const compare = (these: readonly TreeEntry[], those: readonly TreeEntry[]): void => {
    const versions = new Set(those.map(versionOf));
    for (const file of these)
      if (!versions.has(versionOf(file)))
        for (const path of [file.path, ...foldersAbove(file.path)]) changed.add(path);
  };
  compare(filesIn(before), files);
  compare(files, filesIn(before));
  return changed;
}
