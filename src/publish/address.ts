import { encodePath } from '../text/url.ts';
import type { BranchTarget } from './target.ts';

/** Whether a server is GitHub's public service. GitHub's toolkit takes a name under .localhost for it too. */
export function isGitHubCom(serverUrl: string): boolean {
  return /^github\.com$|\.localhost$/.test(new URL(serverUrl).hostname);
}

/** Where github.com serves a repository that has no custom domain. An enterprise has addresses of its own. */
export function impliedAddress(owner: string, repo: string): string {
  const host = `${owner.toLowerCase()}.github.io`;
  return repo.toLowerCase() === host ? `https://${host}/` : `https://${host}/${repo}/`;
}

/**
 * The address of a folder of a branch, given the address at which the branch's `served` folder appears.
 * Both folders are empty or end in a slash.
 */
export function folderAddress(base: string, folder: string, served = ''): string {
  const below = folder.startsWith(served) ? folder.slice(served.length) : folder;
  return base.replace(/\/?$/, '/') + encodePath(below);
}

export function customAddress(target: BranchTarget | undefined): string | undefined {
  return target?.cname && `https://${target.cname}/`;
}
