import { join } from 'node:path';
import { COMMIT_OPTIONS } from '../options/publishing.ts';
import type { BuildRequest, BuildResult } from '../pipeline/types.ts';
import { prepareBranch } from './branch/prepare.ts';
import { sourceTime } from './history.ts';
import { prepareInPlace } from './in-place/prepare.ts';
import type { CommitRequest, Settled } from './mode.ts';
import { type PushSettings, pushChanges } from './push.ts';
import { branchTarget } from './target.ts';

/** A commit that has passed the checks that need no site. */
export interface PreparedCommit {
  branch: string;
  /** What to build with. */
  options: BuildRequest;
  /** There is no `commit` if the branch already holds the site. */
  push(result: BuildResult): Promise<Settled & { commit?: string }>;
}

export async function prepareCommit(request: CommitRequest): Promise<PreparedCommit> {
  const { clone, values, options } = request;
  const target = branchTarget(values, options.out);

  const mode = target ? await prepareBranch(request, target) : await prepareInPlace(request);
  return {
    branch: mode.branch,
    options: { ...mode.options, now: options.now ?? (await sourceTime(clone, options.fullHistory)) },
    async push(result) {
      const pushed = await pushChanges(await mode.plan(result), await pushSettings(request));
      const { undone = false, problems = [] } = (await mode.settle?.(result, pushed)) ?? {};
      const commit = pushed.changed ? pushed.tip : undefined;
      return { commit, undone, problems: [...pushed.problems, ...problems] };
    },
  };
}

async function pushSettings({ clone: { git }, values, scratch }: CommitRequest): Promise<PushSettings> {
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
  };
}
