import { lstatSync } from 'node:fs';
import type { Setup } from '../features/feature.ts';

import { documentKind } from '../labels/kinds.ts';
import { assetFolderName } from '../ownership/names.ts';
import type { Lookup } from '../site/lookup.ts';
import type { Folder, Site } from '../site/model.ts';
import { ICON_TYPES } from '../site/names.ts';
import type { SiteView } from '../template/scope.ts';

/** Names that servers answer with for a folder. */
const USUAL_INDEX = /^index\.html?$/;

/** The view while the pipeline still adds to it. */
export interface OpenView extends SiteView {
  facts: Map<object, unknown>;
  standIns: Map<Folder, string>;
  outputSizes: Map<string, number>;
}

export async function createView(
  site: Site,
  lookup: Lookup,
  { settings, templates }: Setup,
): Promise<OpenView> {
  const { outputIndex, indexLinks } = settings;
  const hasFile = (path: string): boolean => {
    const entry = lookup.find(path)?.entry;
    return entry?.kind === 'file' && !entry.extra?.generated;
  };
  const icon = (stem: string): string | undefined =>
    ICON_TYPES.map((type) => `${stem}.${type}`).find(hasFile);
  const hasHtml = (): boolean =>
    site.folders.some(
      (folder) => folder.ownPage || folder.entries.some(({ name }) => documentKind(name) === 'html'),
    );
  const html =
    templates.needs.includes('robots') && hasHtml() ? await import('../labels/html.ts') : undefined;
  return {
    site,
    now: settings.now.getTime(),
    title: settings.title ?? site.root.title ?? settings.defaultTitle,
    parentTitles: settings.parentTitles,
    language: settings.language,
    baseUrl: settings.baseUrl,
    sourceUrl: settings.sourceUrl,
    indexName: outputIndex,
    indexSuffix: indexLinks || !USUAL_INDEX.test(outputIndex) ? outputIndex : '',
    indexLinks,
    makesPages: templates.of('page') !== undefined,
    assetPath: freeAssetFolder(site, lookup),
    defaultIcons: { dir: icon('dir'), file: icon('file') },
    facts: new Map(),
    standIns: new Map(),
    outputSizes: new Map(),
    isTaken: (path) => site.keptOwn.has(path),
    hasFile,
    isNoindex: (path) => html?.isNoindex(site.sourceOf(path)) ?? false,
  };
}

/** The first name under which the root has nothing of the user's. */
function freeAssetFolder(site: Site, lookup: Lookup): string {
  for (let number = 1; ; number++) {
    const name = assetFolderName(number);
    const isTaken =
      lookup.find(name) ||
      lstatSync(site.location + name, { throwIfNoEntry: false })?.isDirectory() === false ||
      [...site.keptOwn.keys()].some((path) => path.startsWith(`${name}/`));
    if (!isTaken) return `${name}/`;
  }
}
