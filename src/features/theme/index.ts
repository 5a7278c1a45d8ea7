import { readStaticFile } from '../../install.ts';
import { outputUrl } from '../../template/addresses.ts';
import type { Feature } from '../feature.ts';

/** The built-in page template, and the style sheet and script that any template can ask for. */
export const theme: Feature = {
  rootTemplate: {
    kind: 'page',
    input: 'inputIndex',
    output: 'outputIndex',
    builtIn: () => readStaticFile('theme', 'index.html'),
  },
  symbols: {
    assets: { about: 'page', kind: 'url', get: (scope) => outputUrl(scope, scope.view.assetPath) },
  },
  assetNames: /^(?:style\.css|script\.js)$/,
  start: async ({ templates }) =>
    templates.use('assets') ? { render: (await import('./assets.ts')).renderAssets } : undefined,
};
