import type { Feature } from '../feature.ts';

export const previews: Feature = { start: async () => undefined };
