import { mkdirSync, readdirSync } from 'node:fs';
import { ProblemError } from '../problems/problem.ts';
import { Git, type GitAccess } from './git.ts';
import { NOT_OURS } from './history.ts';
import { checkedOutSince } from './leftovers.ts';
import { renewWorkspace } from './renew.ts';
import { retryGit } from './retry.ts';
import { emptySubmodules } from './submodules.ts';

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
  /** The same for all steps of a job, and for no other job. */
  jobId: string;
  /** In milliseconds since 1970. */
  jobStart: number;
}

/** What the workspace holds afterwards: a new or a renewed checkout, a repository that was there, or plain files. */
export type Workspace = 'fetched' | 'renewed' | 'repository' | 'files';

/** A repository's config says that we made it, at which commit, and in which job. Version 1.0 named no job. */
interface Marks {
  commit: string;
  job?: string;
}

const COMMIT_MARK = 'makeindex.checkout';
const JOB_MARK = 'makeindex.job';

/** The site has the committed bytes, on Windows too. */
const AS_COMMITTED = [
  ['core.autocrlf', 'false'],
  ['core.eol', 'lf'],
  ['core.longpaths', 'true'],
] as const;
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

/** Fetches one commit into a workspace that is empty, or that holds our checkout from an earlier job. */
export async function checkOut(request: CheckoutRequest): Promise<Workspace> {
  const { workspace, commit, required } = request;
  mkdirSync(workspace, { recursive: true });
  const names = readdirSync(workspace);
  const git = new Git(workspace, request.access);
  if (names.length === 0) {
    await create(git, request);
    await fill(git, request);
    return 'fetched';
  }
  if (!names.includes('.git')) {
    if (required) throw occupied(`files but no repository (${names.slice(0, 3).join(', ')})`);
    return 'files';
  }

  const marks = await readMarks(git);
  if (marks && (await needsRenewal(git, marks, request))) {
    await renewWorkspace(git, request.jobStart, async () => {
      await create(git, request);
      // With a commit to compare against, the fetch brings only what has changed.
      await git.attempt(['update-ref', 'refs/makeindex/previous', marks.commit]);
      await fill(git, request);
    });
    return 'renewed';
  }
  if (required && !(await isAt(git, commit))) throw occupied(`a repository that is not at ${commit}`);
  if (marks?.job === request.jobId) await addRequested(git, request);
  return 'repository';
}

async function readMarks(git: Git): Promise<Marks | undefined> {
  const [commit, job] = await Promise.all(
    [COMMIT_MARK, JOB_MARK].map((key) => git.query(['config', '--local', key])),
  );
  return commit === undefined ? undefined : { commit, job };
}

/** Whether a repository that we made is an earlier job's, or unfinished. */
async function needsRenewal(git: Git, marks: Marks, request: CheckoutRequest): Promise<boolean> {
  if (marks.job === request.jobId) return marks.commit !== request.commit;
  // actions/checkout takes over a repository that it finds, and leaves our marks in it.
  return !(await checkedOutSince(git, request.jobStart));
}

/** An earlier step may have committed the generated files on top. */
async function isAt(git: Git, commit: string): Promise<boolean> {
  if ((await git.query(['merge-base', commit, 'HEAD'])) !== commit) return false;
  return (await git.query(['log', '-1', '--format=%H', ...NOT_OURS, `${commit}..HEAD`, '--'])) === '';
}

async function create(git: Git, { url, commit, jobId }: CheckoutRequest): Promise<void> {
  await git.run(['init', '--quiet', `--object-format=${commit.length === 64 ? 'sha256' : 'sha1'}`]);
  for (const entry of [[COMMIT_MARK, 'unfinished'], [JOB_MARK, jobId], ...AS_COMMITTED])
    await git.run(['config', ...entry]);
  await git.run(['remote', 'add', 'origin', url]);
}

async function fill(git: Git, request: CheckoutRequest): Promise<void> {
  const { commit, branch, lfsAccess } = request;
  if (lfsAccess) await installLfs(git);
  await retryGit(() =>
    git.fetch(['--depth=1', branch ? `+${commit}:refs/remotes/origin/${branch}` : commit]),
  );
  const checkout = [
    'checkout',
    '--quiet',
    '--force',
    ...(branch ? ['-B', branch] : ['--detach']),
    commit,
    '--',
  ];
  await retryGit(() => writingFiles(git, request).run(checkout));
  await fetchSubmodules(git, request);
  await git.run(['config', COMMIT_MARK, commit]);
}

/** An earlier step of this job checked out, perhaps without Git LFS files or submodules. */
async function addRequested(git: Git, request: CheckoutRequest): Promise<void> {
  if (request.lfsAccess) {
    await installLfs(git);
    await retryGit(() => writingFiles(git, request).run(['lfs', 'pull']));
  }
  if ((await emptySubmodules(git)).length > 0) await fetchSubmodules(git, request);
}

async function installLfs(git: Git): Promise<void> {
  await git.run(['lfs', 'install', '--local'], undefined, 'install Git LFS on the runner');
}

async function fetchSubmodules(git: Git, request: CheckoutRequest): Promise<void> {
  if (request.submodules === 'false') return;
  const recursive = request.submodules === 'recursive' ? ['--recursive'] : [];
  const update = ['submodule', '--quiet', 'update', '--init', '--depth=1', ...recursive];
  const hint = 'a private submodule needs a "token" that can read it';
  await retryGit(() => writingFiles(git, request).run(update, undefined, hint));
}

/** Git as it must run to write files. A submodule inherits this config, but not the repository's own. */
function writingFiles(git: Git, { lfsAccess }: CheckoutRequest): Git {
  const filter = lfsAccess ? LFS_FILTER : NO_LFS_FILTER;
  return new Git(git.cwd, lfsAccess ?? git.access).with({}, [...AS_COMMITTED, ...filter]);
}

function occupied(content: string): ProblemError {
  return new ProblemError({
    code: 'publish/workspace-occupied',
    message: `cannot check out: the workspace holds ${content}`,
    hint: 'run this step first, or set "checkout: false" to publish what is there',
  });
}
