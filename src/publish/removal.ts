import { dirname } from 'node:path';
import { lookAt } from '../io/inspect.ts';
import type { BranchTarget } from './target.ts';

/** Taking a run down needs no root, but the nearest folder to it that exists still says which clone is meant. */
export function nearestFolder(path: string): string {
  return lookAt(`${path}/.`) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

export function describeRemoval({ branch, folder }: BranchTarget, commit: string | undefined): string {
  return commit
    ? `Removed ${folder} from ${branch}, and pushed ${commit}.`
    : `Nothing was pushed, and no run in ${folder} was removed from ${branch}.`;
}
