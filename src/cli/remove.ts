import { resolve } from 'node:path';
import type { BuildOptions } from '../options/build-options.ts';
import { sortProblems } from '../problems/problem.ts';
import { openClone } from '../publish/clone.ts';
import { type Committed, removeRun } from '../publish/commit.ts';
import { failureOf } from '../publish/failure.ts';
import { NOT_REMOVED } from '../publish/pull-request.ts';
import { describeRemoval, nearestFolder } from '../publish/removal.ts';
import { type CommitValues, removalTarget } from '../publish/target.ts';
import { isMergeRequest, triggerOf, withAddress, withScratch } from './publish.ts';
import { DRY_RUN, printPlans } from './result.ts';
import type { Terminal } from './terminal.ts';

/** `--remove`: takes one run off a branch. Returns the exit code. */
export async function removeCommand(
  given: BuildOptions,
  values: CommitValues,
  terminal: Terminal,
): Promise<number> {
  const { env } = process;
  const { dryRun } = values;
  const target = removalTarget(values);
  const remove = async (scratch: string): Promise<Partial<Committed>> => {
    if (isMergeRequest(env)) return { problems: [NOT_REMOVED] };
    const root = nearestFolder(resolve(given.root ?? '.'));
    const clone = await openClone(root, { env, config: [] });
    const options = withAddress({ ...given, root }, target);
    return removeRun({ clone, options, values, trigger: triggerOf(env), scratch }, target);
  };
  const {
    problems = [],
    plan,
    commit,
    stoppedBy,
  } = await withScratch(remove).catch(
    (error): Partial<Committed> => ({ problems: [failureOf(error)], stoppedBy: 'error' }),
  );
  const plans = dryRun && plan ? [plan] : undefined;
  await printPlans(plans ?? [], terminal);
  terminal.report(sortProblems(problems), {
    ok: !stoppedBy,
    changed: commit !== undefined,
    commit,
    dryRun,
    plans,
  });
  if (stoppedBy && !terminal.json) terminal.complain('Nothing was pushed.');
  else terminal.say(dryRun ? DRY_RUN : describeRemoval(target, commit));
  return stoppedBy ? 1 : 0;
}
