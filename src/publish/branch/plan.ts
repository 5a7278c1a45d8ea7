import { folderOf } from '../../io/paths.ts';
import { isSetting } from '../../ownership/branch.ts';
import { isRunList } from '../../ownership/branch-record.ts';
import { emptinessOf } from '../../ownership/emptiness.ts';
import { type Action, isLoss, type Plan, type Step } from '../../ownership/plan.ts';
import { filesIn, isPlainFile, type TreeEntry } from '../objects.ts';
import { readBlobs } from '../remote.ts';
import { stepsBetween } from '../steps.ts';
import type { BranchTarget } from '../target.ts';
import { resolveAliases } from './aliases.ts';
import type { Destination } from './destination.ts';
import type { Draft } from './draft.ts';
import type { Publication } from './publication.ts';
import { findRevealing } from './revealing.ts';

/** What committing the draft would do, file by file. There is no `publication` if a run is removed. */
export async function planOf(
  destination: Destination,
  draft: Draft,
  publication: Publication | undefined,
): Promise<Plan> {
  const { branch, folder, keep = [], singleCommit, indexParents, keepLast } = destination.target;
  const { tip, before, files, owners, notes, causes, omitted, isKept } = draft;
  const added = new Map(files.map((file) => [file.path, file]));
  const isMisdirected = publication && replacesOtherSite(destination.target, draft);
  const ownerOf = (file: TreeEntry, action: Action): Pick<Step, 'owner' | 'site'> => {
    const found = owners.of(file);
    const isOwnFile = found.owner === 'site' && file.path.startsWith(folder) && !isSetting(file.path);
    if (isMisdirected && isOwnFile) return { owner: 'other-site', site: folder };
    if (found.owner !== 'kept' || action === 'leave') return found;
    // The site may have a kept file again, or have excluded it.
    const isAskedFor =
      action === 'replace' || publication?.facts.withholds(file.path.slice(folder.length), () => true);
    return isAskedFor ? { owner: 'site' } : found;
  };
  const steps = stepsBetween(filesIn(before), files, (file, action) => {
    if (action === 'add') return { owner: isRunList(file, notes) ? 'run-list' : 'site' };
    const isAdopted = action === 'leave' && added.get(file.path) !== file && !isRunList(file, notes);
    if (isAdopted) return { owner: 'site' };
    const { owner, site } = ownerOf(file, action);
    const step = { owner, site, cause: causes.get(file.path) };
    if (!isLoss({ action, owner })) return step;
    // The config's overwrite is about pages, and may come from a pull request.
    const isAllowed = destination.request.options.overwrite;
    return singleCommit
      ? { ...step, cause: step.cause ?? (isAllowed ? 'overwrite' : undefined) }
      : { ...step, backup: 'git' };
  });
  const plan: Plan = { destination: 'branch', name: branch, steps, omitted };
  if (singleCommit) plan.dropsHistory = true;
  else plan.backups = tip;
  if (steps.some(({ action }) => action === 'delete'))
    plan.brokenLinks = await brokenLinks(destination, draft);
  if (!publication) return { ...plan, removes: folder };

  plan.keepsNothing = keep.length > 0 && !filesIn(before).some(({ path }) => isKept(path));
  const holdsRuns = owners.runsBelow(folder).some((run) => folderOf(run) === folder);
  if (holdsRuns && (indexParents || keepLast)) plan.aboveRuns = folder;
  await findRevealing(destination, steps, draft, publication);
  if (publication.facts.isEmpty) plan.emptySite = await emptiness(destination, steps, draft, publication);
  return plan;
}

/** Whether a run that lacks its name lands on a site which was not published as a run. */
function replacesOtherSite(
  { folder, looksUnfinished, indexParents, keepLast }: BranchTarget,
  { owners }: Draft,
): boolean {
  const earlier = owners.notes.get(folder.slice(0, -1));
  const isRun = indexParents || (keepLast && owners.runsBelow(folder).length > 0);
  return Boolean(
    looksUnfinished && isRun && earlier?.role === 'run' && !earlier.isIndexed && !earlier.expires,
  );
}

async function brokenLinks({ git }: Destination, { before, files }: Draft): Promise<string[] | undefined> {
  const dangling = [...(await resolveAliases(git, files))].filter(([, target]) => target === undefined);
  if (dangling.length === 0) return undefined;
  const earlier = await resolveAliases(git, filesIn(before));
  return dangling.map(([path]) => path).filter((path) => earlier.get(path) !== undefined);
}

async function emptiness(
  { git, target: { folder } }: Destination,
  steps: Step[],
  { before }: Draft,
  { facts, result }: Publication,
): Promise<Plan['emptySite']> {
  const page = steps.find(({ path }) => path === folder + facts.pageName);
  const isReplaced = page?.action === 'replace' && page.owner !== 'run-list';
  const old = before.filter((entry) => isReplaced && entry.path === page.path && isPlainFile(entry));
  const [text] = await readBlobs(git, old);
  const fresh = result.outputs.find(({ path }) => path === facts.pageName);
  const pages = text && fresh ? { before: text, after: Buffer.from(fresh.content).toString() } : undefined;
  return emptinessOf(steps, (path) => facts.isOfEverySite(path.slice(folder.length)), pages);
}
