import type { Git } from '../git.ts';
import type { CommitRequest } from '../mode.ts';
import { findRemote } from '../remote.ts';
import { borrowObjects, scratchRepository, withHooksOf } from '../scratch.ts';
import type { BranchTarget } from '../target.ts';
import { BranchHistory } from './history.ts';

/** The branch that a site goes to, and the means to read and write it without touching the clone. */
export interface Destination {
  request: CommitRequest;
  target: BranchTarget;
  /** Whether the branch is in the repository that the sources came from. */
  isOrigin: boolean;
  /** The scratch repository in which the commit is made. Its origin has the branch. */
  git: Git;
  /** The same, with the clone's hooks. */
  pushingGit: Git;
  history: BranchHistory;
  /** Makes another scratch repository with that origin. */
  newRepository(): Promise<Git>;
  /** A folder to work in. */
  scratch: string;
}

export async function openDestination(request: CommitRequest, target: BranchTarget): Promise<Destination> {
  const { clone, scratch } = request;
  const remote = await findRemote(clone, target.repository);
  const repository = await scratchRepository(clone, scratch, remote);
  await borrowObjects(clone, repository);
  const newRepository = async () => (await scratchRepository(clone, scratch, remote)).git;
  return {
    request,
    target,
    isOrigin: remote.isOrigin,
    git: repository.git,
    pushingGit: await withHooksOf(clone, repository),
    history: new BranchHistory(newRepository),
    newRepository,
    scratch,
  };
}
