import type { Problem } from '../problems/problem.ts';
import * as inBranch from './branch-problems.ts';
import * as inFolder from './folder-problems.ts';
import { isLoss, type Plan, type Step } from './plan.ts';
import { emptySite, stillPublic, wasPublic } from './shared-problems.ts';

/**
 * What the user must hear of a plan, whatever its destination. An error means that the plan must not be
 * carried out, under any setting of `fail-on`.
 */
export function judge(plan: Plan, isDryRun = false): Problem[] {
  const words = plan.destination === 'branch' ? inBranch : inFolder;
  const losses = plan.steps.filter((step) => isLoss(step) && step.cause !== 'remove');
  const revealing = plan.steps.filter(({ action, reveals }) => reveals && action !== 'delete');
  const exposed = plan.steps.filter(({ action, reveals }) => reveals && action === 'delete');
  return [
    ...words.refused(plan, losses.filter(isFinal)),
    ...words.lost(
      plan,
      losses.filter((step) => !isFinal(step)),
      isDryRun,
    ),
    ...words.remarks(plan),
    ...stillPublic(plan, revealing.filter(isLeak), 'warning'),
    ...stillPublic(
      plan,
      revealing.filter((step) => !isLeak(step)),
      'notice',
    ),
    ...wasPublic(plan, exposed),
    ...judgeEmptySite(plan),
  ];
}

/** The loss cannot be undone, and no option asks for it. */
function isFinal({ backup, cause }: Step): boolean {
  return !backup && cause !== 'overwrite' && cause !== 'keep-last' && cause !== 'setting';
}

const isLeak = ({ reveals }: Step): boolean => !reveals?.mayBeMeant;

function judgeEmptySite(plan: Plan): Problem[] {
  if (plan.emptySite === 'replaces') return [emptySite(plan, plan.dropsHistory ? 'error' : 'warning')];
  if (!plan.emptySite) return [];
  if (plan.destination === 'pages') return [emptySite(plan, 'warning')];
  return plan.destination === 'branch' ? [emptySite(plan, 'notice')] : [];
}
