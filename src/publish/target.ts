import type { BuildOptions } from '../options/build-options.ts';
import type { COMMIT_OPTIONS, DRY_RUN_OPTION } from '../options/publishing.ts';
import { type OptionValues, optionName } from '../options/row.ts';
import { UsageError } from '../problems/problem.ts';

export type CommitValues = Omit<OptionValues<typeof COMMIT_OPTIONS & typeof DRY_RUN_OPTION>, 'publish'>;

/** The options that mean something only for a commit to a branch. */
export const BRANCH_OPTIONS = [
  'cname',
  'targetFolder',
  'indexParents',
  'keep',
  'keepLast',
  'singleCommit',
  'remove',
  'repository',
] as const;

export interface BranchTarget extends Pick<CommitValues, (typeof BRANCH_OPTIONS)[number] | 'dryRun'> {
  branch: string;
  /** The folder that the site replaces: empty, or ending in a slash. */
  folder: string;
  /** It is typed as if a run's name were missing from its end, as in `runs/` or `pr-`. */
  looksUnfinished: boolean;
}

/** What CI knows of the run, which a detached clone does not. */
export interface Trigger {
  branch?: string;
  defaultBranch?: string;
}

/** Where the options send the site: to a branch, or else in place. */
export function branchTarget(values: CommitValues, out: BuildOptions['out']): BranchTarget | undefined {
  const names = (values.targetFolder ?? '').split(/[/\\]/).filter((name) => name && name !== '.');
  const folder = names.map((name) => `${name}/`).join('');
  const given = { ...values, targetFolder: folder, out };
  if (values.keepLast === 0)
    throw new UsageError(
      'keep-last must be at least 1, as it counts the new folder; leave it out to keep all',
    );
  if (!values.branch) {
    const stray = [...BRANCH_OPTIONS, 'out' as const].find((key) => given[key]);
    if (!stray) return undefined;
    throw new UsageError(`${optionName(stray)} needs a branch; without one, the site is committed in place`);
  }
  const stray = (['remove', 'indexParents', 'keepLast'] as const).find((key) => given[key]);
  if (stray && !folder)
    throw new UsageError(
      `${optionName(stray)} needs a target-folder, such as runs/42, ${stray === 'remove' ? 'whose run it takes down' : 'to publish the run in'}`,
    );
  const looksUnfinished = /(?:^|[/\\])[^\d/\\]*[/\\_-]$/.test(values.targetFolder ?? '');
  return { ...values, branch: values.branch.replace(/^refs\/heads\//, ''), folder, looksUnfinished };
}

/** The same for `remove`, which writes no folder. */
export function removalTarget(values: CommitValues): BranchTarget {
  const target = values.branch ? branchTarget(values, undefined) : undefined;
  if (target) return target;
  throw new UsageError('remove needs a branch, and the target-folder of the run to take down');
}
