import { resolve } from 'node:path';
import { startHistory } from '../git/history.ts';
import { pathInside } from '../io/paths.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { asksForMark } from '../ownership/mark.ts';
import { applyDates, wantedHistory } from '../site/dates.ts';
import { Filter } from '../site/filter.ts';
import { labelDocuments } from '../site/labels.ts';
import { foldersBelow, type Site } from '../site/model.ts';
import { needsMeasures, sortEntries } from '../site/order.ts';
import { readPatterns } from '../site/patterns.ts';
import { readReadmes } from '../site/readmes.ts';
import { readSite } from '../site/recursor.ts';
import type { OutputRule, WalkRules } from '../site/rules.ts';
import type { Template } from '../template/tree.ts';
import type { Pool } from '../workers/pool.ts';
import type { Prepared } from './prepare.ts';

/** Reads the site, and no more about it than the templates and settings ask for. */
export async function gatherSite(prepared: Prepared, options: BuildOptions, pool: Pool): Promise<Site> {
  const { settings, templates, steps, problems } = prepared;
  const needs = new Set([...templates.needs, ...steps.flatMap((step) => step.needs ?? [])]);
  const listsChanges = needs.has('added');
  const dated = needs.has('dates') || settings.sort === 'date';
  const rules = { ...(await walkRules(prepared)), dated, onFolder: options.onFolder };
  const readHistory = dated ? startHistory(settings.location, options.fullHistory, problems) : undefined;
  const site = await readSite(rules, pool, problems);
  if (dated) applyDates(site, await readHistory?.(wantedHistory(site, listsChanges)), listsChanges);
  if (needsMeasures(settings)) {
    for (const folder of site.folders) folder.entries = sortEntries(folder.entries, settings);
    site.folders = foldersBelow(site.root, false);
  }
  if (settings.metadata && needs.has('labels')) await labelDocuments(site, problems);
  if (!settings.classic && needs.has('readme')) await readReadmes(site, problems);
  return site;
}

export async function walkRules({ settings, templates, problems }: Prepared): Promise<WalkRules> {
  const { location, out, hidden } = settings;
  const inRoot = (path: string | undefined): string[] => {
    const inside = path === undefined ? undefined : pathInside(location, resolve(location, path));
    return inside === undefined ? [] : [inside];
  };
  const rule = (template: Template | undefined, name: string): OutputRule[] => {
    if (!template) return [];
    // Under a source URL nobody's own page is copied, so there is none to keep.
    const keepsOwn = asksForMark(template.source.text) && !settings.overwrite && !settings.sourceUrl;
    return [{ name, keepsOwn, skipped: templates.waitsForBaseUrl(template) }];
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
    page: rule(templates.of('page'), settings.outputIndex)[0],
    rootOutputs: [
      ...rule(templates.of('sitemap'), settings.outputSitemap),
      ...rule(templates.of('feed'), settings.outputNewsfeed),
    ].map((output) => ({
      ...output,
      // Even --overwrite takes nothing away when nothing is made in its place.
      keepsOwn: output.keepsOwn || output.skipped === true,
    })),
    rootOutputNames: [settings.outputSitemap, settings.outputNewsfeed],
  };
}
