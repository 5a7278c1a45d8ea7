import { readStaticFile } from '../../install.ts';
import type { Feature } from '../feature.ts';
import type { GitHubLinks } from './github-links.ts';

/** Makes the links of READMEs work as on GitHub, and styles what Markdown becomes. */
export const readme: Feature = {
  assetNames: /^github\//,
  async start({ templates }) {
    let links: GitHubLinks | undefined;
    return {
      async plan(build) {
        const assets = templates.use('assets') && {
          styles: [readStaticFile('readme', 'markdown.css')],
          scripts: [readStaticFile('readme', 'anchors.js')],
        };
        const readmes = build.site.folders.flatMap(({ readme }) => (readme?.links?.length ? readme : []));
        if (readmes.length === 0) return { ...assets };
        links = new (await import('./github-links.ts')).GitHubLinks(build);
        return { ...assets, annotations: { texts: await links.adapt(readmes) } };
      },
      render: () => links?.finish() ?? [],
    };
  },
};
