import type { Feature } from '../feature.ts';

export const readme: Feature = { start: async () => undefined };
