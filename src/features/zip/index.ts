import type { Feature } from '../feature.ts';

/** Lets a reader download a folder, or the ticked rows, as one zip that the browser makes. */
export const zip: Feature = {
  assetNames: /^zip(?:-list)?\.js$/,
  start: async ({ templates, settings }) =>
    templates.use('assets') && !settings.isStandIn ? (await import('./steps.ts')).steps : undefined,
};
