import type { Problem } from '../problems/problem.ts';
import { hasFewAddresses } from '../workers/threads.ts';
import { readDirectly } from './direct.ts';
import { type DocumentKind, documentKind, type Labels, type Reading } from './kinds.ts';

export interface DocumentFile {
  /** Relative to the site, for problems. */
  path: string;
  /** Absolute. */
  source: string;
  size: number;
}

const KINDS: DocumentKind[] = ['html', 'markdown', 'lectern', 'pdf'];

/** The labels of each file, in the same order; nothing for one that has none or is not a document. */
export async function readLabels(
  files: readonly DocumentFile[],
): Promise<{ labels: (Labels | undefined)[]; problems: Problem[] }> {
  const labels: (Labels | undefined)[] = files.map(() => undefined);
  const problems: Problem[] = [];
  const documents = files.map((file, index) => ({ ...file, index, kind: documentKind(file.path) }));
  // One kind at a time, because the PDF reader watches the memory of the whole process.
  for (const kind of KINDS) {
    const ofKind = documents.filter((document) => document.kind === kind);
    if (ofKind.length === 0) continue;
    const readings = await read(
      kind,
      ofKind.map(({ source }) => source),
    );
    ofKind.forEach(({ path, size, index }, position) => {
      const reading = readings[position] ?? { labels: {} };
      if ('labels' in reading) labels[index] = withoutGaps(reading.labels);
      else problems.push(problemOf(path, kind === 'lectern', size === 0 ? 'it is empty' : reading.failure));
    });
  }
  return { labels, problems };
}

async function read(kind: DocumentKind, sources: string[]): Promise<Reading[]> {
  // A tight `ulimit -v` leaves this process some tens of MiB, which documents of any kind could use up.
  if (kind !== 'pdf' && !hasFewAddresses()) return readDirectly(kind, sources);
  return (await import('./guarded.ts')).readGuarded(sources);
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
