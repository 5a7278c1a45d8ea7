import { defineTask } from '../workers/task.ts';
import type { validateGenerated } from './document.ts';

export const VALIDATE_XML = defineTask('validateXml', async (input: Parameters<typeof validateGenerated>) =>
  (await import('./document.ts')).validateGenerated(...input),
);
