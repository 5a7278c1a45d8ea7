import type { Feature } from '../feature.ts';

/** Shows pictures, sound, video, text and tables over the list, when their rows are clicked. */
export const viewer: Feature = {
  assetNames: /^viewer(?:-code|-table)?\.js$/,
  start: async ({ templates }) => (templates.use('assets') ? (await import('./steps.ts')).steps : undefined),
};
