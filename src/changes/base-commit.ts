import { join } from 'node:path';
import type { FullHistory } from '../git/history.ts';
import { fetchMissingBlobs } from '../git/missing-blobs.ts';
import { blobsOf, parseRawDiff, RAW_DIFF } from '../git/raw-diff.ts';
import type { BuildOptions } from '../options/build-options.ts';
import type { Clone } from '../publish/clone.ts';
import { Git, quotePath, reasonOf } from '../publish/git.ts';

const FETCHED_REF = 'refs/makeindex/base';

export interface BaseCommit {
  commit: string;
  /** Runs in the clone, and can read the commit. */
  git: Git;
  /** Where git keeps what was fetched for it. */
  fetchedObjects?: string;
  /** Not set if the commit has no known history in common with HEAD. */
  isAncestor: boolean;
}

/**
 * The commit at which HEAD left `ref`, so that later work on `ref` is not taken for a change. What a shallow
 * clone lacks of it below `pathspecs` is fetched into another repository, and the clone stays as it is.
 */
export async function findBaseCommit(
  clone: Clone,
  ref: string,
  pathspecs: string[],
  fullHistory: BuildOptions['fullHistory'],
): Promise<BaseCommit> {
  const { git, head } = clone;
  const local = (await commitOf(git, ref)) ?? (await commitOf(git, `refs/remotes/origin/${ref}`));
  const fork = local && (await git.query(['merge-base', local, head]));
  if (fork) return { commit: fork, git, isAncestor: true };

  const isShallow = (await git.query(['rev-parse', '--is-shallow-repository'])) === 'true';
  const history = isShallow ? await fullHistory?.() : undefined;
  if (history) return fetchBase(clone, history, local ?? ref, pathspecs);
  if (local) return { commit: local, git, isAncestor: false };
  throw new Error(
    isShallow ? 'the clone is shallow, and its history could not be fetched' : 'git knows no such commit',
  );
}

async function fetchBase(
  clone: Clone,
  history: FullHistory,
  ref: string,
  pathspecs: string[],
): Promise<BaseCommit> {
  const whole = new Git(clone.git.cwd, { env: { ...history.env, GIT_DIR: history.gitDir }, config: [] });
  const [, name = '', steps = ''] = /^([^~^]*)(.*)$/s.exec(ref) ?? [];
  const start = (await commitOf(clone.git, name)) ?? name;
  // Asked about an id that it lacks, git would fetch the commit without its history.
  const known = (await whole.run(['rev-list', history.commit])).split('\n');
  const found = start.length >= 4 ? known.find((id) => id.startsWith(start)) : undefined;
  const tip = await commitOf(whole, (found ?? (await fetchRef(whole, start))) + steps);
  if (!tip) throw new Error('git knows no such commit');
  const fork = await whole.query(['merge-base', tip, history.commit]);
  const commit = fork ?? tip;

  const diff = await whole.run(['diff-tree', ...RAW_DIFF, commit, history.commit, '--', ...pathspecs]);
  const failure = await fetchMissingBlobs(clone.git.cwd, history, blobsOf(parseRawDiff(diff).get('') ?? []));
  if (failure) throw new Error(failure.cause);
  const fetchedObjects = join(history.gitDir, 'objects');
  const git = clone.git.with({ GIT_ALTERNATE_OBJECT_DIRECTORIES: quotePath(fetchedObjects) });
  return { commit, git, fetchedObjects, isAncestor: fork !== undefined };
}

async function fetchRef(git: Git, name: string): Promise<string> {
  const source = name.replace(/^(?:refs\/remotes\/)?origin\//, '');
  const flags = ['--quiet', '--no-tags', '--no-auto-gc', '--no-recurse-submodules', '--filter=blob:none'];
  const result = await git.attempt(['fetch', ...flags, 'origin', `+${source}:${FETCHED_REF}`]);
  if (!result.ok) throw new Error(`it could not be fetched: ${reasonOf(result)}`);
  return FETCHED_REF;
}

function commitOf(git: Git, ref: string): Promise<string | undefined> {
  return git.query(['rev-parse', '--quiet', '--verify', '--end-of-options', `${ref}^{commit}`]);
}
