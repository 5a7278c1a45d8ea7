import type { Feature } from '../feature.ts';

export const checksums: Feature = { start: async () => undefined };
