import { lstatSync } from 'node:fs';
import { type Templates, waitsForBaseUrl } from '../features/templates.ts';
import { documentKind } from '../labels/kinds.ts';
import type { Settings } from '../options/settings.ts';
import { ICON_TYPES } from '../site/classify.ts';
import { ASSET_FOLDER } from '../site/generated.ts';
import type { Lookup } from '../site/lookup.ts';
import type { Site } from '../site/model.ts';
import type { SiteView } from '../template/scope.ts';
import type { Template } from '../template/tree.ts';

/** Names that servers answer with for a folder. */
const USUAL_INDEX = /^index\.html?$/;

export async function createView(
  site: Site,
  lookup: Lookup,
  settings: Settings,
  templates: Templates,
): Promise<SiteView> {
  const { outputIndex, indexLinks } = settings;
  const hasFile = (path: string): boolean => {
    const entry = lookup.find(path)?.entry;
    return entry?.kind === 'file' && !entry.extra?.generated;
  };
  const made = (template: Template | undefined, name: string): string | undefined =>
    template && !waitsForBaseUrl(template, settings) ? name : undefined;
  const icon = (stem: string): string | undefined =>
    ICON_TYPES.map((type) => `${stem}.${type}`).find(hasFile);
  const hasHtml = (): boolean =>
    site.folders.some(
      (folder) => folder.ownPage || folder.entries.some(({ name }) => documentKind(name) === 'html'),
    );
  const html =
    templates.sitemap?.needs.has('robots') && hasHtml() ? await import('../labels/html.ts') : undefined;
  return {
    site,
    now: settings.now.getTime(),
    title: settings.title ?? site.root.title ?? settings.defaultTitle,
    language: settings.language,
    baseUrl: settings.baseUrl,
    sourceUrl: settings.sourceUrl,
    indexName: outputIndex,
    indexSuffix: indexLinks || !USUAL_INDEX.test(outputIndex) ? outputIndex : '',
    indexLinks,
    makesPages: templates.page !== undefined,
    feedPath: made(templates.feed, settings.outputNewsfeed),
    sitemapPath: made(templates.sitemap, settings.outputSitemap),
    referencePath: undefined,
    assetPath: freeAssetFolder(site, lookup),
    defaultIcons: { dir: icon('dir'), file: icon('file') },
    catalogued: new Set(),
    hasFile,
    isNoindex: (path) => html?.isNoindex(site.location + path) ?? false,
  };
}

/** The first name under which the root has nothing of the user's. */
function freeAssetFolder(site: Site, lookup: Lookup): string {
  for (let number = 1; ; number++) {
    const name = number === 1 ? ASSET_FOLDER : `${ASSET_FOLDER}-${number}`;
    const isTaken =
      lookup.find(name) ||
      lstatSync(site.location + name, { throwIfNoEntry: false })?.isDirectory() === false ||
      [...site.keptOwn].some((path) => path.startsWith(`${name}/`));
    if (!isTaken) return `${name}/`;
  }
}
