import type { BuildResult } from '../build/types.ts';
import { ProblemError } from '../problems/problem.ts';
import { borrowObjects, type Clone, scratchRepository } from './clone.ts';
import { askOrigin, type PushPlan } from './push.ts';
import { foldersAbove } from './site.ts';
import { type CommitFile, listPaths, storeFiles } from './write-commit.ts';

export interface BranchTarget {
  branch: string;
  /** The folder that the site replaces: empty, or ending in a slash. */
  folder: string;
  cname?: string;
}

/** What CI knows of the run, which a detached clone does not. */
export interface Trigger {
  branch?: string;
  defaultBranch?: string;
}

/** Throws if replacing the branch's content would remove sources. */
export async function guardBranch(clone: Clone, branch: string, trigger: Trigger): Promise<void> {
  const refuse = (role: string) =>
    new ProblemError({
      code: 'publish/source-branch',
      message: `will not replace the content of ${branch}, which is the ${role} branch`,
      hint: 'name a branch such as gh-pages, or none to commit the generated files in place',
    });
  if (branch === clone.branch || branch === trigger.branch) throw refuse('source');
  const origin = await askOrigin(clone.git, branch);
  if (branch === origin.defaultBranch || branch === trigger.defaultBranch) throw refuse('default');
  if (clone.branch || trigger.branch) return;
  // No branch is known to be the source, so any that holds the commit being built may be.
  const tip = origin.tip;
  if (tip && (await clone.git.attempt(['merge-base', '--is-ancestor', clone.head, tip])).ok)
    throw refuse('source');
}

/** Plans to make the site the content of a branch. The clone is only read. */
export async function planBranch(
  clone: Clone,
  result: BuildResult,
  { branch, folder, cname }: BranchTarget,
  scratch: string,
): Promise<PushPlan> {
  const repository = await scratchRepository(clone, scratch);
  await borrowObjects(clone, repository);
  const { git } = repository;
  const site = [...result.outputs, ...(await storeFiles(git, result.files()))];
  // Pages serves either the top of a branch or its docs folder, and reads these two files there.
  const tops = folder === 'docs/' ? ['', folder] : [''];
  const write: CommitFile[] = [
    ...tops.map((top) => ({ path: `${top}.nojekyll`, content: Buffer.alloc(0) })),
    ...site.map((file) => ({ ...file, path: folder + file.path })),
    ...(cname ? tops.map((top) => ({ path: `${top}CNAME`, content: Buffer.from(`${cname}\n`) })) : []),
  ];
  const kept = new Set([...write.map((file) => file.path), ...tops.map((top) => `${top}CNAME`)]);
  const above = new Set(foldersAbove(folder));

  return {
    git,
    branch,
    fetchFlags: ['--depth=1', '--filter=blob:none'],
    async changesOn(tip) {
      const paths = tip ? await listPaths(git, tip) : [];
      const blocker = paths.find((path) => above.has(path));
      if (blocker) {
        throw new ProblemError({
          code: 'publish/target-is-file',
          message: `${blocker} is not a folder on ${branch}`,
          hint: 'choose another target-folder',
        });
      }
      return { write, remove: paths.filter((path) => path.startsWith(folder) && !kept.has(path)) };
    },
  };
}
