import type { FullHistory } from './history.ts';
import { runGit } from './run.ts';

const FETCH = [
  ...['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', '--quiet', '--no-tags', '--no-recurse-submodules'],
  ...['--no-auto-gc', '--no-write-fetch-head', '--filter=blob:none', '--stdin', 'origin'],
];

/**
 * A shallow clone's history comes without the files' contents. This fetches those of `ids` that the clone at
 * `cwd` lacks too, in one request, and says whether that worked.
 */
export async function fetchMissingBlobs(
  cwd: string,
  { gitDir, env }: FullHistory,
  ids: readonly string[],
  timeout?: number,
): Promise<boolean> {
  if (ids.length === 0) return true;
  const { stdout } = await runGit(['cat-file', '--batch-check'], { cwd, input: `${ids.join('\n')}\n` });
  const missing = stdout.match(/^\w+(?= missing$)/gm);
  if (!missing) return true;
  const input = `${missing.join('\n')}\n`;
  return (await runGit([`--git-dir=${gitDir}`, ...FETCH], { cwd, env, input, timeout })).ok;
}
