import { startHistory } from '../git/history.ts';
import { listIgnored } from '../git/work-tree.ts';
import type { BuildOptions } from '../options/build-options.ts';
import type { Problem } from '../problems/problem.ts';
import { applyDates, wantedHistory } from '../site/dates.ts';
import {
  ignoredButPublished,
  ignoredInTheWay,
  ignoredSuspects,
  leaveOutIgnored,
  leaveOutIgnoredBelow,
  listIgnoredBelow,
} from '../site/gitignored.ts';
import { labelDocuments } from '../site/labels.ts';
import { mendPatterns } from '../site/mistyped-patterns.ts';
import { foldersBelow, type Site } from '../site/model.ts';
import { needsMeasures, sortEntries } from '../site/order.ts';
import { dropOutdatedOutputs } from '../site/outdated.ts';
import { surveySite } from '../site/private/survey.ts';
import { readReadmes } from '../site/readmes.ts';
import { readSite } from '../site/recursor.ts';
import { settleRenamedOutputs } from '../site/renamed.ts';
import type { WalkRules } from '../site/rules.ts';
import type { Pool } from '../workers/pool.ts';
import type { Prepared } from './prepare.ts';

/** Reads the site, and no more about it than the templates and settings ask for. */
export async function gatherSite(
  prepared: Prepared,
  rules: WalkRules,
  options: BuildOptions,
  pool: Pool,
): Promise<Site> {
  const { settings, templates, steps, problems } = prepared;
  const needs = new Set([...templates.needs, ...steps.flatMap((step) => step.needs ?? [])]);
  const listsChanges = needs.has('added');
  const dated = needs.has('dates') || settings.sort === 'date';
  const readHistory = dated ? startHistory(settings.location, options.fullHistory, problems) : undefined;
  const { onFolder, substitutes } = options;
  const site = await walkSite({ ...rules, dated, onFolder, substitutes }, prepared, pool);
  if (dated) applyDates(site, await readHistory?.(wantedHistory(site, listsChanges)), listsChanges);
  if (needsMeasures(settings)) {
    for (const folder of site.folders) folder.entries = sortEntries(folder.entries, settings);
    site.folders = foldersBelow(site.root, false);
  }
  if (settings.metadata && needs.has('labels')) await labelDocuments(site, problems);
  if (!settings.classic && needs.has('readme')) await readReadmes(site, problems);
  return site;
}

/** Decides what becomes of each path. */
export async function walkSite(
  rules: WalkRules,
  { settings, problems }: Prepared,
  pool: Pool,
): Promise<Site> {
  const { location, filter } = rules;
  if (settings.gitignore) await leaveOutIgnored(location, filter);
  const listing = settings.gitignore || settings.classic ? undefined : listIgnored(location);
  let found: Problem[] = [];
  let site = await readSite(rules, pool, found);
  const ignored = (await listing)?.concat(await listIgnoredBelow(site)) ?? [];
  // Only a walk shows that a pattern matches nothing, or that a folder is a repository of its own.
  const isMended = mendPatterns(site, filter, problems);
  const ignoresMore = settings.gitignore && (await leaveOutIgnoredBelow(site, filter));
  const walkAgain = (credentials?: WalkRules['credentials']): Promise<Site> => {
    filter.exclusions.refresh();
    found = [];
    return readSite({ ...rules, credentials }, pool, found);
  };
  if (isMended || ignoresMore) site = await walkAgain();
  // The walk's sizes and counts decide which files are opened, so only a second walk can withhold a credential.
  const survey = await surveySite(site, filter, await ignoredSuspects(site, ignored), pool);
  if (survey.credentials.size > 0) site = await walkAgain(survey.credentials);
  const remarks = [
    ...survey.problems,
    ...settleRenamedOutputs(site, rules),
    ...dropOutdatedOutputs(site, rules),
    ...(await ignoredButPublished(site, ignored)),
    ...ignoredInTheWay(site, rules),
  ];
  for (const problem of found.concat(remarks)) problems.push(problem);
  return site;
}
