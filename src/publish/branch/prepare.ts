import { join } from 'node:path';
import { NOT_FOUND_PAGE } from '../../ownership/names.ts';
import type { BuildResult } from '../../pipeline/types.ts';
import { sourceTime } from '../history.ts';
import type { CommitMode, CommitRequest } from '../mode.ts';
import { storeFiles, storeOutputs, type TreeEntry } from '../objects.ts';
import { TIP_WITHOUT_FILES } from '../remote.ts';
import type { BranchTarget } from '../target.ts';
import { contentOn, type Publication } from './content.ts';
import { type Destination, openDestination } from './destination.ts';
import { guardBranch } from './guard.ts';
import { planParents } from './parent-site.ts';

/** Prepares to make the site the content of a branch, or of one folder there. The clone is only read. */
export async function prepareBranch(request: CommitRequest, target: BranchTarget): Promise<CommitMode> {
  const { clone, options, scratch } = request;
  const destination = await openDestination(clone, target, scratch);
  await guardBranch(request, destination);
  const output = { out: options.out || join(scratch, 'site'), write: Boolean(options.out) };
  const parents = target.indexParents ? await planParents(request, target, output) : undefined;
  // Pages serves either the top of a branch or its docs folder, and reads .nojekyll and CNAME there.
  const tops = target.folder === 'docs/' || parents?.top ? ['', 'docs/'] : [''];

  return {
    branch: target.branch,
    options: { ...options, ...output, ...parents?.runOptions },
    async plan(result) {
      const publication: Publication = {
        site: await storeSite(destination, result, tops),
        domainFiles: tops.map((top) => `${top}CNAME`),
        generatesNotFoundPage: result.outputs.some(({ path }) => path === NOT_FOUND_PAGE),
        run: {
          date: await dateOfRun(request, result),
          title: options.title ?? result.about?.title,
          description: result.about?.description,
        },
        parents,
      };
      return {
        git: destination.git,
        pushingGit: destination.pushingGit,
        branch: target.branch,
        fetchFlags: TIP_WITHOUT_FILES,
        singleCommit: target.singleCommit,
        contentOn: (tip) => contentOn(destination, publication, tip),
      };
    },
  };
}

async function storeSite(
  { git, target: { folder, cname } }: Destination,
  result: BuildResult,
  tops: string[],
): Promise<TreeEntry[]> {
  const atTops = (name: string, text: string) =>
    tops.map((top) => ({ path: top + name, content: Buffer.from(text) }));
  const settings = [...atTops('.nojekyll', ''), ...(cname ? atTops('CNAME', `${cname}\n`) : [])];
  return [
    ...(await storeFiles(git, result.files(), folder)),
    ...(await storeOutputs(git, result.outputs, folder)),
    ...(await storeOutputs(git, settings)),
  ];
}

/** A report that a step has just made is newer than the commit that it was made from. */
async function dateOfRun({ clone, options }: CommitRequest, result: BuildResult): Promise<number> {
  if (options.now) return options.now.getTime();
  const committed = await sourceTime(clone, options.fullHistory);
  return Math.floor(Math.max(committed.getTime(), result.about?.date ?? 0) / 1000) * 1000;
}
