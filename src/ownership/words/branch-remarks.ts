import type { Problem } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import { isSetting } from '../branch.ts';
import type { Owner, Plan } from '../plan.ts';
import { pathsOf } from './anywhere.ts';

// The judge's words for what gives way on a branch, and what stays there.

const MOST_NAMED = 10;

export function remarks(plan: Plan): Problem[] {
  const { name, steps, omitted, aboveRuns, brokenLinks = [] } = plan;
  const notices: Problem[] = [];
  const tell = (files: readonly { path: string }[], code: string, what: string, hint: string): void => {
    if (files.length > 0)
      notices.push({ severity: 'notice', code, message: `${what}: ${pathsOf(files)}`, hint });
  };
  tell(
    aboveRuns ? [{ path: aboveRuns }] : [],
    'publish/above-runs',
    `the target folder may lack this run's name, since it holds other runs on ${name}, which all stay`,
    'if a variable in target-folder is empty, set it; remove with this target-folder takes down only this site',
  );
  tell(
    omitted.filter(({ owner }) => owner === 'run-list' && !aboveRuns),
    'publish/list-kept',
    `the list of runs stays on ${name}, and shows the site's entries without their descriptions or README, in place of its page`,
    "if the site's page is to win, link to the runs from it, delete the list from the branch, and publish again",
  );
  tell(
    steps.filter(({ cause }) => cause === 'displaced'),
    'publish/list-replaced',
    `the site takes the place of what index-parents wrote on ${name}`,
    'the runs stay, so link to them from the site; if it has a feed, that of the runs is now runs.rss',
  );
  tell(
    brokenLinks.map((path) => ({ path })),
    'publish/broken-link',
    `a symbolic link on ${name} leads to what is deleted`,
    'point it at something that is there, since a host may refuse a site with a broken link',
  );
  return [...notRemoved(plan), ...leftOutForRuns(plan), ...ownPages(plan), ...notices];
}

function leftOutForRuns({ name, omitted }: Plan): Problem[] {
  const files = omitted.filter(({ owner, isGenerated }) => owner === 'other-site' && !isGenerated);
  if (files.length === 0) return [];
  const runs = [...new Set(files.map(({ site = '' }) => site.slice(0, -1)))];
  return [
    {
      severity: 'warning',
      code: 'publish/run-in-the-way',
      message: `files of the site are not published, since another publish has ${namedUpTo(MOST_NAMED, runs)} on ${name}: ${pathsOf(files)}`,
      hint: 'rename or exclude them in the root; if that run is no longer wanted, take it down with remove',
    },
  ];
}

function ownPages({ name, steps }: Plan): Problem[] {
  const pages = steps.filter(({ cause }) => cause === 'own-page');
  if (pages.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'publish/parent-kept',
      message: `kept ${pathsOf(pages)} on ${name}, which index-parents did not write`,
      hint: 'such a page does not list the runs, so link to them from it',
    },
  ];
}

/** Tells of what stays in a folder that is to be taken down. */
function notRemoved({ name, steps, removes }: Plan): Problem[] {
  if (!removes) return [];
  const inside = steps.filter(({ path }) => path.startsWith(removes) && !isSetting(path));
  const wasRun = inside.some(({ cause }) => cause === 'remove');
  const isExpected = (owner: Owner) => owner === 'run-list' || (wasRun && owner === 'other-site');
  const left = inside.filter(({ action, owner }) => action === 'leave' && !isExpected(owner));
  if (left.length === 0) return [];
  if (wasRun || left.every(({ owner, cause }) => owner === 'other' || cause === 'keep')) {
    const message = `remove leaves what is kept, or was not published as ${removes} on ${name}: ${pathsOf(left)}`;
    return [{ severity: 'notice', code: 'publish/not-removed', message }];
  }
  const holdsRuns = left.some(({ site = '' }) => site.startsWith(removes));
  return [
    {
      severity: 'warning',
      code: 'publish/not-removed',
      message: `nothing is removed, since ${removes} on ${name} is no run, but ${holdsRuns ? 'holds runs' : 'part of a site'}`,
      hint: holdsRuns ? "add the run's name to target-folder" : 'publish that site again without the folder',
    },
  ];
}
