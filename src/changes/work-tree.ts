import { parseRawDiff, RAW_DIFF, type RawChange } from '../git/raw-diff.ts';
import type { BaseCommit } from './base-commit.ts';

/** How the work tree stands to the base commit. Paths are relative to the top of the repository. */
export interface WorkTree {
  differences: RawChange[];
  /** Every path that a difference names. */
  touched: Set<string>;
  tracked: string[];
  /** What git does not track and the change did not bring, such as build output. A folder ends in a slash. */
  outsideGit: string[];
  /** What git does not track yet. */
  uncommitted: string[];
}

/** With `isCommitted`, the whole change is in commits, so no untracked file is part of it. */
export async function readWorkTree(
  { git, commit }: BaseCommit,
  pathspecs: string[],
  isCommitted: boolean,
): Promise<WorkTree> {
  const list = (...flags: string[]) => git.list(['ls-files', '-z', ...flags, '--', ...pathspecs]);
  const flags = [...RAW_DIFF, '-M', '--no-relative', '--ignore-submodules=dirty'];
  const diff = await git
    .with({}, [['diff.autoRefreshIndex', 'true']])
    .run(['diff', ...flags, commit, '--', ...pathspecs]);
  const differences = parseRawDiff(diff).get('') ?? [];
  return {
    differences,
    touched: new Set(differences.flatMap(({ path, newPath }) => [path, newPath])),
    tracked: await list(),
    outsideGit: await list(
      '--others',
      '--directory',
      ...(isCommitted ? [] : ['--ignored', '--exclude-standard']),
    ),
    uncommitted: isCommitted ? [] : await list('--others', '--exclude-standard'),
  };
}
