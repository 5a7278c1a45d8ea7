import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ProblemError } from '../problems/problem.ts';
import { branchOf, type Clone } from './clone.ts';
import { type ConfigEntry, type Git, READ_HINT } from './git.ts';
import { retryGit } from './retry.ts';

/** A repository to publish to. */
export interface Remote {
  url: string;
  /** Whether it is the one that the sources came from. */
  isOrigin: boolean;
  /** Makes it the origin of a scratch repository. */
  config: ConfigEntry[];
}

/** Narrows a fetch to one commit and its folders. */
export const TIP_WITHOUT_FILES = ['--depth=1', '--filter=blob:none'];

const CONNECTION_KEY = /^remote\.(.+)\.(url|pushurl|proxy|uploadpack|receivepack)$/;
const UPLOAD_PACK = 'remote.origin.uploadpack';

/** A repository on this machine sends trees without their files only if it is told that it may. */
const FILTERING: ConfigEntry = [UPLOAD_PACK, 'git -c uploadpack.allowFilter=true upload-pack'];

const isUrl = (text: string): boolean => /^[^/\\]{2,}:/.test(text);

/** Takes the name of one of the clone's remotes, a URL, or the path of a repository. */
export async function findRemote(clone: Clone, repository = 'origin'): Promise<Remote> {
  const all = await configOf(clone.git);
  const named = all.flatMap(([key, value]): ConfigEntry[] => {
    const [, name, setting] = CONNECTION_KEY.exec(key) ?? [];
    return name === repository ? [[`remote.origin.${setting}`, value]] : [];
  });
  const url = urlIn(named) ?? addressOf(repository);
  const config: ConfigEntry[] = urlIn(named) ? named : [['remote.origin.url', url]];
  const reached = await clone.git.run(['ls-remote', '--get-url', '--', repository]);
  const isLocal = !isUrl(reached) || reached.startsWith('file:');
  if (isLocal && !config.some(([key]) => key === UPLOAD_PACK)) config.push(FILTERING);
  return { url, config, isOrigin: url === urlIn(all) };
}

function urlIn(config: ConfigEntry[]): string | undefined {
  return config.find(([key]) => key === 'remote.origin.url')?.[1];
}

function addressOf(repository: string): string {
  if (isUrl(repository)) return repository;
  if (repository !== 'origin' && existsSync(repository)) return resolve(repository);
  throw new ProblemError({
    code: 'publish/no-origin',
    message: `the clone has no remote named ${repository}`,
    hint: `add it with "git remote add ${repository} URL", or give a whole URL as the repository`,
  });
}

export async function configOf(git: Git): Promise<ConfigEntry[]> {
  return (await git.list(['config', '--list', '-z'])).map((entry) => {
    const end = entry.indexOf('\n');
    return end < 0 ? [entry, 'true'] : [entry.slice(0, end), entry.slice(end + 1)];
  });
}

/** Where a branch of origin is now, and which branch is origin's default. */
export async function askOrigin(git: Git, branch: string): Promise<{ tip?: string; defaultBranch?: string }> {
  const ref = `refs/heads/${branch}`;
  const listing = await retryGit(() =>
    git.run(['ls-remote', '--symref', 'origin', 'HEAD', ref], undefined, READ_HINT),
  );
  const rows = listing.split('\n').map((line) => line.split('\t'));
  return {
    tip: rows.find(([, name]) => name === ref)?.[0],
    defaultBranch: branchOf(/^ref: (\S+)\tHEAD$/m.exec(listing)?.[1] ?? ''),
  };
}

/** Fetches a branch of origin and returns its newest commit, or nothing if origin lacks the branch. */
export async function fetchTip(
  git: Git,
  branch: string,
  flags: readonly string[] = [],
): Promise<string | undefined> {
  if (!(await askOrigin(git, branch)).tip) return undefined;
  return fetchBranch(git, branch, flags);
}

/** The same, but no ref of the repository moves. */
export async function fetchTipWithoutRef(git: Git, branch: string): Promise<string | undefined> {
  const { tip } = await askOrigin(git, branch);
  if (tip) await retryGit(() => git.fetch([tip]));
  return tip;
}

/** The same as `fetchTip` for a branch that is known to be there. */
export async function fetchBranch(git: Git, branch: string, flags: readonly string[]): Promise<string> {
  const tracking = `refs/remotes/origin/${branch}`;
  await retryGit(() => git.fetch([...flags, `+refs/heads/${branch}:${tracking}`]));
  return git.run(['rev-parse', '--verify', tracking]);
}

/** Fetches the contents of a few files that a fetch without contents left out. */
export async function fetchBlobs(git: Git, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  // Told which commits we have, the server would take it that we have their files too.
  const unasking = git.with({}, [['fetch.negotiationAlgorithm', 'noop']]);
  await retryGit(() => unasking.fetch(['--filter=blob:none', '--stdin'], `${ids.join('\n')}\n`));
}

/** Fetches a few small files, and gives their texts. */
export async function readBlobs(git: Git, files: readonly { id: string }[]): Promise<string[]> {
  await fetchBlobs(git, [...new Set(files.map(({ id }) => id))]);
  const texts: string[] = [];
  for (const { id } of files) texts.push(await git.stream(['cat-file', 'blob', id], {}));
  return texts;
}
