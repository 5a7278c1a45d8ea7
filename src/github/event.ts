import { context } from '@actions/github';
import { branchOf } from '../publish/clone.ts';
import { isPullRequestEvent } from '../publish/pull-request.ts';
import type { Trigger } from '../publish/target.ts';
import type { Inputs } from './inputs.ts';

export type Mode = Exclude<Inputs['publish'], 'auto'>;

export function readTrigger(): Trigger {
  const branch = branchOf(context.ref ?? '');
  // A schedule always runs on the default branch, and its payload need not name the repository.
  const scheduled = context.eventName === 'schedule' ? branch : undefined;
  return { branch, defaultBranch: context.payload.repository?.default_branch ?? scheduled };
}

/** What the `publish` input means for the event that started this run. */
export function chooseMode(publish: Inputs['publish']): Mode {
  if (publish === 'none' || publish === 'artifact') return publish;
  const { eventName, ref, payload } = context;
  if (isPullRequestEvent(eventName, ref) || isPullRequestEvent(payload.workflow_run?.event)) return 'none';
  if (publish !== 'auto') return publish;
  const { branch, defaultBranch } = readTrigger();
  const onDefaultBranch = branch !== undefined && branch === defaultBranch;
  return onDefaultBranch && ['push', 'schedule', 'workflow_dispatch'].includes(eventName) ? 'pages' : 'none';
}
