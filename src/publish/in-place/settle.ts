import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, type Problem } from '../../problems/problem.ts';
import type { Clone } from '../clone.ts';
import type { Settled } from '../mode.ts';

/** A path that differs between HEAD and the pushed branch. */
interface Change {
  path: string;
  /** Its line for `git update-index`, which makes it what was pushed. */
  indexLine: string;
}

/**
 * Sees to it that the `generated` files do not stand in the way of the next `git pull`. If they are all that
 * the branch has gained, the local branch moves to its `tip`. Otherwise they leave the work tree again.
 */
export async function settleClone(
  clone: Clone,
  tip: string,
  generated: ReadonlySet<string>,
  isOnlyOurs: boolean,
): Promise<Settled> {
  const { git, head, branch } = clone;
  if (!branch || tip === head) return { undone: false, problems: [] };
  try {
    const changes = await changesUpTo(clone, tip);
    const ours = changes.filter(({ path }) => generated.has(path));
    const hasOwnCommits = !(await git.attempt(['merge-base', '--is-ancestor', head, tip])).ok;
    if (!hasOwnCommits && isOnlyOurs && ours.length === changes.length) {
      // This is what `git commit --only` does, so staged changes stay staged.
      await git.run(['update-index', '-z', '--index-info'], ours.map(({ indexLine }) => indexLine).join(''));
      await git.run(['update-ref', '-m', 'make-index: commit', `refs/heads/${branch}`, tip, head]);
      return { undone: false, problems: [] };
    }
    if (ours.length === 0) return { undone: false, problems: [] };
    await restore(
      clone,
      ours.map(({ path }) => path),
    );
    const problem = behind(
      branch,
      hasOwnCommits ? 'it has commits that origin lacks' : 'origin has other new commits',
    );
    return { undone: true, problems: [problem] };
  } catch (error) {
    return { undone: false, problems: [behind(branch, messageOf(error))] };
  }
}

async function changesUpTo({ git, head }: Clone, tip: string): Promise<Change[]> {
  const fields = await git.list(['diff-tree', '-r', '-z', '--no-renames', head, tip]);
  const changes: Change[] = [];
  for (let index = 0; index < fields.length; index += 2) {
    const [, mode, , blob] = (fields[index] ?? '').split(' ');
    const path = fields[index + 1] ?? '';
    changes.push({ path, indexLine: `${mode} ${blob}\t${path}\0` });
  }
  return changes;
}

/** Makes each of the paths what the index says, which may be nothing. */
async function restore({ git }: Clone, paths: string[]): Promise<void> {
  const tracked = new Set(await git.list(['ls-files', '-z']));
  const input = paths.filter((path) => tracked.has(path)).map((path) => `${path}\0`);
  await git.run(['checkout-index', '--force', '--index', '-z', '--stdin'], input.join(''));
  for (const path of paths) if (!tracked.has(path)) await rm(join(git.cwd, path), { force: true });
}

function behind(branch: string, reason: string): Problem {
  return {
    severity: 'notice',
    code: 'publish/local-branch-behind',
    message: `the pages are on origin, but not on the local ${branch}: ${reason}`,
    hint: 'run git pull to get them',
  };
}
