import type { Feature } from '../feature.ts';

export const notFound: Feature = { start: async () => undefined };
