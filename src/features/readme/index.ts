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
        const styles = templates.use('assets') ? [readStaticFile('readme', 'markdown.css')] : [];
        const readmes = build.site.folders.flatMap(({ readme }) => (readme?.links?.length ? readme : []));
        if (readmes.length === 0) return { styles };
        links = new (await import('./github-links.ts')).GitHubLinks(build);
        return { styles, annotations: { texts: await links.adapt(readmes) } };
      },
      render: () => links?.finish() ?? [],
    };
  },
};
