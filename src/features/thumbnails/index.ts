import type { Feature } from '../feature.ts';

export const thumbnails: Feature = { start: async () => undefined };
