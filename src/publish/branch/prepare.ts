import { join } from 'node:path';
import type { BuildResult } from '../../pipeline/types.ts';
import { sourceTime } from '../history.ts';
import type { CommitMode, CommitRequest } from '../mode.ts';
import { storeFiles, storeOutputs } from '../objects.ts';
import type { PushPlan } from '../push.ts';
import { fetchTip, TIP_WITHOUT_FILES } from '../remote.ts';
import type { BranchTarget } from '../target.ts';
import { contentWith, contentWithout } from './content.ts';
import { type Destination, openDestination } from './destination.ts';
import { guardBranch } from './guard.ts';
import { planParents } from './look.ts';
import type { Publication } from './publication.ts';

/** Prepares to make the site the content of a branch, or of one folder there. The clone is only read. */
export async function prepareBranch(request: CommitRequest, target: BranchTarget): Promise<CommitMode> {
  const { options, scratch } = request;
  const { folder, cname, dryRun } = target;
  const output = options.out
    ? { out: options.out, write: true, dryRun }
    : { out: join(scratch, 'site'), write: false };
  const destination = await openDestination({ ...request, options: { ...options, out: output.out } }, target);
  await guardBranch(request, destination);
  const parents = target.indexParents ? await planParents(destination.request, target) : undefined;
  // Pages serves either the top of a branch or its docs folder, and reads .nojekyll and CNAME there.
  const tops = folder === 'docs/' || parents?.look.top ? ['', 'docs/'] : [''];
  const atTops = (name: string, text: string) =>
    tops.map((top) => ({ path: top + name, content: Buffer.from(text) }));

  return {
    branch: target.branch,
    options: { ...options, ...output, ...parents?.runOptions },
    async plan(result, facts) {
      const { git } = destination;
      const copied = await storeFiles(git, result.files(), folder);
      const generated = await storeOutputs(git, result.outputs, folder);
      const publication: Publication = {
        result,
        facts,
        site: [...copied, ...generated],
        generated: new Set(generated.map(({ path }) => path)),
        settings: await storeOutputs(git, [
          ...atTops('.nojekyll', ''),
          ...(cname ? atTops('CNAME', `${cname}\n`) : []),
        ]),
        domainFiles: tops.map((top) => `${top}CNAME`),
        run: {
          date: await dateOfRun(request, result),
          title: options.title ?? result.about?.title,
          description: result.about?.description,
        },
        look: parents?.look,
      };
      return pushPlan(destination, (tip) => contentWith(destination, publication, tip));
    },
  };
}

/** Prepares to take the run in the target folder down. */
export async function prepareRemoval(request: CommitRequest, target: BranchTarget): Promise<PushPlan> {
  const destination = await openDestination(request, target);
  await guardBranch(request, destination);
  return pushPlan(destination, (tip) => contentWithout(destination, tip));
}

function pushPlan({ git, pushingGit, target }: Destination, contentOn: PushPlan['contentOn']): PushPlan {
  const { branch, singleCommit } = target;
  return {
    git,
    pushingGit,
    branch,
    singleCommit,
    fetchTip: () => fetchTip(git, branch, TIP_WITHOUT_FILES),
    contentOn,
  };
}

/** A report that a step has just made is newer than the commit that it was made from. */
async function dateOfRun({ clone, options }: CommitRequest, result: BuildResult): Promise<number> {
  if (options.now) return options.now.getTime();
  const committed = await sourceTime(clone, options.fullHistory);
  return Math.floor(Math.max(committed.getTime(), result.about?.date ?? 0) / 1000) * 1000;
}
