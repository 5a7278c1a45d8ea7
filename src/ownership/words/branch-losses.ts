import { foldersAbove, foldersOf } from '../../io/paths.ts';
import type { Problem } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import type { Owner, Plan, Step } from '../plan.ts';
import { pathsOf } from './anywhere.ts';

// The judge's words for what a publish takes from a branch.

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
