import { whyUnreadable } from './file.ts';
import type { DocumentKind, Labels, Reading } from './kinds.ts';

/** The kinds whose readers need so little time and memory that they can run in any thread. */
type LightKind = Exclude<DocumentKind, 'pdf'>;

/** Each is loaded only if the site has such a file. */
const READERS: Record<LightKind, () => Promise<(source: string) => Labels | Promise<Labels>>> = {
  html: async () => (await import('./html.ts')).readHtmlLabels,
  markdown: async () => (await import('./markdown.ts')).readMarkdownLabels,
  lectern: async () => (await import('./lectern.ts')).readLecternLabels,
};

/** Reads documents of one kind in this thread. */
export async function readDirectly(kind: LightKind, sources: readonly string[]): Promise<Reading[]> {
  const read = await READERS[kind]();
  const readings: Reading[] = [];
  for (const source of sources) {
    try {
      readings.push({ labels: await read(source) });
    } catch (thrown) {
      readings.push({ failure: whyUnreadable(thrown) });
    }
  }
  return readings;
}
