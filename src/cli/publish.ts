import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { BuildOptions } from '../options/build-options.ts';
import type { Plan } from '../ownership/plan.ts';
import { build } from '../pipeline/build.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { type Problem, sortProblems } from '../problems/problem.ts';
import { customAddress, folderAddress, impliedAddress } from '../publish/address.ts';
import { branchOf, type Clone, openClone } from '../publish/clone.ts';
import { type PreparedCommit, prepareCommit } from '../publish/commit.ts';
import { failureOf } from '../publish/failure.ts';
import { historySource } from '../publish/history.ts';
import { isPullRequestEvent, ONLY_CHECKED } from '../publish/pull-request.ts';
import { findRemote } from '../publish/remote.ts';
import { type BranchTarget, branchTarget, type CommitValues, type Trigger } from '../publish/target.ts';

export interface CommitOutcome {
  result: BuildResult;
  changed: boolean;
  commit?: string;
  /** That for the branch. */
  plan?: Plan;
}

/** `--publish commit`: builds, commits and pushes with the credentials that git already has. */
export async function buildAndCommit(
  given: BuildOptions,
  values: CommitValues,
  env: NodeJS.ProcessEnv,
): Promise<CommitOutcome> {
  const root = resolve(given.root ?? '.');
  const target = branchTarget(values, given.out);
  let options = withAddress(given, target);
  const check = async (problem: Problem) => outcome(await build({ ...options, write: false }), [problem]);

  return withScratch(async (scratch) => {
    let prepared: PreparedCommit | undefined;
    try {
      const clone = await openClone(root, { env, config: [] });
      if (target?.repository)
        options = withAddress(await forRepository(given, clone, target.repository), target);
      options.fullHistory ??= historySource(clone, scratch);
      if (!isMergeRequest(env))
        prepared = await prepareCommit({ clone, options, values, trigger: triggerOf(env), scratch });
    } catch (error) {
      return await check(failureOf(error));
    }
    if (!prepared) return await check(ONLY_CHECKED);
    const built = await build(prepared.options);
    // A site that goes straight to a branch is never on disk.
    const result = prepared.options.write ? built : { ...built, path: root };
    if (!result.ok) return outcome(result, []);
    return await prepared.push(result).then(
      ({ commit, problems, plan, stoppedBy }) => ({
        ...outcome(
          stoppedBy
            ? { ...result, ok: false, stoppedBy: stoppedBy === 'warning' ? stoppedBy : undefined }
            : result,
          problems,
          commit,
        ),
        plan,
      }),
      (error) => outcome(result, [failureOf(error)]),
    );
  });
}

export async function withScratch<Result>(work: (scratch: string) => Promise<Result>): Promise<Result> {
  const scratch = await mkdtemp(join(tmpdir(), 'make-index-'));
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function outcome(result: BuildResult, added: Problem[], commit?: string): CommitOutcome {
  const ok = result.ok && !added.some((problem) => problem.severity === 'error');
  const problems = sortProblems([...result.problems, ...added]);
  return { result: { ...result, ok, problems }, changed: commit !== undefined, commit };
}

export function withAddress(options: BuildOptions, target: BranchTarget | undefined): BuildOptions {
  const baseUrl = async () => {
    const base = customAddress(target) ?? (await options.fallback?.baseUrl?.());
    return base && target ? folderAddress(base, target.folder) : base;
  };
  return { ...options, fallback: { ...options.fallback, baseUrl } };
}

/** The address that CI gives is that of the source's own site. Another repository's is known only on GitHub. */
async function forRepository(options: BuildOptions, clone: Clone, repository: string): Promise<BuildOptions> {
  const { url, isOrigin } = await findRemote(clone, repository);
  const [, owner, repo] = /(?:^|[/@])github\.com[:/]([\w-]+)\/([\w.-]+?)(?:\.git)?\/?$/i.exec(url) ?? [];
  const baseUrl = () => owner && repo && impliedAddress(owner, repo);
  return isOrigin ? options : { ...options, fallback: { ...options.fallback, baseUrl } };
}

export function isMergeRequest(env: NodeJS.ProcessEnv): boolean {
  return (
    Boolean(env.CI_MERGE_REQUEST_IID) ||
    /^(merge|external_pull)_request_event$/.test(env.CI_PIPELINE_SOURCE ?? '') ||
    isPullRequestEvent(env.GITHUB_EVENT_NAME, env.GITHUB_REF)
  );
}

/** GitLab always checks out a detached HEAD, and names the branch in the environment. */
export function triggerOf(env: NodeJS.ProcessEnv): Trigger {
  return {
    branch: env.CI_COMMIT_BRANCH || branchOf(env.GITHUB_REF ?? ''),
    defaultBranch: env.CI_DEFAULT_BRANCH,
  };
}
