import { foldersAbove, foldersOf } from '../../io/paths.ts';
import { keepMatcher } from '../../ownership/branch.ts';
import { BRANCH_RECORD, formatRecord, type Note, type Notes } from '../../ownership/branch-record.ts';
import { isOurs } from '../../ownership/branch-runs.ts';
import { type Problem, ProblemError } from '../../problems/problem.ts';
import { filesIn, readTree, storeOutputs, type TreeEntry } from '../objects.ts';
import type { Content } from '../push.ts';
import type { BranchTarget } from '../target.ts';
import type { Destination } from './destination.ts';
import { lostFiles } from './lost-files.ts';
import { sparingOwnNotFoundPage } from './not-found-page.ts';
import { completeNotes, readNotes } from './notes.ts';
import { addParentPages } from './parent-pages.ts';
import type { ParentSite } from './parent-site.ts';
import { deleteOldRuns, noteRun } from './runs.ts';

/** What one build brings to a branch. */
export interface Publication {
  site: TreeEntry[];
  /** These stay, unless the site has its own. */
  domainFiles: string[];
  generatesNotFoundPage: boolean;
  run: Pick<Note, 'date' | 'title' | 'description'>;
  parents?: ParentSite;
}

/** The next commit of a branch, while the steps below work on it. */
export interface Draft extends Content {
  notes: Notes;
  /** Whether `keep` protects a file. */
  isKept(path: string): boolean;
}

/** All that the branch is to hold, given the commit that it is at. */
export async function contentOn(
  destination: Destination,
  publication: Publication,
  tip: string | undefined,
): Promise<Content> {
  const { git, target } = destination;
  const { folder, keep = [] } = target;
  const before = tip ? await readTree(git, tip) : [];
  checkWayToTarget(before, target);
  const keepsRecord = target.indexParents || target.keepLast || target.singleCommit;
  const notes = keepsRecord || keep.length > 0 ? await readNotes(git, before) : new Map();
  const isKept = await keepMatcher(keep, folder);
  const site = await sparingOwnNotFoundPage(destination, publication, before, isKept);
  const staying = stayingFiles(filesIn(before), { ...publication, site }, { folder, notes, isKept });
  const files = [...staying, ...site];
  const draft: Draft = {
    files,
    notes,
    isKept,
    problems: tip ? surprisingDeletions(before, files, { ...target, tip }, isKept) : [],
  };
  if (tip) draft.problems.push(...(await lostFiles(destination, tip, before, files)));
  if (!keepsRecord) return draft;

  const stayingPaths = pathsOf(staying);
  const survivors = before.filter(({ path }) => stayingPaths.has(path));
  for (const path of notes.keys()) if (!stayingPaths.has(path) && `${path}/` !== folder) notes.delete(path);
  if (tip) await completeNotes(destination, notes, survivors, tip);
  if (folder) await noteRun(destination, draft, publication.run);
  if (target.keepLast) await deleteOldRuns(destination, draft, survivors, target.keepLast);
  if (publication.parents) await addParentPages(destination, draft, publication.parents);
  await writeRecord(destination, draft);
  return draft;
}

/** The paths of the files and of their folders. */
function pathsOf(files: readonly TreeEntry[]): Set<string> {
  const paths = foldersOf(files);
  for (const { path } of files) paths.add(path);
  return paths;
}

function checkWayToTarget(entries: TreeEntry[], { branch, folder }: BranchTarget): void {
  const way = new Set(foldersAbove(folder));
  const blocker = entries.find(({ path, isFolder }) => !isFolder && way.has(path));
  if (!blocker) return;
  throw new ProblemError({
    code: 'publish/target-is-file',
    message: `${blocker.path} is not a folder on ${branch}`,
    hint: 'choose another target-folder',
  });
}

/** The files outside the target folder, and those inside that are kept and that the site does not replace. */
function stayingFiles(
  files: TreeEntry[],
  { site, domainFiles }: Publication,
  { folder, notes, isKept }: Pick<Draft, 'notes' | 'isKept'> & { folder: string },
): TreeEntry[] {
  const taken = pathsOf(site);
  const siteFiles = new Set(site.map(({ path }) => path));
  const isReplaced = (path: string) =>
    taken.has(path) || foldersAbove(path).some((above) => siteFiles.has(above));
  // Kept runs are no use without their record, and without the styles and feed that their parent pages link to.
  const keepsRuns = notes.size > 0 && files.some(({ path }) => path.startsWith(folder) && isKept(path));
  const servesRuns = (file: TreeEntry) => file.path === BRANCH_RECORD || isOurs('page', file, notes);
  return files.filter((file) => {
    const { path } = file;
    if (!path.startsWith(folder)) return !siteFiles.has(path);
    return (
      (domainFiles.includes(path) || isKept(path) || (keepsRuns && servesRuns(file))) && !isReplaced(path)
    );
  });
}

/** Tells of deletions that look like the result of a forgotten or mistyped `keep`. */
function surprisingDeletions(
  before: TreeEntry[],
  after: TreeEntry[],
  { branch, folder, keep = [], tip }: BranchTarget & { tip: string },
  isKept: Draft['isKept'],
): Problem[] {
  const inTarget = before.filter(({ path }) => path.startsWith(folder));
  const hadRuns = inTarget.some(({ path }) => path === BRANCH_RECORD);
  const keptNothing = !filesIn(before).some(({ path }) => isKept(path));
  if (!(hadRuns || keep.length > 0) || !keptNothing) return [];
  const remaining = pathsOf(after);
  const deleted = inTarget.filter(
    ({ path, isFolder }) => isFolder && !remaining.has(path) && !path.includes('/', folder.length),
  );
  if (deleted.length === 0) return [];
  const cause = keep.length > 0 ? 'keep matches nothing there' : 'the site replaces the whole branch';
  return [
    {
      severity: 'notice',
      code: 'publish/not-kept',
      message: `deleted ${deleted.map(({ path }) => `${path}/`).join(', ')} from ${branch}, as ${cause}`,
      hint: `if a folder is to stay, name it in keep, and restore it from the commit ${tip}`,
    },
  ];
}

async function writeRecord({ git }: Destination, draft: Draft): Promise<void> {
  const { notes } = draft;
  const paths = pathsOf(draft.files);
  for (const path of notes.keys()) if (!paths.has(path)) notes.delete(path);
  draft.files = draft.files.filter(({ path }) => path !== BRANCH_RECORD);
  if (notes.size === 0) return;
  const content = Buffer.from(formatRecord(notes));
  draft.files.push(...(await storeOutputs(git, [{ path: BRANCH_RECORD, content }])));
}
