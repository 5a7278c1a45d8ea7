import type { BuildOptions } from '../options/build-options.ts';
import type { COMMIT_OPTIONS } from '../options/publishing.ts';
import { type OptionValues, optionName } from '../options/row.ts';
import { UsageError } from '../problems/problem.ts';

export type CommitValues = Omit<OptionValues<typeof COMMIT_OPTIONS>, 'publish'>;

/** The options that mean something only for a commit to a branch. */
export const BRANCH_OPTIONS = [
  'cname',
  'targetFolder',
  'indexParents',
  'keep',
  'keepLast',
  'singleCommit',
  'repository',
] as const;

export interface BranchTarget extends Pick<CommitValues, (typeof BRANCH_OPTIONS)[number]> {
  branch: string;
  /** The folder that the site replaces: empty, or ending in a slash. */
  folder: string;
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
  const stray = (['indexParents', 'keepLast'] as const).find((key) => given[key]);
  if (stray && !folder)
    throw new UsageError(
      `${optionName(stray)} needs a target-folder, such as runs/42, to publish the run in`,
    );
  return { ...values, branch: values.branch.replace(/^refs\/heads\//, ''), folder };
}
