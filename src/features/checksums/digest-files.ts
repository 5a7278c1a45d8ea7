import { statSync } from 'node:fs';
import type { Entry } from '../../site/model.ts';
import { humanSize } from '../../text/size.ts';
import { Pool } from '../../workers/pool.ts';
import type { Build } from '../feature.ts';
import { DIGEST, type Digest } from './digest-task.ts';

export interface ListedFile {
  entry: Entry;
  /** Relative to the root. */
  path: string;
}

/** Hashing this much takes as long as a look at a small file, which is the pool's unit of work. */
const BYTES_PER_LOOK = 16 * 1024;
const LOOKS_PER_JOB = 256;
const BYTES_WORTH_REMEMBERING = 256 * 1024;
/** Some file systems stamp changes by a clock this coarse, so a newer file could change again unseen. */
const SETTLED_MS = 2000;

/** By source. It spares `serve` reading every large file again at each change. */
const remembered = new Map<string, { stamp: string; digest: Digest }>();

/** Hashes the bytes that these files are published with. `doing` starts each line of progress. */
export async function digestFiles<File extends ListedFile>(
  { site, settings, progress }: Build,
  files: File[],
  doing: string,
): Promise<[File, Digest][]> {
  const sourced = files.map((file) => {
    const source = site.sourceOf(file.path);
    const stamp = file.entry.size < BYTES_WORTH_REMEMBERING ? undefined : stampOf(source);
    const known = remembered.get(source);
    return {
      file,
      source,
      stamp,
      size: file.entry.size,
      digest: known?.stamp === stamp ? known?.digest : undefined,
    };
  });
  const unknown = sourced.filter(({ digest }) => digest === undefined);
  const total = humanSize(sizeOfAll(unknown));
  let done = 0;
  const pool = new Pool(settings.threads, 'digest');
  try {
    for (const { items, looks } of jobsOf(unknown)) {
      const sources = items.map(({ source }) => source);
      pool.queue(DIGEST, sources, looks, (digests) => {
        for (const [index, item] of items.entries()) item.digest = digests[index];
        done += sizeOfAll(items);
        progress(`${doing}: ${humanSize(done)} of ${total}`);
      });
    }
    await pool.drain();
  } finally {
    pool.close();
  }
  for (const { source, stamp, digest } of unknown) {
    if (stamp && typeof digest === 'string') remembered.set(source, { stamp, digest });
  }
  return sourced.flatMap(({ file, digest }) => (digest === undefined ? [] : [[file, digest]]));
}

const sizeOfAll = (items: { size: number }[]): number => items.reduce((sum, { size }) => sum + size, 0);

function* jobsOf<Item extends { size: number }>(all: Item[]): Generator<{ items: Item[]; looks: number }> {
  let job = { items: [] as Item[], looks: 0 };
  for (const item of all) {
    job.items.push(item);
    job.looks += 1 + item.size / BYTES_PER_LOOK;
    if (job.looks < LOOKS_PER_JOB) continue;
    yield job;
    job = { items: [], looks: 0 };
  }
  if (job.items.length > 0) yield job;
}

/** Changes whenever the file does: unlike the modification time, the change time cannot be set back. */
function stampOf(source: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(source);
    return Date.now() - ctimeMs > SETTLED_MS ? [ino, size, mtimeMs, ctimeMs].join() : undefined;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}
