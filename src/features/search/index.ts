import { outputUrl } from '../../template/addresses.ts';
import { type Feature, pagesUse } from '../feature.ts';

const INDEX_NAME = 'search.js';

/** An index of the whole site, for the theme's script to search. */
export const search: Feature = {
  symbols: {
    searchindex: {
      about: 'page',
      kind: 'url',
      get: (scope) => outputUrl(scope, scope.view.assetPath + INDEX_NAME),
    },
  },
  assetNames: /^search\.js$/,
  async start({ templates }) {
    if (!templates.use('searchindex')) return undefined;
    const { searchIndex } = await import('./search-index.ts');
    return {
      render: ({ view }, planned) =>
        pagesUse(planned, 'searchindex')
          ? [{ path: view.assetPath + INDEX_NAME, content: searchIndex(view, planned.searchHits) }]
          : [],
    };
  },
};
