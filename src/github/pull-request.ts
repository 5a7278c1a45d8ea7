import { context } from '@actions/github';
import { findChanges, noBase } from '../changes/changes.ts';
import type { Clone } from '../publish/clone.ts';
import type { Job } from './job.ts';

/** Adds to the report what merging would do to the site that the job has built. */
export async function reportChanges({ workspace, options, siteFolder, scratch, report }: Job): Promise<void> {
  const { clone } = workspace;
  const { result } = report;
  try {
    if (!result) return;
    if (!clone) throw new Error('the workspace holds no repository');
    report.changes = await findChanges({
      since: await baseOf(clone),
      clone,
      options: { ...options, out: options.out || siteFolder },
      result,
      isCommitted: true,
      scratch,
    });
  } catch (cause) {
    report.problems.push(noBase('the base branch', cause));
  }
}

async function baseOf({ git, head }: Clone): Promise<string> {
  const { eventName, payload, sha } = context;
  if (eventName === 'pull_request_target' && head === sha)
    throw new Error('pull_request_target checks out the base branch, not the pull request');
  // The event's base may be older than the one that GitHub merged into. `cat-file` sees past a shallow clone.
  const [header = ''] = (await git.run(['cat-file', 'commit', head])).split('\n\n');
  const [first, second] = header.match(/(?<=^parent )\w+$/gm) ?? [];
  const pullRequest = payload.pull_request;
  const isMerge = second !== undefined && head !== pullRequest?.head?.sha && eventName !== 'merge_group';
  const base: unknown = isMerge
    ? first
    : (pullRequest?.base?.sha ?? payload.merge_group?.base_sha ?? pullRequest?.base?.ref);
  if (typeof base !== 'string') throw new Error('the event does not name it');
  return base;
}
