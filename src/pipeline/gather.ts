import { resolve } from 'node:path';
import { anyNeeds, isMarked, type Templates, waitsForBaseUrl } from '../features/templates.ts';
import { startHistory } from '../git/history.ts';
import { pathInside } from '../io/paths.ts';
import type { Settings } from '../options/settings.ts';
import type { Problem } from '../problems/problem.ts';
import { applyDates, wantedHistory } from '../site/dates.ts';
import { labelDocuments, readReadmes } from '../site/documents.ts';
import { Filter } from '../site/filter.ts';
import { foldersBelow, type Site } from '../site/model.ts';
import { needsMeasures, sortEntries } from '../site/order.ts';
import { readPatterns } from '../site/patterns.ts';
import { readSite } from '../site/recursor.ts';
import type { OutputRule, WalkRules } from '../site/rules.ts';
import type { Template } from '../template/tree.ts';
import type { Pool } from '../workers/pool.ts';
import type { BuildOptions } from './types.ts';

/** Reads the site, and no more about it than the templates and settings ask for. */
export async function gatherSite(
  settings: Settings,
  templates: Templates,
  options: BuildOptions,
  pool: Pool,
  problems: Problem[],
): Promise<Site> {
  const listsChanges = settings.feed === 'changes' && templates.feed !== undefined;
  const dated =
    anyNeeds(templates, 'dates') ||
    settings.sort === 'date' ||
    settings.catalog ||
    settings.idl ||
    listsChanges;
  const rules = { ...(await walkRules(settings, templates, problems)), dated, onFolder: options.onFolder };
  const readHistory = dated ? startHistory(settings.location, options.fullHistory, problems) : undefined;
  const site = await readSite(rules, pool, problems);
  if (dated) applyDates(site, await readHistory?.(wantedHistory(site, listsChanges)), listsChanges);
  if (needsMeasures(settings)) {
    for (const folder of site.folders) folder.entries = sortEntries(folder.entries, settings);
    site.folders = foldersBelow(site.root, false);
  }
  if (settings.metadata && (anyNeeds(templates, 'labels') || listsChanges))
    await labelDocuments(site, problems);
  if (!settings.classic && anyNeeds(templates, 'readme')) await readReadmes(site, problems);
  return site;
}

export async function walkRules(
  settings: Settings,
  templates: Templates,
  problems: Problem[],
): Promise<WalkRules> {
  const { location, out, hidden } = settings;
  const inRoot = (path: string | undefined): string[] => {
    const inside = path === undefined ? undefined : pathInside(location, resolve(location, path));
    return inside === undefined ? [] : [inside];
  };
  const rule = (template: Template | undefined, name: string): OutputRule[] => {
    if (!template) return [];
    // Under a source URL nobody's own page is copied, so there is none to keep.
    const keepsOwn = isMarked(template) && !settings.overwrite && !settings.sourceUrl;
    return [{ name, keepsOwn, skipped: template.kind !== 'page' && waitsForBaseUrl(template, settings) }];
  };
  const filter = await Filter.create({
    hidden,
    patterns: readPatterns(location, settings.exclude ?? [], problems),
    privatePaths: [settings.inputIndex, settings.inputSitemap, settings.inputNewsfeed]
      .flatMap(inRoot)
      .filter((path) => !path.startsWith('.')),
    out: inRoot(out)[0],
  });
  return {
    location,
    filter,
    order: settings,
    classic: settings.classic,
    hidden,
    inPlace: out === undefined,
    dated: false,
    indexName: settings.outputIndex,
    page: rule(templates.page, settings.outputIndex)[0],
    rootOutputs: [
      ...rule(templates.sitemap, settings.outputSitemap),
      ...rule(templates.feed, settings.outputNewsfeed),
    ].map((output) => ({
      ...output,
      // Even --overwrite takes nothing away when nothing is made in its place.
      keepsOwn: output.keepsOwn || output.skipped === true,
    })),
    rootOutputNames: [settings.outputSitemap, settings.outputNewsfeed],
  };
}
