import { foldersAbove, foldersOf } from '../io/paths.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { messageOf, type Problem, ProblemError } from '../problems/problem.ts';
import type { Clone } from './clone.ts';
import { NOT_OURS } from './history.ts';
import type { Pushed, PushPlan } from './push.ts';
import { readTree, storeOutputs } from './write-commit.ts';

/** Plans to commit the generated files, and only those, beside their sources. */
export async function planInPlace(
  { git, prefix, head }: Clone,
  result: BuildResult,
  branch: string,
): Promise<PushPlan> {
  const outputs = await storeOutputs(git, result.outputs, prefix);
  return {
    git,
    branch,
    fetchFlags: [],
    async contentOn(tip) {
      if (!tip) {
        throw new ProblemError({
          code: 'publish/no-branch',
          message: `origin has no branch ${branch} to commit on`,
          hint: `push ${branch} first`,
        });
      }
      // What someone has written or deleted since this build's commit is newer than what the build made.
      const since = [
        'log',
        '-z',
        '--format=',
        '--name-only',
        '--no-renames',
        ...NOT_OURS,
        tip,
        `^${head}`,
        '--',
      ];
      const theirs = new Set(await git.list(since));
      const entries = await readTree(git, tip);
      // A page inside a submodule would turn the submodule into a plain folder, and one in place of a folder
      // would delete it.
      const folders = foldersOf(entries);
      const notFolders = new Set(entries.map((entry) => entry.path));
      const isOurs = (path: string) =>
        !theirs.has(path) &&
        !folders.has(path) &&
        !foldersAbove(path).some((folder) => notFolders.has(folder));
      const obsolete = new Set(result.obsolete.map((path) => prefix + path).filter(isOurs));
      return [
        ...entries.filter(({ path }) => !obsolete.has(path)),
        ...outputs.filter(({ path }) => isOurs(path)),
      ];
    },
  };
}

/**
 * Moves the checked-out branch to the pushed commit if that is its direct child, as `git commit --only` would.
 * Otherwise the generated files would stand in the way of the next `git pull`. Staged changes stay staged.
 */
export async function followPush(
  { git, head, branch }: Clone,
  { commit, parent }: Pushed,
): Promise<Problem[]> {
  if (!branch || parent !== head) return [];
  try {
    const fields = await git.list(['diff-tree', '-r', '-z', '--no-renames', head, commit]);
    let entries = '';
    for (let index = 0; index < fields.length; index += 2) {
      const [, mode, , blob] = (fields[index] ?? '').split(' ');
      entries += `${mode} ${blob}\t${fields[index + 1]}\0`;
    }
    await git.run(['update-index', '-z', '--index-info'], entries);
    await git.run(['update-ref', '-m', 'make-index: commit', `refs/heads/${branch}`, commit, head]);
    return [];
  } catch (error) {
    const message = `the commit is pushed, but the local ${branch} is not on it: ${messageOf(error)}`;
    return [{ severity: 'warning', code: 'publish/local-branch-behind', message, hint: 'pull it' }];
  }
}
