import { context } from '@actions/github';
import type { Problem } from '../problems/problem.ts';
import type { PagesApi, PagesSite } from '../publish/pages.ts';

/** Where a commit has put the site. */
export interface CommittedSite {
  branch: string;
  /** Empty, or ending in a slash. */
  folder: string;
  inPlace: boolean;
  /** It is in another repository than the workflow's. */
  isElsewhere: boolean;
  /** False if the branch held it already. */
  changed: boolean;
}

/** Has Pages build the branch, which a push with the workflow's token does not. Says so if readers will not get it. */
export async function bringToPages(pages: PagesApi, site: CommittedSite): Promise<Problem[]> {
  const settings = await pages.site();
  const problems = settings && !serves(settings, site) ? [notServed(settings, site)] : [];
  // Pages that are committed in place may well be for another host.
  const isOff = site.inPlace && context.payload.repository?.has_pages === false;
  const mayBeBuilt = settings ? servesBranch(settings, site.branch) : !isOff;
  if (!site.changed || !mayBeBuilt) return problems;
  const reply = await pages.requestBuild();
  // A token for another repository is not the workflow's, so its push has started a build already.
  if (reply.ok || (site.isElsewhere && reply.status === 403)) return problems;
  return [
    ...problems,
    {
      severity: 'notice',
      code: 'pages/no-build',
      message: `the commit is pushed, but asking Pages to build it failed: ${reply.message}`,
      hint: `if Pages is to serve it, add "pages: write" to the job's permissions and have Pages serve ${site.branch}`,
    },
  ];
}

function servesBranch({ source }: PagesSite, branch: string): boolean {
  return source !== undefined && (source.branch ?? branch) === branch;
}

function serves(settings: PagesSite, { branch, folder }: CommittedSite): boolean {
  return servesBranch(settings, branch) && folder.startsWith(settings.source?.folder ?? '');
}

function notServed({ source }: PagesSite, { branch, folder }: CommittedSite): Problem {
  const place = (name: string, path: string) => (path ? `${path} of ${name}` : name);
  const served = source ? place(source.branch ?? branch, source.folder) : 'what workflows deploy';
  return {
    severity: 'notice',
    code: 'pages/not-served',
    message: `the site is in ${place(branch, folder)}, but Pages serves ${served}`,
    hint: `if Pages is to serve it, choose "Deploy from a branch", ${branch} and its folder in Settings > Pages`,
  };
}
