import type { Problem } from '../problems/problem.ts';
import { whyUnreadable } from './file.ts';
import { type DocumentKind, documentKind, type Labels, type Reading } from './kinds.ts';

export interface DocumentFile {
  /** Relative to the site, for problems. */
  path: string;
  /** Absolute. */
  source: string;
  size: number;
}

type Reader = (sources: string[]) => Promise<Reading[]>;

/** Each is loaded only if the site has such a file. */
const READERS: Record<DocumentKind, Reader> = {
  html: async (sources) => readEach(sources, (await import('./html.ts')).readHtmlLabels),
  markdown: async (sources) => readEach(sources, (await import('./markdown.ts')).readMarkdownLabels),
  lectern: async (sources) => readEach(sources, (await import('./lectern.ts')).readLecternLabels),
  pdf: async (sources) => (await import('./pdf.ts')).readPdfs(sources),
};

/** The labels of each file, in the same order; nothing for one that has none or is not a document. */
export async function readLabels(
  files: readonly DocumentFile[],
): Promise<{ labels: (Labels | undefined)[]; problems: Problem[] }> {
  const labels: (Labels | undefined)[] = files.map(() => undefined);
  const problems: Problem[] = [];
  const documents = files.map((file, index) => ({ ...file, index, kind: documentKind(file.path) }));
  // One kind at a time, because the PDF reader watches the memory of the whole process.
  for (const [kind, read] of Object.entries(READERS)) {
    const ofKind = documents.filter((document) => document.kind === kind);
    if (ofKind.length === 0) continue;
    const readings = await read(ofKind.map(({ source }) => source));
    ofKind.forEach(({ path, size, index }, position) => {
      const reading = readings[position] ?? { labels: {} };
      if ('labels' in reading) labels[index] = withoutGaps(reading.labels);
      else problems.push(problemOf(path, kind === 'lectern', size === 0 ? 'it is empty' : reading.failure));
    });
  }
  return { labels, problems };
}

async function readEach(
  sources: string[],
  read: (source: string) => Labels | Promise<Labels>,
): Promise<Reading[]> {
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

function withoutGaps(labels: Labels): Labels | undefined {
  const given = Object.entries(labels).filter(([, value]) => value);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function problemOf(file: string, isLectern: boolean, failure: string): Problem {
  return isLectern
    ? {
        severity: 'warning',
        code: 'document/bad-lectern',
        file,
        message: `cannot be read as a Lectern document: ${failure}`,
        hint: 'restore it from a whole copy, or give it another extension',
      }
    : {
        severity: 'notice',
        code: 'document/unreadable',
        file,
        message: `is listed without its title, author and date: ${failure}`,
        hint: 'describe it in a sidecar, or replace it with a copy that opens without a password or repair',
      };
}
