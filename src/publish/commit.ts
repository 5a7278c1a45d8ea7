import { join } from 'node:path';
import { COMMIT_OPTIONS } from '../options/publishing.ts';
import type { Plan } from '../ownership/plan.ts';
import type { BuildRequest, BuildResult } from '../pipeline/types.ts';
import { prepareBranch, prepareRemoval } from './branch/prepare.ts';
import { sourceTime } from './history.ts';
import { prepareInPlace } from './in-place/prepare.ts';
import type { CommitRequest, Settled } from './mode.ts';
import { type Pushed, type PushSettings, pushChanges } from './push.ts';
import { type BranchTarget, branchTarget } from './target.ts';

export interface Committed extends Settled, Pick<Pushed, 'stoppedBy'> {
  plan: Plan;
  /** Missing if nothing was pushed. */
  commit?: string;
}

/** A commit that has passed the checks that need no site. */
export interface PreparedCommit {
  branch: string;
  /** What to build with. */
  options: BuildRequest;
  push(result: BuildResult): Promise<Committed>;
}

export async function prepareCommit(request: CommitRequest): Promise<PreparedCommit> {
  const { clone, values, options } = request;
  const target = branchTarget(values, options.out);

  const mode = target ? await prepareBranch(request, target) : await prepareInPlace(request);
  return {
    branch: mode.branch,
    options: { ...mode.options, now: options.now ?? (await sourceTime(clone, options.fullHistory)) },
    async push(result) {
      const { facts } = result;
      if (!facts) throw new Error('there is no site to push');
      const plan = await mode.plan(result, facts);
      // A build that has written a folder has looked already.
      const changedSince = mode.options.write ? [] : facts.recheck();
      const pushed = await pushChanges(plan, await pushSettings(request, facts.failOn));
      const settled = values.dryRun ? undefined : await mode.settle?.(result, pushed);
      return committed(pushed, {
        undone: settled?.undone ?? false,
        problems: [...changedSince, ...(settled?.problems ?? [])],
      });
    },
  };
}

/** Takes the run in the target folder down. No site is built. */
export async function removeRun(request: CommitRequest, target: BranchTarget): Promise<Committed> {
  const plan = await prepareRemoval(request, target);
  const pushed = await pushChanges(plan, await pushSettings(request, request.options.failOn ?? 'error'));
  return committed(pushed, { undone: false, problems: [] });
}

function committed({ plan, tip, changed, stoppedBy, problems }: Pushed, settled: Settled): Committed {
  const commit = changed ? tip : undefined;
  return { plan, commit, stoppedBy, undone: settled.undone, problems: [...problems, ...settled.problems] };
}

async function pushSettings(
  { clone: { git }, values, scratch }: CommitRequest,
  failOn: PushSettings['failOn'],
): Promise<PushSettings> {
  const config = (key: string) => git.query(['config', key]);
  const isOn = async (key: string) =>
    ((await git.query(['config', '--type=bool-or-str', key])) ?? 'false') !== 'false';
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email } = git.access.env;
  return {
    name: values.authorName || name || (await config('user.name')) || 'make-index',
    email: values.authorEmail || email || (await config('user.email')) || 'make-index@localhost',
    message: values.commitMessage ?? COMMIT_OPTIONS.commitMessage.default,
    signed: await isOn('commit.gpgsign'),
    indexFile: join(scratch, 'index'),
    ignoreLineEndings: await isOn('core.autocrlf'),
    failOn,
    dryRun: values.dryRun ?? false,
  };
}
