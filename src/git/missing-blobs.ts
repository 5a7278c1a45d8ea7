import { explainFailure, explainFetchFailure, type GitFailure } from './failure.ts';
import type { FullHistory } from './history.ts';
import { runGit } from './run.ts';

const FETCH = [
  ...['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', '--quiet', '--no-tags', '--no-recurse-submodules'],
  ...['--no-auto-gc', '--no-write-fetch-head', '--filter=blob:none', '--stdin', 'origin'],
];

/**
 * A shallow clone's history comes without the files' contents. This fetches those of `ids` that the clone at
 * `cwd` lacks too, in one request, and says why if that fails.
 */
export async function fetchMissingBlobs(
  cwd: string,
  { gitDir, env }: FullHistory,
  ids: readonly string[],
  timeout?: number,
): Promise<GitFailure | undefined> {
  if (ids.length === 0) return undefined;
  const checked = await runGit(['cat-file', '--batch-check'], { cwd, input: `${ids.join('\n')}\n` });
  if (!checked.ok) return explainFailure(checked);
  const missing = checked.stdout.match(/^\w+(?= missing$)/gm);
  if (!missing) return undefined;
  const input = `${missing.join('\n')}\n`;
  const fetched = await runGit([`--git-dir=${gitDir}`, ...FETCH], { cwd, env, input, timeout });
  return fetched.ok ? undefined : explainFetchFailure(fetched);
}
