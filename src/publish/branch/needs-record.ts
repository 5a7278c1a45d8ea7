import { posix } from 'node:path';
import { folderOf } from '../../io/paths.ts';
import { isFolderPage } from '../../ownership/branch.ts';
import { BRANCH_RECORD } from '../../ownership/branch-record.ts';
import { apparentTarget } from '../../ownership/branch-trace.ts';
import type { BranchTarget } from '../target.ts';
import { changedPaths, type Draft, pathsIn } from './draft.ts';
import { strangersIn } from './notes.ts';
import type { Publication } from './publication.ts';

// A branch gets a record only once its history would not tell a later publish all that it needs to know.

export function needsRecord(
  draft: Draft,
  { folder, indexParents, keepLast, singleCommit, remove }: BranchTarget,
): boolean {
  const { before, notes } = draft;
  return (
    Boolean(indexParents || keepLast || singleCommit) ||
    before.some(({ path }) => path === BRANCH_RECORD) ||
    [...notes.values()].some(({ role, isEmpty, isRemnant }) => role !== 'run' || isEmpty || isRemnant) ||
    strangersIn(draft).some(([, stranger]) => stranger === 'kept') ||
    (folder !== '' && !remove && !showsAsRun(draft, folder))
  );
}

/** Whether any later publish will know the target folder for a run, whatever name its own pages have. */
function showsAsRun(draft: Draft, folder: string): boolean {
  const pagesIn = (files: Draft['before']): string =>
    files
      .filter(({ path }) => folderOf(path) === folder && isFolderPage(posix.basename(path), 'index.html'))
      .map(({ path }) => path)
      .sort()
      .join();
  const [run, pages] = [folder.slice(0, -1), pagesIn(draft.files)];
  const staysRun = draft.owners.notes.has(run) && pages !== '' && pages === pagesIn(draft.before);
  return staysRun || apparentTargetOf(draft, 'index.html') === run;
}

/** A commit that only adds an unlisted folder with a page would look like that folder's own publish. */
export function lookalikeIn(draft: Draft, folder: string, pageName: string): string | undefined {
  const apparent = apparentTargetOf(draft, pageName);
  return `${apparent}/` === folder ? undefined : apparent;
}

/** The site's folders that an earlier release may have added in such a commit. */
export function lookalikesOf({ result, facts }: Publication, folder: string): Set<string> {
  const pages = result
    .verdicts()
    .filter(
      ({ path, reason }) =>
        reason === 'in-unlisted-folder' && isFolderPage(posix.basename(path), facts.pageName),
    );
  return new Set(pages.map(({ path }) => folderOf(folder + path).slice(0, -1)));
}

function apparentTargetOf(draft: Draft, pageName: string): string | undefined {
  const old = pathsIn(draft.before);
  const changes = Array.from(changedPaths(draft), (path) => ({
    path,
    action: old.has(path) ? ('replace' as const) : ('add' as const),
  }));
  return apparentTarget(changes, pageName);
}
