import { readStaticFile } from '../../install.ts';
import type { Feature } from '../feature.ts';
import { FEED_SYMBOLS } from './symbols.ts';

export const feed: Feature = {
  rootTemplate: {
    kind: 'feed',
    input: 'inputNewsfeed',
    output: 'outputNewsfeed',
    builtIn: () => readStaticFile('feed', 'newsfeed.rss'),
  },
  symbols: FEED_SYMBOLS,
  async start(setup) {
    const template = setup.templates.of('feed');
    return template && (await import('./render.ts')).feedSteps(setup, template);
  },
};
