import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../../io/paths.ts';
import { isFolderPage, isSetting } from '../../ownership/branch.ts';
import { BRANCH_RECORD, isRunList } from '../../ownership/branch-record.ts';
import { hasMark } from '../../ownership/mark.ts';
import { isAssetFolder, NOT_FOUND_PAGE } from '../../ownership/names.ts';
import { ProblemError } from '../../problems/problem.ts';
import { isPlainFile, type TreeEntry } from '../objects.ts';
import { readBlobs } from '../remote.ts';
import type { BranchTarget } from '../target.ts';
import type { Destination } from './destination.ts';
import { type Draft, pathsIn } from './draft.ts';
import { listedRunsBelow, listPages, topOfLists } from './lists.ts';
import type { Publication } from './publication.ts';

/** Puts the site in the target folder, in place of all there that is not another run's, or kept. */
export async function placeSite(
  destination: Destination,
  draft: Draft,
  publication: Publication,
): Promise<void> {
  const { target } = destination;
  checkWayToTarget(draft, target);
  const spared = await ownNotFoundPage(destination, draft, publication);
  const omitted = [...inOtherRuns(draft, target, publication), ...inPlaceOfLists(draft, target, publication)];
  for (const omission of omitted) draft.omitted.push(omission);
  const leftOut = new Set([spared, ...[...omitted, ...publication.settings].map(({ path }) => path)]);
  const site = publication.site.filter(({ path }) => !leftOut.has(path)).concat(publication.settings);
  draft.files = stayingFiles(draft, target, site, publication).concat(site);
  // A file of the site may have the very bytes of the list that it replaces.
  for (const { path } of site) if (draft.notes.get(path)?.role === 'page') draft.notes.delete(path);
}

function checkWayToTarget({ files }: Draft, { branch, folder }: BranchTarget): void {
  const way = new Set(foldersAbove(folder));
  const blocker = files.find(({ path }) => way.has(path));
  if (!blocker) return;
  throw new ProblemError({
    code: 'publish/target-is-file',
    message: `${blocker.path} is not a folder on ${branch}`,
    hint: 'choose another target-folder',
  });
}

/** The path of the generated 404 page, if `keep` protects someone's own there. */
async function ownNotFoundPage(
  { git, target }: Destination,
  { files, isKept }: Draft,
  { generated }: Publication,
): Promise<string | undefined> {
  const path = target.folder + NOT_FOUND_PAGE;
  const present = generated.has(path) && isKept(path) && files.find((file) => file.path === path);
  if (!present) return undefined;
  const [text = ''] = await readBlobs(git, [present].filter(isPlainFile));
  return hasMark(path, text) ? undefined : path;
}

/** A run's folder is the run's alone, and so is the way to it. */
function inOtherRuns({ owners }: Draft, { folder }: BranchTarget, { site, generated }: Publication) {
  const runs = owners.runsBelow(folder);
  if (runs.length === 0) return [];
  const ways = new Map(runs.flatMap((run) => foldersAbove(`${run}/`).map((path) => [path, `${run}/`])));
  return site.flatMap(({ path }): Draft['omitted'] => {
    const run = ways.get(path) ?? owners.siteOf(path);
    const isInOther = run.length > folder.length;
    return isInOther ? [{ path, owner: 'other-site', site: run, isGenerated: generated.has(path) }] : [];
  });
}

/**
 * A page that lists runs stays, and lists the site's entries there too. It gives way only to the front page of the
 * whole branch, if that hides no run, and to a hand-written page of a publish that is not itself a run.
 */
function inPlaceOfLists(draft: Draft, target: BranchTarget, publication: Publication): Draft['omitted'] {
  const { site, generated, facts } = publication;
  const listed = listedRunsBelow(draft, target.folder);
  const pages = new Set(listPages(draft, facts.pageName).map(({ path }) => folderOf(path)));
  if (listed.length === 0 || pages.size === 0) return [];
  const top = topOfLists(draft);
  const isRun = target.indexParents || target.keepLast;
  return site.flatMap(({ path }): Draft['omitted'] => {
    const folder = folderOf(path);
    if (!pages.has(folder) || !isFolderPage(posix.basename(path), facts.pageName)) return [];
    const isGenerated = generated.has(path);
    const listsRuns = listed.some((run) => (folder === top ? folderOf(run) === top : run.startsWith(folder)));
    return listsRuns && (isGenerated || isRun) ? [{ path, owner: 'run-list', isGenerated }] : [];
  });
}

function stayingFiles(
  draft: Draft,
  { folder }: BranchTarget,
  site: TreeEntry[],
  { domainFiles, facts }: Publication,
): TreeEntry[] {
  const { owners, notes, causes } = draft;
  const taken = pathsIn(site);
  const siteFiles = new Set(site.map(({ path }) => path));
  const isReplaced = (path: string) =>
    taken.has(path) || foldersAbove(path).some((above) => siteFiles.has(above));
  const runs = owners.runsBelow(folder);
  const aboveRuns = new Set(runs.flatMap(foldersAbove).map((path) => `${path}/`));
  const hasListedRuns = listedRunsBelow(draft, folder).length > 0;
  const top = topOfLists(draft);
  const isAsset = (path: string): boolean => isAssetFolder(path.slice(top.length));
  const servesRuns = (file: TreeEntry): boolean => {
    const [above, name] = [folderOf(file.path), posix.basename(file.path)];
    if (isRunList(file, notes)) return hasListedRuns && !(isAsset(above) && taken.has(above.slice(0, -1)));
    const isOwnList = owners.of(file).owner === 'other' && isFolderPage(name, facts.pageName);
    return aboveRuns.has(above) && (isOwnList || isSetting(file.path));
  };
  return draft.files.filter((file) => {
    const { path } = file;
    if (isReplaced(path)) {
      if (isSetting(path)) causes.set(path, 'setting');
      else if (hasListedRuns && isRunList(file, notes) && !isAsset(path)) causes.set(path, 'displaced');
      return false;
    }
    if (!path.startsWith(folder) || owners.siteOf(path).length > folder.length) return true;
    if (path === BRANCH_RECORD || domainFiles.includes(path) || servesRuns(file)) return true;
    if (draft.isKept(path) && !isRunList(file, notes)) causes.set(path, 'keep');
    return causes.has(path);
  });
}
