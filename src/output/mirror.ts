import { inTheWay, keptOwn } from '../io/faults.ts';
import { foldersOf } from '../io/paths.ts';
import { ADOPTED, keyOf, Manifest, PENDING } from '../ownership/manifest.ts';
import { hasMark } from '../ownership/mark.ts';
import type { Problem } from '../problems/problem.ts';
import { fileHasMark } from '../site/generated.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import type { Pool } from '../workers/pool.ts';
import { withLock } from './lock.ts';
import { type Found, scanFolder } from './scan.ts';
import { type SiteFile, Transaction, type WriteResult, type WriteSettings } from './transaction.ts';

type Wanted = SiteFile & { key: string };

/** Makes `out` hold these files, and none that an earlier build put there and the site no longer has. */
export async function writeMirror(
  out: string,
  files: SiteFile[],
  settings: WriteSettings,
  pool: Pool,
): Promise<WriteResult> {
  const transaction = new Transaction(out, pool, settings.groupWritable);
  if (transaction.makeFolder(''))
    await withLock(out, () => new Mirror(out, settings, pool, transaction).update(files));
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

  async update(files: SiteFile[]): Promise<void> {
    const transaction = this.#transaction;
    const wanted = files.map((file) => ({ ...file, key: keyOf(file.path) }));
    const folders = [...foldersOf(files)];
    const stale = await this.#findStale(new Set(wanted.map(({ key }) => key)));
    const blockers = this.#findBlockers(wanted, folders, stale);
    const changed = await this.#findChanged(wanted);
    if (this.#problems.some(({ severity }) => severity === 'error')) return;

    for (const path of blockers) this.#drop(path, stale);
    if (!folders.every((folder) => transaction.makeFolder(`${folder}/`))) return transaction.abandon();
    if (!(await transaction.stage(changed))) return;
    const { fingerprints } = this.#manifest;
    try {
      for (const { key } of changed) fingerprints.set(key, PENDING);
      this.#manifest.save(this.#settings.groupWritable);
    } catch (thrown) {
      transaction.abandon();
      throw thrown;
    }
    await transaction.commit();
    for (const path of [...stale]) this.#drop(path, stale);
    const pending = wanted.filter(({ key }) => fingerprints.get(key) === PENDING);
    const taken = await this.#pool.map(
      FILE_TASKS.fingerprint,
      pending.map(({ path }) => this.#out + path),
    );
    for (const [index, { key }] of pending.entries()) fingerprints.set(key, taken[index] || PENDING);
    this.#manifest.save(this.#settings.groupWritable);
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

  async #findChanged(wanted: Wanted[]): Promise<Wanted[]> {
    const { fingerprints } = this.#manifest;
    const isThere = ({ key }: Wanted): boolean => this.#existing.get(key)?.kind === 'file';
    const there = wanted.filter(isThere);
    const comparisons = await this.#pool.map(
      FILE_TASKS.compare,
      there.map(({ path, content }) => ({ target: this.#out + path, content })),
    );
    const kept: string[] = [];
    const differing = there.filter(({ key, path, content }, index) => {
      if (comparisons[index] === 'same') {
        if (!fingerprints.has(key)) fingerprints.set(key, ADOPTED);
        return this.#settings.force;
      }
      if (fingerprints.has(key) || this.#settings.overwrite) return true;
      if (typeof content === 'string') this.#problems.push(notOurs(this.#out + path));
      else if (!hasMark(path, Buffer.from(content).toString('latin1')) || fileHasMark(this.#out + path))
        return true;
      else kept.push(this.#out + path);
      return false;
    });
    this.#problems.push(...keptOwn(kept));
    return wanted.filter((file) => !isThere(file)).concat(differing);
  }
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
