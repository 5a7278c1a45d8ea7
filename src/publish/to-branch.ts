import { foldersAbove } from '../io/paths.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { ProblemError } from '../problems/problem.ts';
import { borrowObjects, type Clone, scratchRepository } from './clone.ts';
import { askOrigin, type PushPlan } from './push.ts';
import { readTree, storeFiles, storeOutputs } from './write-commit.ts';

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
  // Pages serves either the top of a branch or its docs folder, and reads .nojekyll and CNAME there.
  const tops = folder === 'docs/' ? ['', folder] : [''];
  const atTops = (name: string, text: string) =>
    tops.map((top) => ({ path: top + name, content: Buffer.from(text) }));
  const settings = [...atTops('.nojekyll', ''), ...(cname ? atTops('CNAME', `${cname}\n`) : [])];
  const site = [
    ...(await storeFiles(git, result.files(), folder)),
    ...(await storeOutputs(git, result.outputs, folder)),
    ...(await storeOutputs(git, settings)),
  ];
  const isKept = (path: string) => !path.startsWith(folder) || tops.some((top) => path === `${top}CNAME`);
  const above = new Set(foldersAbove(folder));

  return {
    git,
    branch,
    fetchFlags: ['--depth=1', '--filter=blob:none'],
    async contentOn(tip) {
      const entries = tip ? await readTree(git, tip) : [];
      const blocker = entries.find((entry) => above.has(entry.path));
      if (blocker) {
        throw new ProblemError({
          code: 'publish/target-is-file',
          message: `${blocker.path} is not a folder on ${branch}`,
          hint: 'choose another target-folder',
        });
      }
      return [...entries.filter((entry) => isKept(entry.path)), ...site];
    },
  };
}
