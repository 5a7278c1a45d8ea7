import type { Problem } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import { NOT_OURS } from '../history.ts';
import { filesIn, type TreeEntry } from '../objects.ts';
import type { Destination } from './destination.ts';

const MOST_NAMED = 5;

/**
 * Tells of the files that someone else wrote and that the next commit deletes or replaces. It looks only if a
 * file is deleted or the `tip` is not ours, so that a publish which only adds and updates fetches no history.
 */
export async function lostFiles(
  { git, history, target: { branch, singleCommit } }: Destination,
  tip: string,
  before: TreeEntry[],
  after: TreeEntry[],
): Promise<Problem[]> {
  const ids = new Map(after.map(({ path, id }) => [path, id]));
  const changed = filesIn(before).filter(({ path, id }) => ids.get(path) !== id);
  if (changed.length === 0) return [];
  const deletes = changed.some(({ path }) => !ids.has(path));
  if (!deletes && !(await git.run(['log', '--no-walk', '--format=%H', ...NOT_OURS, tip, '--']))) return [];
  const traces = await history.trace(tip, changed);
  const lost = changed.map(({ path }) => path).filter((path) => !traces.get(path)?.isOurs);
  if (lost.length === 0) return [];
  const where = singleCommit ? ', in a clone that still has it' : '';
  return [
    {
      severity: 'notice',
      code: 'publish/replaced',
      message: `replaced or deleted what was committed by other means on ${branch}: ${namedUpTo(MOST_NAMED, lost)}`,
      hint: `if a file is to stay, restore it from the commit ${tip}${where}, and put it in the root or name it in keep`,
    },
  ];
}
