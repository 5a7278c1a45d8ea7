import { existsSync } from 'node:fs';
import { ProblemError } from '../problems/problem.ts';
import { Git, type GitAccess, gitMissing, reasonOf } from './git.ts';

/** The repository that a site's root is in. */
export interface Clone {
  /** Runs at the top of the work tree. */
  git: Git;
  /** The root's path in the repository: empty, or ending in a slash. */
  prefix: string;
  head: string;
  /** Not set when HEAD is detached. */
  branch?: string;
}

export async function openClone(root: string, access: GitAccess): Promise<Clone> {
  const refuse = (reason: string) =>
    new ProblemError({
      code: 'publish/no-repository',
      message: `${root} is not in a git repository that has a commit: ${reason}`,
      hint: 'run this in a clone',
    });
  if (!existsSync(root)) throw refuse('no such folder');
  const inRoot = new Git(root, access);
  const found = await inRoot.attempt(['rev-parse', '--verify', 'HEAD']);
  if (found.missing) throw gitMissing();
  if (!found.ok) throw refuse(reasonOf(found));
  const [top, prefix, ref] = await Promise.all([
    inRoot.run(['rev-parse', '--show-toplevel']),
    inRoot.run(['rev-parse', '--show-prefix']),
    inRoot.query(['symbolic-ref', '--quiet', 'HEAD']),
  ]);
  const head = found.stdout.trim();
  return { git: new Git(top, access), prefix, head, branch: ref && branchOf(ref) };
}

/** The branch that a full ref names, if it names one. */
export function branchOf(ref: string): string | undefined {
  return /^refs\/heads\/(.+)$/.exec(ref)?.[1];
}
