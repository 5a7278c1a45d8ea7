import type { Feature } from '../feature.ts';

export const viewer: Feature = { start: async () => undefined };
