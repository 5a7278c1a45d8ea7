import { mkdir, readdir } from 'node:fs/promises';
import { ProblemError } from '../problems/problem.ts';
import { Git, type GitAccess } from './git.ts';

export interface CheckoutRequest {
  workspace: string;
  /** The repository's address, without credentials. */
  url: string;
  commit: string;
  /** The local branch to put at `commit`. Without one, HEAD is detached. */
  branch?: string;
  /** Fail if the workspace holds anything else, rather than use what it holds. */
  required: boolean;
  submodules: 'false' | 'true' | 'recursive';
  access: GitAccess;
  /** Set to download Git LFS files. */
  lfsAccess?: GitAccess;
}

/** What the workspace holds afterwards: our checkout, someone else's repository, or plain files. */
export type Workspace = 'fetched' | 'repository' | 'files';

// Records which commit we put in a workspace. A self-hosted runner keeps the workspace for later runs.
const MARK = 'makeindex.checkout';

const LFS_FILTER = [
  ['filter.lfs.process', 'git-lfs filter-process'],
  ['filter.lfs.required', 'true'],
] as const;
const NO_LFS_FILTER = [
  ['filter.lfs.process', ''],
  ['filter.lfs.smudge', ''],
  ['filter.lfs.clean', ''],
  ['filter.lfs.required', 'false'],
] as const;

/** Fetches one commit into a workspace that is empty or holds an earlier checkout of ours. Deletes nothing. */
export async function checkOut(request: CheckoutRequest): Promise<Workspace> {
  const { workspace, commit, required, access } = request;
  await mkdir(workspace, { recursive: true });
  const names = await readdir(workspace);
  const git = new Git(workspace, access);
  if (names.length === 0) {
    await create(git, request);
  } else if (!names.includes('.git')) {
    if (required) throw occupied(`files but no repository (${names.slice(0, 3).join(', ')})`);
    return 'files';
  } else {
    const marked = await git.query(['config', '--local', MARK]);
    if (marked === commit) return 'repository';
    if (marked === undefined) {
      const head = required ? await git.query(['rev-parse', '--verify', 'HEAD']) : commit;
      if (head !== commit) throw occupied(`a repository that is not at ${commit}`);
      return 'repository';
    }
  }
  await fill(git, request);
  return 'fetched';
}

async function create(git: Git, { url, commit }: CheckoutRequest): Promise<void> {
  await git.run(['init', '--quiet', `--object-format=${commit.length === 64 ? 'sha256' : 'sha1'}`]);
  await git.run(['config', MARK, 'unfinished']);
  // The site has the committed bytes, on Windows too.
  await git.run(['config', 'core.autocrlf', 'false']);
  await git.run(['config', 'core.longpaths', 'true']);
  await git.run(['remote', 'add', 'origin', url]);
}

async function fill(git: Git, { commit, branch, submodules, lfsAccess }: CheckoutRequest): Promise<void> {
  const files = lfsAccess ? new Git(git.cwd, lfsAccess).with({}, LFS_FILTER) : git.with({}, NO_LFS_FILTER);
  if (lfsAccess) await git.run(['lfs', 'install', '--local'], undefined, 'install Git LFS on the runner');
  await git.fetch(['--depth=1', branch ? `+${commit}:refs/remotes/origin/${branch}` : commit]);
  await files.run(['checkout', '--quiet', ...(branch ? ['-B', branch] : ['--detach']), commit, '--']);
  if (submodules !== 'false') {
    const depth = ['--depth=1', ...(submodules === 'recursive' ? ['--recursive'] : [])];
    const hint = 'a private submodule needs a "token" that can read it';
    await files.run(['submodule', '--quiet', 'update', '--init', ...depth], undefined, hint);
  }
  await git.run(['config', MARK, commit]);
}

function occupied(content: string): ProblemError {
  return new ProblemError({
    code: 'publish/workspace-occupied',
    message: `cannot check out: the workspace holds ${content}`,
    hint: 'run this step first, or set "checkout: false" to publish what is there',
  });
}
