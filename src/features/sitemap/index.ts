import { readStaticFile } from '../../install.ts';
import { numberedNames } from '../../ownership/names.ts';
import { outputUrl } from '../../template/addresses.ts';
import { Fact } from '../../template/fact.ts';
import type { Feature } from '../feature.ts';

const SITEMAP_PATH = new Fact<string>();

export const sitemap: Feature = {
  rootTemplate: {
    kind: 'sitemap',
    input: 'inputSitemap',
    output: 'outputSitemap',
    builtIn: () => readStaticFile('sitemap', 'sitemap.xml'),
  },
  symbols: {
    sitemapurl: {
      about: 'site',
      kind: 'url',
      needs: 'baseUrl',
      get: (scope) => outputUrl(scope, SITEMAP_PATH.of(scope.view)),
    },
  },
  outputNames: numberedNames('part'),
  async start({ settings: { outputSitemap: path }, templates }) {
    const template = templates.of('sitemap');
    if (!template || templates.waitsForBaseUrl(template)) return undefined;
    const { renderSitemap } = await import('./render.ts');
    return {
      plan: () => ({ facts: [SITEMAP_PATH.is(path)] }),
      render: (build, { pages }) => (build.mayWrite(path) ? renderSitemap(build, template, pages) : []),
    };
  },
};
