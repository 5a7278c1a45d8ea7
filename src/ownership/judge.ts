import type { Problem } from '../problems/problem.ts';
import { isLoss, type Plan, type Step } from './plan.ts';
import { emptySite, stillPublic, wasPublic } from './words/anywhere.ts';
import * as branchLosses from './words/branch-losses.ts';
import * as branchRemarks from './words/branch-remarks.ts';
import * as inFolder from './words/folder.ts';

const ON_BRANCH = { ...branchLosses, ...branchRemarks };

/**
 * What the user must hear of a plan, whatever its destination. An error means that the plan must not be
 * carried out, under any setting of `fail-on`.
 */
export function judge(plan: Plan, isDryRun = false): Problem[] {
  const words = plan.destination === 'branch' ? ON_BRANCH : inFolder;
  const losses = plan.steps.filter((step) => isLoss(step) && step.cause !== 'remove');
  const [final, bearable] = split(losses, isFinal);
  const revealing = plan.steps.filter(({ reveals }) => reveals);
  const [going, staying] = split(revealing, ({ action }) => action === 'delete');
  const [doubtful, leaks] = split(staying, ({ reveals }) => reveals?.mayBeMeant === true);
  return [
    ...words.refused(plan, final),
    ...words.lost(plan, bearable, isDryRun),
    ...words.remarks(plan),
    ...stillPublic(plan, leaks, 'warning'),
    ...stillPublic(plan, doubtful, 'notice'),
    ...wasPublic(plan, going),
    ...judgeEmptySite(plan),
  ];
}

/** The loss cannot be undone, and no option asks for it. */
function isFinal({ backup, cause }: Step): boolean {
  return !backup && cause !== 'overwrite' && cause !== 'keep-last' && cause !== 'setting';
}

function judgeEmptySite(plan: Plan): Problem[] {
  if (plan.emptySite === 'replaces') return [emptySite(plan, plan.dropsHistory ? 'error' : 'warning')];
  if (!plan.emptySite) return [];
  if (plan.destination === 'pages') return [emptySite(plan, 'warning')];
  return plan.destination === 'branch' ? [emptySite(plan, 'notice')] : [];
}

function split(steps: Step[], test: (step: Step) => boolean): [Step[], Step[]] {
  return [steps.filter(test), steps.filter((step) => !test(step))];
}
