import { foldersAbove, foldersOf } from '../io/paths.ts';
import type { Problem } from '../problems/problem.ts';
import { namedUpTo } from '../problems/summarize.ts';
import { isSetting } from './branch.ts';
import type { Omission, Owner, Plan, Step } from './plan.ts';
import { pathsOf } from './shared-problems.ts';

// The judge's words for a branch.

const MOST_FOLDERS_NAMED = 10;

interface Loss {
  owner: Owner;
  code: string;
  what: string;
  /** How to make such a file stay. */
  remedy: string;
}

const LOSSES: Loss[] = [
  {
    owner: 'other',
    code: 'publish/replaced',
    what: 'what was committed by other means',
    remedy: 'put it in the root or name it in keep',
  },
  {
    owner: 'other-site',
    code: 'publish/replaced',
    what: 'the files that another site has in target-folder',
    remedy: 'correct target-folder, which may lack a name at its end',
  },
  {
    owner: 'kept',
    code: 'publish/not-kept',
    what: 'what keep no longer matches',
    remedy: 'name it in keep again',
  },
];

function byOwner(steps: Step[]): [Loss, Step[]][] {
  return LOSSES.flatMap((loss): [Loss, Step[]][] => {
    const own = steps.filter(({ owner }) => owner === loss.owner);
    return own.length > 0 ? [[loss, own]] : [];
  });
}

/** `keep` does not hold a file whose path the site has. */
function remedyFor({ owner, remedy }: Loss, steps: Step[]): string {
  const areReplaced = owner === 'other' && steps.every(({ action }) => action === 'replace');
  return areReplaced ? 'put it in the root' : remedy;
}

export function refused({ name }: Plan, steps: Step[]): Problem[] {
  return byOwner(steps).map(([loss, own]) => ({
    severity: 'error',
    code: 'publish/irreversible',
    message: `under single-commit, this would destroy ${loss.what} on ${name} for good: ${pathsOf(own)}`,
    hint: `if a file is to stay, ${remedyFor(loss, own)}; if none is needed any more, delete them from ${name}, or set overwrite for one run`,
  }));
}

export function lost(plan: Plan, steps: Step[], isDryRun: boolean): Problem[] {
  const [deleted, lost] = isDryRun
    ? ['would delete', 'would replace or delete']
    : ['deleted', 'replaced or deleted'];
  const others = steps.filter(({ cause }) => cause !== 'keep-last');
  return [
    ...keepMatchesNothing(plan, deleted),
    ...expiredRuns(
      plan,
      steps.filter(({ cause }) => cause === 'keep-last'),
      deleted,
    ),
    ...byOwner(others).map(
      ([loss, own]): Problem => ({
        severity: 'notice',
        code: loss.code,
        message: `${lost} ${loss.what} on ${plan.name}: ${pathsOf(own)}`,
        hint: `if a file is to stay, ${restoreAnd(plan)}${remedyFor(loss, own)}`,
      }),
    ),
  ];
}

/** A commit is only worth naming while the branch's history has it. */
function restoreAnd({ dropsHistory, backups }: Plan): string {
  return dropsHistory ? '' : `restore it from the commit ${backups}, and `;
}

/** The outermost folders in which nothing stays, each with its final slash. */
function deletedFolders({ steps }: Plan, deleted: Step[]): string[] {
  const staying = foldersOf(steps.filter(({ action }) => action !== 'delete'));
  const gone = deleted.flatMap(({ path }) => foldersAbove(path).find((above) => !staying.has(above)) ?? []);
  return [...new Set(gone)].map((folder) => `${folder}/`);
}

function keepMatchesNothing(plan: Plan, verb: string): Problem[] {
  if (!plan.keepsNothing) return [];
  const deleted = plan.steps.filter(({ action, cause }) => action === 'delete' && cause !== 'keep-last');
  const folders = deletedFolders(plan, deleted);
  if (folders.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/not-kept',
      message: `${verb} ${namedUpTo(MOST_FOLDERS_NAMED, folders)} from ${plan.name}, as keep matches nothing there`,
      hint: `if a folder is to stay, ${restoreAnd(plan)}correct keep`,
    },
  ];
}

function expiredRuns({ name, steps }: Plan, deleted: Step[], verb: string): Problem[] {
  if (deleted.length === 0) return [];
  const staying = foldersOf(steps.filter(({ action }) => action !== 'delete'));
  const runs = [...new Set(deleted.map(({ site = '' }) => site.slice(0, -1)))].map((run) =>
    staying.has(run) ? `${run} (but for its kept files)` : run,
  );
  return [
    {
      severity: 'notice',
      code: 'publish/runs-deleted',
      message: `${verb} ${runs.join(', ')} from ${name}, as keep-last asks`,
    },
  ];
}

export function remarks(plan: Plan): Problem[] {
  const { name, steps, omitted } = plan;
  return [
    ...notRemoved(plan),
    ...oneLevelTooHigh(plan),
    ...brokenLinks(plan),
    ...ownPages(
      name,
      steps.filter(({ cause }) => cause === 'own-page'),
    ),
    ...leftOutForRuns(
      name,
      omitted.filter(({ owner }) => owner === 'other-site'),
    ),
    ...leftOutForLists(
      name,
      omitted.filter(({ owner }) => owner === 'run-list' && !plan.aboveRuns),
    ),
    ...displacedLists(
      name,
      steps.filter(({ cause }) => cause === 'displaced'),
    ),
  ];
}

function leftOutForRuns(branch: string, omitted: Omission[]): Problem[] {
  const files = omitted.filter(({ isGenerated }) => !isGenerated);
  if (files.length === 0) return [];
  const runs = [...new Set(files.map(({ site = '' }) => site.slice(0, -1)))];
  return [
    {
      severity: 'warning',
      code: 'publish/run-in-the-way',
      message: `files of the site are not published, since another publish has ${namedUpTo(MOST_FOLDERS_NAMED, runs)} on ${branch}: ${pathsOf(files)}`,
      hint: 'rename or exclude them in the root; if that run is no longer wanted, take it down with remove',
    },
  ];
}

function leftOutForLists(branch: string, omitted: Omission[]): Problem[] {
  if (omitted.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/list-kept',
      message: `the list of runs stays on ${branch}, and shows the site's entries without their descriptions or README, in place of its page: ${pathsOf(omitted)}`,
      hint: "if the site's page is to win, link to the runs from it, delete the list from the branch, and publish again",
    },
  ];
}

function displacedLists(branch: string, steps: Step[]): Problem[] {
  if (steps.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/list-replaced',
      message: `the site takes the place of what index-parents wrote on ${branch}: ${pathsOf(steps)}`,
      hint: 'the runs stay, so link to them from the site; if it has a feed, that of the runs is now runs.rss',
    },
  ];
}

function ownPages(branch: string, steps: Step[]): Problem[] {
  if (steps.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/parent-kept',
      message: `kept ${pathsOf(steps)} on ${branch}, which index-parents did not write`,
      hint: 'such a page does not list the runs, so link to them from it',
    },
  ];
}

/** Tells of what stays in a folder that is to be taken down. */
function notRemoved({ name, steps, removes }: Plan): Problem[] {
  const inside = steps.filter(({ path }) => removes && path.startsWith(removes) && !isSetting(path));
  const wasRun = inside.some(({ cause }) => cause === 'remove');
  const isExpected = (owner: Owner) => owner === 'run-list' || (wasRun && owner === 'other-site');
  const left = inside.filter(({ action, owner }) => action === 'leave' && !isExpected(owner));
  if (left.length === 0) return [];
  if (wasRun || left.every(({ owner, cause }) => owner === 'other' || cause === 'keep')) {
    const message = `remove leaves what is kept, or was not published as ${removes} on ${name}: ${pathsOf(left)}`;
    return [{ severity: 'notice', code: 'publish/not-removed', message }];
  }
  const holdsRuns = left.some(({ site = '' }) => removes && site.startsWith(removes));
  return [
    {
      severity: 'warning',
      code: 'publish/not-removed',
      message: `nothing is removed, since ${removes} on ${name} is no run, but ${holdsRuns ? 'holds runs' : 'part of a site'}`,
      hint: holdsRuns ? "add the run's name to target-folder" : 'publish that site again without the folder',
    },
  ];
}

function oneLevelTooHigh({ name, aboveRuns }: Plan): Problem[] {
  if (!aboveRuns) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/above-runs',
      message: `the target folder ${aboveRuns} holds other runs on ${name}, so it may lack this run's name; they all stay`,
      hint: `if a variable in target-folder is empty, set it; remove with the target-folder ${aboveRuns} takes down only this site`,
    },
  ];
}

function brokenLinks({ name, brokenLinks = [] }: Plan): Problem[] {
  if (brokenLinks.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/broken-link',
      message: `a symbolic link on ${name} leads to what is deleted: ${namedUpTo(MOST_FOLDERS_NAMED, brokenLinks)}`,
      hint: 'point it at something that is there, since a host may refuse a site with a broken link',
    },
  ];
}
