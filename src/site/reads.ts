import { statSync } from 'node:fs';
import { type FileGroup, headOrNothing, isLfsPointer } from '../io/inspect.ts';
import { acceptText, readFailure, readTextFile, type TextResult } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import type { Pool } from '../workers/pool.ts';
import { foreignKind, readStart } from './foreign.ts';
import { type Entry, type Folder, realPathOf, type Sidecar } from './model.ts';
import type { Walk } from './recursor.ts';

const FILES_PER_JOB = 1000;
const SIDECARS_PER_JOB = 400;

interface Part<Item> {
  folder: Folder;
  items: Item[];
}

/** Gathers the files of small folders, and splits those of large ones, into jobs of a like size. */
class Batch<Item extends { name: string }> {
  readonly #size: number;
  readonly #send: (parts: Part<Item>[], count: number) => void;
  #parts: Part<Item>[] = [];
  #count = 0;

  constructor(size: number, send: (parts: Part<Item>[], count: number) => void) {
    this.#size = size;
    this.#send = send;
  }

  add(folder: Folder, all: Item[]): void {
    for (let start = 0; start < all.length; start += this.#size) {
      const items = all.slice(start, start + this.#size);
      this.#parts.push({ folder, items });
      this.#count += items.length;
      if (this.#count >= this.#size) this.flush();
    }
  }

  flush(): void {
    if (this.#count > 0) this.#send(this.#parts, this.#count);
    this.#parts = [];
    this.#count = 0;
  }
}

/** Measures files and reads sidecars in the background while the walk goes on. */
export class Reads {
  /** Entries that turned out not to be there. */
  readonly lost = new Set<Entry>();
  /** What the files that only have a sidecar's name are instead. */
  readonly foreign = new Map<Sidecar, string>();
  readonly #walk: Walk;
  readonly #pool: Pool;
  readonly #files = new Batch<Entry>(FILES_PER_JOB, (parts, count) => this.#measure(parts, count));
  readonly #sidecars = new Batch<Sidecar>(SIDECARS_PER_JOB, (parts, count) => this.#read(parts, count));

  constructor(walk: Walk, pool: Pool) {
    this.#walk = walk;
    this.#pool = pool;
  }

  request(folder: Folder): void {
    const onDisk = (entry: Entry): boolean => entry.kind !== 'folder' && !entry.extra?.generated;
    this.#files.add(folder, folder.entries.concat(folder.unlisted).filter(onDisk));
    this.#sidecars.add(folder, folder.sidecars);
  }

  async finish(): Promise<void> {
    this.#sidecars.flush();
    this.#files.flush();
    await this.#pool.drain();
    // Reading the sidecars may have found more files to measure.
    this.#files.flush();
    await this.#pool.drain();
  }

  #groups(parts: Part<{ name: string }>[]): FileGroup[] {
    return parts.map(({ folder, items }) => ({
      folder: this.#walk.rules.location + folder.path,
      names: items.map((item) => item.name).join('/'),
    }));
  }

  #measure(parts: Part<Entry>[], count: number): void {
    const { problems, rules } = this.#walk;
    this.#pool.queue(FILE_TASKS.measure, { groups: this.#groups(parts), count }, count, (measures) => {
      const isPlain = measures.failures.size + measures.lfsPointers.size === 0;
      let index = 0;
      for (const { folder, items } of parts) {
        for (const entry of items) {
          // Rounding, and leaving out unwanted dates, spare V8 two boxed numbers for each entry.
          entry.size = Math.floor(measures.sizes[index] ?? 0);
          if (rules.dated) entry.date = measures.dates[index] ?? 0;
          const failure = isPlain ? undefined : measures.failures.get(index);
          if (failure) {
            problems.push(readFailure(folder.path + entry.name, failure));
            this.lost.add(entry);
          } else if (!isPlain && measures.lfsPointers.has(index)) {
            problems.push(lfsPointer(folder.path + entry.name));
          }
          index++;
          if (rules.substitutes) this.#measureSubstitute(folder, entry);
        }
      }
    });
  }

  #read(parts: Part<Sidecar>[], count: number): void {
    const { rules } = this.#walk;
    this.#pool.queue(
      FILE_TASKS.readSidecars,
      { groups: this.#groups(parts), dated: rules.dated },
      count,
      ({ texts, dates }) => {
        let index = 0;
        for (const { folder, items } of parts) {
          for (const sidecar of items) {
            sidecar.date = dates[index] ?? 0;
            this.#accept(folder, sidecar, texts[index++] ?? '');
          }
        }
      },
    );
  }

  #accept(folder: Folder, sidecar: Sidecar, onDisk: TextResult): void {
    const { problems, rules } = this.#walk;
    const file = folder.path + sidecar.name;
    const substitute = sidecar.self && this.#substituteOf(folder, sidecar.self);
    const result = substitute === undefined ? onDisk : readTextFile(substitute, LIMITS.sidecarBytes);
    const start =
      typeof result === 'string' ? result : 'text' in result ? result.text : readStart(rules.location + file);
    const kind = rules.classic || start === undefined ? undefined : foreignKind(sidecar, start);
    if (kind !== undefined && sidecar.self) {
      this.foreign.set(sidecar, kind);
      if (sidecar.role !== 'link') this.#files.add(folder, [sidecar.self]);
      return;
    }
    sidecar.text = acceptText(result, file, problems);
    if (sidecar.text && isLfsPointer(sidecar.text)) problems.push(lfsPointer(file));
  }

  #substituteOf(folder: Folder, entry: Entry): string | undefined {
    return this.#walk.rules.substitutes?.get(realPathOf(folder, entry));
  }

  #measureSubstitute(folder: Folder, entry: Entry): void {
    const substitute = this.#substituteOf(folder, entry);
    if (substitute === undefined) return;
    this.#walk.sources.set(folder.path + entry.name, substitute);
    entry.size = statSync(substitute).size;
    if (!isLfsPointer(headOrNothing(substitute, 256))) return;
    this.#walk.problems.push({
      ...lfsPointer(folder.path + entry.name),
      message: 'is kept in Git LFS, so the branch holds a pointer and not the file itself',
      hint: 'publish to Pages or to another branch, which takes the files themselves',
    });
  }
}

function lfsPointer(file: string): Problem {
  return {
    severity: 'warning',
    code: 'file/lfs-pointer',
    file,
    message: 'is a Git LFS pointer, not the file itself',
    hint: 'run git lfs pull, or set lfs: true in the workflow',
  };
}
