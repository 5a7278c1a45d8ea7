import type { Problem } from '../problems/problem.ts';

export const ONLY_CHECKED: Problem = {
  severity: 'notice',
  code: 'publish/pull-request',
  message: 'the site was checked but not published, because a pull or merge request started this run',
};

export const NOT_REMOVED: Problem = {
  ...ONLY_CHECKED,
  message: 'nothing was removed, because a pull or merge request started this run',
};

/** Whether a GitHub event runs code that is not merged yet. */
export function isPullRequestEvent(eventName = '', ref = ''): boolean {
  return eventName.startsWith('pull_request') || eventName === 'merge_group' || ref.startsWith('refs/pull/');
}
