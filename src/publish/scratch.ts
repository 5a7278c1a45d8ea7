import { mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Clone } from './clone.ts';
import { type ConfigEntry, Git, quotePath } from './git.ts';
import { configOf, findRemote, type Remote } from './remote.ts';

/** An empty bare repository that connects and signs as a clone does. Fetching there leaves the clone as it is. */
export interface ScratchRepository {
  git: Git;
  gitDir: string;
}

const CARRIED_KEYS =
  /^(http|credential|url|protocol|ssh|gpg)\.|^core\.(sshcommand|askpass|gitproxy)$|^(user\.signingkey|push\.gpgsign)$/;

/** Makes one under `parent`. Its origin is `remote`, or else the clone's origin. */
export async function scratchRepository(
  clone: Clone,
  parent: string,
  remote?: Remote,
): Promise<ScratchRepository> {
  const gitDir = await mkdtemp(join(parent, 'git-'));
  const format = await clone.git.run(['rev-parse', '--show-object-format']);
  // The working folder stays the clone's, where a relative origin or credential helper resolves.
  const bare = clone.git.with({
    GIT_DIR: gitDir,
    GIT_WORK_TREE: undefined,
    GIT_COMMON_DIR: undefined,
    GIT_OBJECT_DIRECTORY: undefined,
  });
  await bare.run(['init', '--quiet', '--bare', '--template=', `--object-format=${format}`]);
  const known = new Set((await configOf(bare)).map(String));
  const carried = (await configOf(clone.git)).filter(
    (entry) => CARRIED_KEYS.test(entry[0]) && !known.has(String(entry)),
  );
  const config: ConfigEntry[] = [
    ...carried,
    ...(remote ?? (await findRemote(clone))).config,
    ...bare.access.config,
    // A shallow clone's refs would promise the server history that the clone does not have.
    ['core.alternateRefsPrefixes', 'refs/none'],
  ];
  return { git: new Git(bare.cwd, { env: bare.access.env, config }), gitDir };
}

/** Lets the scratch repository read the clone's objects, so that it need not store them again. */
export async function borrowObjects(clone: Clone, { gitDir }: ScratchRepository): Promise<void> {
  const objects = await gitPath(clone, 'objects');
  await writeFile(join(gitDir, 'objects', 'info', 'alternates'), `${quotePath(objects)}\n`);
}

/** The clone with a store under `parent` for all new objects, and an index that git does not refresh. */
export async function readOnlyClone(clone: Clone, parent: string): Promise<Clone> {
  const objects = await mkdtemp(join(parent, 'objects-'));
  await mkdir(join(objects, 'info'));
  await writeFile(join(objects, 'info', 'alternates'), `${quotePath(await gitPath(clone, 'objects'))}\n`);
  const git = clone.git.with({ GIT_OBJECT_DIRECTORY: objects }, [['diff.autoRefreshIndex', 'false']]);
  return { ...clone, git };
}

/** Git for a push from the scratch repository. It runs the clone's pre-push hook, in the clone's work tree. */
export async function withHooksOf(clone: Clone, { git }: ScratchRepository): Promise<Git> {
  return git.with({ GIT_WORK_TREE: clone.git.cwd }, [['core.hooksPath', await gitPath(clone, 'hooks')]]);
}

async function gitPath({ git }: Clone, name: string): Promise<string> {
  return resolve(git.cwd, await git.run(['rev-parse', '--git-path', name]));
}
