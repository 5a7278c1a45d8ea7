import type { Feature } from '../feature.ts';
import { THUMBNAIL_SYMBOLS } from './symbols.ts';

/** Small copies of the listed pictures, so that a grid need not load the originals. */
export const thumbnails: Feature = {
  symbols: THUMBNAIL_SYMBOLS,
  assetNames: /^thumbnails\/[\da-f]{24}\.webp$/,
  hashesAssetNames: true,
  async start({ settings, templates, problems }) {
    // In place they would fill the user's tree.
    if (!(settings.thumbnails ?? settings.out !== undefined)) return undefined;
    if (templates.of('page')?.printed.has('filethumbnail'))
      return (await import('./steps.ts')).thumbnailSteps();
    if (settings.thumbnails) {
      problems.push({
        severity: 'notice',
        code: 'thumbnail/unused',
        message: 'no thumbnails are made, since no page template shows them',
        hint: `print @(filethumbnail) in ${settings.inputIndex}`,
      });
    }
    return undefined;
  },
};
