import type { FullHistory } from '../git/history.ts';
import { OUR_TRAILER } from '../ownership/branch.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Clone } from './clone.ts';
import { configVariables, Git } from './git.ts';
import { retryGit } from './retry.ts';
import { borrowObjects, scratchRepository } from './scratch.ts';

/** Makes `git log` leave out the commits that we made. */
export const NOT_OURS = ['--no-show-signature', '--invert-grep', `--grep=^${OUR_TRAILER}$`];

export type HistorySource = () => Promise<FullHistory | undefined>;

/** Fetches the commits and trees that a shallow clone lacks into a repository under `scratch`, at most once. */
export function historySource(clone: Clone, scratch: string): HistorySource {
  let history: Promise<FullHistory | undefined> | undefined;
  return () => {
    history ??= fetchWithAnyCredentials(clone, scratch);
    return history;
  };
}

/** A token for another repository may not read this one, which the clone's own credentials can. */
async function fetchWithAnyCredentials(clone: Clone, scratch: string): Promise<FullHistory | undefined> {
  const { cwd, access } = clone.git;
  const withoutToken = access.config.length > 0 ? [new Git(cwd, { ...access, config: [] })] : [];
  for (const git of [clone.git, ...withoutToken]) {
    try {
      return await fetchHistory({ ...clone, git }, scratch);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
  }
  return undefined;
}

async function fetchHistory(clone: Clone, scratch: string): Promise<FullHistory> {
  // Origin may not have HEAD, but it has the commits at which the clone was cut off.
  const oldest = await clone.git.run(['rev-list', '--max-parents=0', clone.head]);
  const repository = await scratchRepository(clone, scratch);
  await retryGit(() => repository.git.fetch(['--filter=blob:none', ...oldest.split('\n')]));
  await borrowObjects(clone, repository);
  const { access } = repository.git;
  return {
    gitDir: repository.gitDir,
    commit: clone.head,
    env: { ...access.env, ...configVariables(access) },
  };
}

/** The time of the newest commit that is not ours. Unlike the clock, it gives the same site twice. */
export async function sourceTime(clone: Clone, fullHistory?: HistorySource): Promise<Date> {
  const newest = ['log', '-1', '--format=%ct', ...NOT_OURS, clone.head, '--'];
  let seconds = await clone.git.run(newest);
  if (!seconds) {
    const history = await fullHistory?.();
    if (history) seconds = await clone.git.with({ GIT_DIR: history.gitDir }).run(newest);
  }
  seconds ||= await clone.git.run(['log', '-1', '--no-show-signature', '--format=%at', clone.head, '--']);
  return new Date(Number(seconds) * 1000);
}
