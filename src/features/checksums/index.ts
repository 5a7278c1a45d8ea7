import type { Problem } from '../../problems/problem.ts';
import type { Entry } from '../../site/model.ts';
import type { Feature } from '../feature.ts';
import { CHECKSUM_SYMBOLS, SUMS, SUMS_FILE } from './symbols.ts';

/** The SHA-256 of each listed file, in a SHA256SUMS per folder and in a symbol. */
export const checksums: Feature = {
  symbols: CHECKSUM_SYMBOLS,
  outputNames: /^SHA256SUMS$/,
  async start({ settings }) {
    if (!settings.checksums) return undefined;
    SUMS_FILE.refuseNamesakes(settings);
    const { changedSince, sumListedFiles, sumsText } = await import('./sums.ts');
    // It is filled late, because the feed and the sitemap are listed too, and have no bytes until they are rendered.
    const sums = new Map<Entry, string>();
    let recheck = (): Problem[] => [];
    return {
      plan(build) {
        // `sha256sum -c` fails on a list with no lines.
        const withFiles = build.site.folders.filter(({ entries }) =>
          entries.some(({ kind }) => kind === 'file'),
        );
        return { facts: [SUMS.is(sums), SUMS_FILE.plan(build, withFiles)] };
      },
      async render(build, planned) {
        if (build.isWanted) {
          const started = Date.now();
          for (const [entry, sum] of await sumListedFiles(build, planned)) sums.set(entry, sum);
          recheck = () => changedSince(started, build.site, sums);
        }
        return SUMS_FILE.render(build, (folder) => sumsText(folder, sums));
      },
      recheck: () => recheck(),
    };
  },
};
