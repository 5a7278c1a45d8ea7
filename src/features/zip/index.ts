import type { Feature } from '../feature.ts';

export const zip: Feature = { start: async () => undefined };
