import { readRootFile } from '../../io/root-file.ts';
import { LIMITS } from '../../limits.ts';
import type { Feature } from '../feature.ts';
import { CATALOG_PAGES, CATALOG_SYMBOLS, CATALOGUED } from './symbols.ts';

const OWN_TEMPLATE = '.catalog.html';

/** Lists of a folder's documents: by name in both directions, and the most recent. */
export const catalog: Feature = {
  symbols: CATALOG_SYMBOLS,
  outputNames: /^\.(?:ascending|descending|recent)\.html$/,
  async start({ settings, templates, problems }) {
    if (!settings.catalog) return undefined;
    const own = readRootFile(settings.location, OWN_TEMPLATE, LIMITS.templateBytes, problems);
    const template = own ? templates.parse(own, 'page') : templates.builtInPage();
    const { catalogPages } = await import('./pages.ts');
    return {
      needs: ['dates'],
      plan({ view }) {
        const pages = catalogPages(view);
        const folders = new Set(pages.map(({ folder }) => folder));
        return {
          pages: [{ template, pages }],
          facts: [CATALOGUED.is(folders)],
          standIns: new Map(Array.from(folders, (folder) => [folder, CATALOG_PAGES.ascending])),
        };
      },
    };
  },
};
