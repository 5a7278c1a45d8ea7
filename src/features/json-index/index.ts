import type { Feature } from '../feature.ts';

export const jsonIndex: Feature = { start: async () => undefined };
