import { join } from 'node:path';
import type { BuildOptions } from '../options/build-options.ts';
import { COMMIT_OPTIONS } from '../options/publishing.ts';
import type { OptionValues } from '../options/row.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { type Problem, ProblemError, UsageError } from '../problems/problem.ts';
import type { Clone } from './clone.ts';
import { sourceTime } from './history.ts';
import { followPush, planInPlace } from './in-place.ts';
import { type PushSettings, pushChanges } from './push.ts';
import { type BranchTarget, guardBranch, planBranch, type Trigger } from './to-branch.ts';

export type CommitValues = Omit<OptionValues<typeof COMMIT_OPTIONS>, 'publish'>;

export interface CommitRequest {
  clone: Clone;
  options: BuildOptions;
  values: CommitValues;
  trigger: Trigger;
  /** A folder to work in, which the caller removes. */
  scratch: string;
}

/** A commit that has passed the checks that need no site. */
export interface PreparedCommit {
  branch: string;
  /** What to build with. */
  options: BuildOptions;
  /** There is no `commit` if the branch already holds the site. */
  push(result: BuildResult): Promise<{ commit?: string; problems: Problem[] }>;
}

/** Where the options send the site: to a branch, or else in place. */
export function branchTarget(values: CommitValues, out: BuildOptions['out']): BranchTarget | undefined {
  const { branch, cname, targetFolder = '' } = values;
  const names = targetFolder.split(/[/\\]/).filter((name) => name && name !== '.');
  const folder = names.map((name) => `${name}/`).join('');
  if (branch) return { branch: branch.replace(/^refs\/heads\//, ''), folder, cname };
  const stray = (cname && 'cname') || (folder && 'target-folder') || (out && 'out');
  if (stray) throw new UsageError(`${stray} needs a branch; without one, the site is committed in place`);
  return undefined;
}

export async function prepareCommit(request: CommitRequest): Promise<PreparedCommit> {
  const { clone, values, trigger, scratch } = request;
  const target = branchTarget(values, request.options.out);
  const branch = target?.branch ?? clone.branch ?? trigger.branch;
  if (!branch) {
    throw new ProblemError({
      code: 'publish/no-branch',
      message: 'there is no branch to commit on: HEAD is detached, and no branch started this run',
      hint: 'check out a branch, or name a branch to publish to',
    });
  }
  if ((await clone.git.query(['config', 'remote.origin.url'])) === undefined) {
    const hint = 'add it with "git remote add origin URL"';
    throw new ProblemError({
      code: 'publish/no-origin',
      message: 'the clone has no remote named origin',
      hint,
    });
  }
  if (target) await guardBranch(clone, branch, trigger);

  const { out, now, fullHistory } = request.options;
  const options: BuildOptions = {
    ...request.options,
    ...(target ? { out: out || join(scratch, 'site'), write: Boolean(out) } : { out: false, write: true }),
    now: now ?? (await sourceTime(clone, fullHistory)),
  };
  return {
    branch,
    options,
    async push(result) {
      const plan = target
        ? await planBranch(clone, result, target, scratch)
        : await planInPlace(clone, result, branch);
      const pushed = await pushChanges(plan, await pushSettings(request));
      return { commit: pushed?.commit, problems: pushed && !target ? await followPush(clone, pushed) : [] };
    },
  };
}

async function pushSettings({ clone: { git }, values, scratch }: CommitRequest): Promise<PushSettings> {
  const config = (key: string) => git.query(['config', key]);
  const { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email } = git.access.env;
  const autocrlf = await git.query(['config', '--type=bool-or-str', 'core.autocrlf']);
  return {
    name: values.authorName || name || (await config('user.name')) || 'make-index',
    email: values.authorEmail || email || (await config('user.email')) || 'make-index@localhost',
    message: values.commitMessage ?? COMMIT_OPTIONS.commitMessage.default,
    indexFile: join(scratch, 'index'),
    ignoreLineEndings: autocrlf !== undefined && autocrlf !== 'false',
  };
}
