import type { Problem, Severity } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import type { Plan, Step, Withheld } from '../plan.ts';

// The judge's words for what can happen at any destination.

const MOST_NAMED = 5;
/** Each of these has to be dealt with, so more of them are named. */
const MOST_LEAKS_NAMED = 20;

const WITHHELD: Record<Withheld['reason'], string> = {
  excluded: 'excluded',
  gitignored: 'ignored by git',
  credential: 'withheld as a credential',
  orphan: 'withheld',
  unlisted: 'unlisted',
};

export const pathsOf = (files: readonly { path: string }[], most = MOST_NAMED): string =>
  namedUpTo(
    most,
    files.map(({ path }) => path),
  );

export function stillPublic(plan: Plan, steps: Step[], severity: Severity): Problem[] {
  if (steps.length === 0) return [];
  const reasons = new Set(steps.flatMap(({ reveals }) => (reveals ? WITHHELD[reveals.reason] : [])));
  const place = plan.destination === 'branch' ? `on ${plan.name}` : `in ${plan.name}`;
  const ways = new Set(steps.map(wayToTakeDown));
  if (steps.some(({ reveals }) => reveals?.reason === 'credential'))
    ways.add('replace the credential, since it has been public');
  return [
    {
      severity,
      code: 'output/still-public',
      message: `what is now ${[...reasons].join(' or ')}${severity === 'notice' ? ', or a file of its name,' : ''} can still be read ${place}: ${pathsOf(steps, MOST_LEAKS_NAMED)}`,
      hint: [...ways].join('; '),
    },
  ];
}

function wayToTakeDown({ owner, cause }: Step): string {
  if (owner === 'other-site')
    return 'if another run must not show it, publish that run again or take it down with remove';
  if (cause === 'keep')
    return 'keep holds it there, so if it must not be public, delete it from the branch or narrow keep';
  return 'a build deletes only what is still as a build left it, so if it must not be public, move it out of there';
}

export function wasPublic({ destination, name }: Plan, steps: Step[]): Problem[] {
  if (steps.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'output/was-public',
      message: `an earlier build published a credential ${destination === 'branch' ? 'on' : 'in'} ${name}: ${pathsOf(steps, MOST_LEAKS_NAMED)}`,
      hint: "replace the credential, since deleting the file reaches neither a branch's history nor the copies that others have made",
    },
  ];
}

export function emptySite({ destination, name, emptySite }: Plan, severity: Severity): Problem {
  const place = destination === 'branch' ? `on ${name}` : `in ${name}`;
  const outcome =
    destination === 'pages'
      ? ', and takes the place of all that Pages serves'
      : emptySite === 'replaces'
        ? `, and replaces one ${place} that had some`
        : '';
  const check = 'check the root, the step that fills it, and the exclusions, which make-index list shows';
  const isRefused = severity === 'error';
  return {
    severity,
    code: 'output/empty-site',
    message: `the site has no entries${outcome}${isRefused ? ', which single-commit would make final' : ''}`,
    hint: isRefused ? `${check}; if it is meant to be empty, publish it once without single-commit` : check,
  };
}
