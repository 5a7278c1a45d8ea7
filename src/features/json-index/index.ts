import type { Feature } from '../feature.ts';
import { FolderFile } from '../folder-file.ts';

const INDEX_FILE = new FolderFile('index.json');

/** Each folder's list as JSON, for programs. */
export const jsonIndex: Feature = {
  symbols: { jsonindexurl: INDEX_FILE.url },
  outputNames: /^index\.json$/,
  async start({ settings }) {
    if (!settings.jsonIndex) return undefined;
    INDEX_FILE.refuseNamesakes(settings);
    const { indexText } = await import('./format.ts');
    return {
      needs: ['dates', 'labels'],
      plan: (build) => ({ facts: [INDEX_FILE.plan(build, build.site.folders)] }),
      render: (build) => INDEX_FILE.render(build, (folder) => indexText(build.view, folder)),
    };
  },
};
