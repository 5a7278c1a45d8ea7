import { existsSync } from 'node:fs';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ProblemError } from '../problems/problem.ts';
import { type ConfigEntry, Git, type GitAccess, gitMissing, quotePath, reasonOf } from './git.ts';

/** The repository that a site's root is in. */
export interface Clone {
  /** Runs at the top of the work tree. */
  git: Git;
  /** The root's path in the repository: empty, or ending in a slash. */
  prefix: string;
  head: string;
  /** Not set when HEAD is detached. */
  branch?: string;
}

/** An empty bare repository that reaches a clone's origin as the clone does. */
export interface ScratchRepository {
  git: Git;
  gitDir: string;
}

const CONNECTION_KEYS =
  /^(http|credential|url|protocol|ssh)\.|^core\.(sshcommand|askpass|gitproxy)$|^remote\.origin\.(url|pushurl|proxy|uploadpack|receivepack)$/;

export async function openClone(root: string, access: GitAccess): Promise<Clone> {
  const refuse = (reason: string) =>
    new ProblemError({
      code: 'publish/no-repository',
      message: `${root} is not in a git repository that has a commit: ${reason}`,
      hint: 'run this in a clone',
    });
  if (!existsSync(root)) throw refuse('no such folder');
  const inRoot = new Git(root, access);
  const found = await inRoot.attempt(['rev-parse', '--verify', 'HEAD']);
  if (found.missing) throw gitMissing();
  if (!found.ok) throw refuse(reasonOf(found));
  const [top, prefix, ref] = await Promise.all([
    inRoot.run(['rev-parse', '--show-toplevel']),
    inRoot.run(['rev-parse', '--show-prefix']),
    inRoot.query(['symbolic-ref', '--quiet', 'HEAD']),
  ]);
  const head = found.stdout.trim();
  return { git: new Git(top, access), prefix, head, branch: ref && branchOf(ref) };
}

/** The branch that a full ref names, if it names one. */
export function branchOf(ref: string): string | undefined {
  return /^refs\/heads\/(.+)$/.exec(ref)?.[1];
}

/** Fetching there leaves the clone's objects, refs and depth as they are. */
export async function scratchRepository(clone: Clone, parent: string): Promise<ScratchRepository> {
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
  const known = new Set(await bare.list(['config', '--list', '-z']));
  const carried = (await clone.git.list(['config', '--list', '-z']))
    .filter((entry) => !known.has(entry))
    .map(parseConfigEntry)
    .filter(([key]) => CONNECTION_KEYS.test(key));
  // A shallow clone's refs would promise the server history that the clone does not have.
  const config = [...carried, ...bare.access.config, ['core.alternateRefsPrefixes', 'refs/none'] as const];
  return { git: new Git(bare.cwd, { env: bare.access.env, config }), gitDir };
}

/** Lets the scratch repository read the clone's objects, so that it need not store them again. */
export async function borrowObjects(clone: Clone, { gitDir }: ScratchRepository): Promise<void> {
  const objects = resolve(clone.git.cwd, await clone.git.run(['rev-parse', '--git-path', 'objects']));
  await writeFile(join(gitDir, 'objects', 'info', 'alternates'), `${quotePath(objects)}\n`);
}

function parseConfigEntry(entry: string): ConfigEntry {
  const end = entry.indexOf('\n');
  return end < 0 ? [entry, 'true'] : [entry.slice(0, end), entry.slice(end + 1)];
}
