import { posix } from 'node:path';
import { inTheWay, keptOwn, MOVE_AWAY } from '../io/faults.ts';
import { foldersOf, IGNORES_CASE } from '../io/paths.ts';
import { keepCopies, nextCopyFolder } from '../ownership/copies.ts';
import { ADOPTED, keyOf, Manifest, PENDING } from '../ownership/manifest.ts';
import { type Clash, outlastsOverwrite, settleClash } from '../ownership/mirror.ts';
import type { Problem } from '../problems/problem.ts';
import { summarize } from '../problems/summarize.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import type { Pool } from '../workers/pool.ts';
import { withLock } from './lock.ts';
import { type Found, scanFolder } from './scan.ts';
import { type SiteFile, Transaction, type WriteResult, type WriteSettings } from './transaction.ts';

type Wanted = SiteFile & { key: string };

export interface MirrorChanges {
  files: SiteFile[];
  /** The files of unknown origin that templates replace. */
  unknown: string[];
  /** Those of them that must be copied first. */
  copies: string[];
}

/** Makes `out` hold these files, and none that an earlier build put there and the site no longer has. */
export async function writeMirror(
  out: string,
  changes: MirrorChanges,
  settings: WriteSettings,
  pool: Pool,
): Promise<WriteResult> {
  const transaction = new Transaction(out, pool, settings.groupWritable);
  if (transaction.makeFolder(''))
    await withLock(out, () => new Mirror(out, settings, pool, transaction).update(changes));
  return transaction.result;
}

class Mirror {
  readonly #out: string;
  readonly #settings: WriteSettings;
  readonly #pool: Pool;
  readonly #transaction: Transaction;
  readonly #problems: Problem[];
  readonly #manifest: Manifest;
  readonly #existing: Map<string, Found>;

  constructor(out: string, settings: WriteSettings, pool: Pool, transaction: Transaction) {
    this.#out = out;
    this.#settings = settings;
    this.#pool = pool;
    this.#transaction = transaction;
    this.#problems = transaction.result.problems;
    this.#manifest = new Manifest(out);
    this.#existing = scanFolder(out);
  }

  async update({ files, unknown, copies }: MirrorChanges): Promise<void> {
    const transaction = this.#transaction;
    const wanted = files.map((file) => ({ ...file, key: keyOf(file.path) }));
    const folders = [...foldersOf(files)];
    const stale = await this.#findStale(new Set(wanted.map(({ key }) => key)));
    const blockers = this.#findBlockers(wanted, folders, stale);
    const { changed, edited } = await this.#findChanged(wanted, new Set(unknown));
    if (this.#problems.some(({ severity }) => severity === 'error')) return;

    for (const path of blockers) this.#drop(path, stale);
    if (!folders.every((folder) => transaction.makeFolder(`${folder}/`))) return transaction.abandon();
    if (!(await transaction.stage(changed))) return;
    const { fingerprints } = this.#manifest;
    try {
      const copyFolder = this.#out + nextCopyFolder(this.#out);
      keepCopies(this.#out, [...copies, ...edited]);
      this.#problems.push(...summarize(edited.map((path) => editedSince(this.#out + path, copyFolder))));
      for (const { key } of changed) fingerprints.set(key, PENDING);
      this.#manifest.save(this.#settings.groupWritable);
    } catch (thrown) {
      transaction.abandon();
      throw thrown;
    }
    await transaction.commit();
    for (const path of [...stale]) this.#drop(path, stale);
    if (IGNORES_CASE) this.#respell(folders, wanted);
    const pending = wanted.filter(({ key }) => fingerprints.get(key) === PENDING);
    const taken = await this.#pool.map(
      FILE_TASKS.fingerprint,
      pending.map(({ path }) => this.#out + path),
    );
    for (const [index, { key }] of pending.entries()) fingerprints.set(key, taken[index] || PENDING);
    this.#manifest.save(this.#settings.groupWritable);
  }

  /** A name that changed only in case would keep its old spelling here, and its links would fail on most hosts. */
  #respell(folders: string[], wanted: Wanted[]): void {
    const ours = wanted.filter(({ key }) => this.#manifest.fingerprints.has(key));
    for (const path of [...folders, ...ours.map(({ path }) => path)]) {
      const found = this.#existing.get(keyOf(path))?.path ?? path;
      if (posix.basename(found).normalize() !== posix.basename(path).normalize())
        this.#transaction.respell(found, path);
    }
  }

  #drop(path: string, stale: Set<string>): void {
    stale.delete(path);
    if (this.#transaction.remove(path, true)) this.#manifest.fingerprints.delete(keyOf(path));
  }

  /** Our files that are no longer wanted. One that someone has replaced since is theirs, and is forgotten. */
  async #findStale(wantedKeys: Set<string>): Promise<Set<string>> {
    const { fingerprints } = this.#manifest;
    const unwanted = [...fingerprints].filter(([key]) => !wantedKeys.has(key));
    const there = unwanted.flatMap(([key, fingerprint]) => {
      const found = this.#existing.get(key);
      if (found?.kind === 'file') return [{ key, fingerprint, path: found.path }];
      fingerprints.delete(key);
      return [];
    });
    const actual = await this.#pool.map(
      FILE_TASKS.fingerprint,
      there.map(({ path }) => this.#out + path),
    );
    const stale = new Set<string>();
    for (const [index, { key, fingerprint, path }] of there.entries()) {
      if (fingerprint === PENDING || fingerprint === actual[index]) stale.add(path);
      else fingerprints.delete(key);
    }
    return stale;
  }

  /** Stale files that must go first, since a file has become a folder or the other way round. */
  #findBlockers(wanted: Wanted[], folders: string[], stale: Set<string>): string[] {
    const misfits = [
      ...folders
        .map((folder) => this.#existing.get(keyOf(folder)))
        .filter((found) => found?.kind !== 'folder'),
      ...wanted.map(({ key }) => this.#existing.get(key)).filter((found) => found?.kind !== 'file'),
    ].filter((found) => found !== undefined);
    return misfits.flatMap(({ path, kind }) => {
      const inside =
        kind === 'folder'
          ? [...this.#existing.values()].filter(
              (found) => found.kind !== 'folder' && found.path.startsWith(`${path}/`),
            )
          : [{ path }];
      if (inside.length > 0 && inside.every((found) => stale.has(found.path)))
        return inside.map((found) => found.path);
      this.#problems.push(inTheWay(this.#out + path, kind));
      return [];
    });
  }

  /** What must be written, and which of the files in its place someone has edited since a build wrote them. */
  async #findChanged(
    wanted: Wanted[],
    claimed: Set<string>,
  ): Promise<{ changed: Wanted[]; edited: string[] }> {
    const { fingerprints } = this.#manifest;
    const isThere = ({ key }: Wanted): boolean => this.#existing.get(key)?.kind === 'file';
    const there = wanted.filter(isThere);
    const comparisons = await this.#pool.map(
      FILE_TASKS.compare,
      there.map(({ path, content }) => ({ target: this.#out + path, content })),
    );
    const same = there.filter((_, index) => comparisons[index] === 'same');
    for (const { key } of same) if (!fingerprints.has(key)) fingerprints.set(key, ADOPTED);
    const differing = there.filter((_, index) => comparisons[index] !== 'same');
    const actual = await this.#pool.map(
      FILE_TASKS.fingerprint,
      differing.map(({ path }) => this.#out + path),
    );
    const clashes = differing.map(({ key, path, content }, index) => {
      const recorded = fingerprints.get(key);
      const isAsLeft = recorded === PENDING || recorded === ADOPTED || recorded === actual[index];
      const history = recorded === undefined ? 'unknown' : isAsLeft ? 'unchanged' : 'changed';
      const isOutput = typeof content !== 'string';
      const isSpared = isOutput && history === 'unknown' && outlastsOverwrite(path);
      if (this.#settings.overwrite && !isSpared) return 'replace';
      return settleClash({ path: this.#out + path, history, isOutput, isClaimed: claimed.has(path) });
    });
    const settled = (...ways: Clash[]): Wanted[] =>
      differing.filter((_, index) => ways.includes(clashes[index] ?? 'keep'));
    for (const { path } of settled('refuse')) this.#problems.push(notOurs(this.#out + path));
    const kept = settled('keep').map(({ path }) => this.#out + path);
    this.#problems.push(
      ...keptOwn(kept.filter((path) => !outlastsOverwrite(path))),
      ...keptOwn(kept.filter(outlastsOverwrite), MOVE_AWAY),
    );
    const missing = wanted.filter((file) => !isThere(file));
    return {
      changed: missing.concat(settled('replace', 'copy and replace'), this.#settings.force ? same : []),
      edited: settled('copy and replace').map(({ path }) => path),
    };
  }
}

function editedSince(file: string, copyFolder: string): Problem {
  return {
    severity: 'notice',
    code: 'output/edited',
    file,
    message: `was edited after a build wrote it, and is replaced; a copy is kept in ${copyFolder}`,
    hint: 'make the change in the root; --overwrite replaces such files without a copy',
  };
}

function notOurs(file: string): Problem {
  return {
    severity: 'error',
    code: 'output/not-ours',
    file,
    message: 'is in the output folder already, and no build put it there',
    hint: 'move it away, or replace it with --overwrite',
  };
}
