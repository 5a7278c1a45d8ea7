import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { lookAt } from '../io/inspect.ts';
import { isOffLimits } from '../io/reserved.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { locateRoot } from '../options/settings.ts';
import { messageOf, sortProblems } from '../problems/problem.ts';
import { type Attempt, type Snapshot, takeSnapshot } from './snapshot.ts';
import { Watcher } from './watcher.ts';

/** One save is several events, and one copy of a folder is many. */
const QUIET_MS = 60;
const LONGEST_WAIT_MS = 1000;
/** File systems stamp changes by a coarser clock. */
const CLOCK_SLACK_MS = 20;
const EDITOR_SCRATCH = /^\.(?:#.*|.*\.sw[a-px]|DS_Store)$/;

export interface SiteState extends Pick<Attempt, 'ok' | 'problems'> {
  /** The last site that could be rendered. */
  snapshot: Snapshot | undefined;
  /** The snapshot is from an earlier build than the problems. */
  stale: boolean;
  /** Differs for each build, even of another run. */
  version: string;
}

/** A site that is built again whenever its sources change. */
export class LiveSite {
  readonly #options: BuildOptions;
  readonly #location: string;
  readonly #onBuild: (state: SiteState) => void;
  readonly #watcher = new Watcher(() => this.#noteChange());
  #snapshot: Snapshot | undefined;
  #folders = new Set<string>();
  #building: Promise<unknown> | undefined;
  #changedAt: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: BuildOptions, onBuild: (state: SiteState) => void) {
    this.#location = locateRoot(options.root);
    this.#options = { ...options, root: this.#location };
    this.#onBuild = onBuild;
  }

  /** Makes the first build. Wrong options are thrown; in later builds they are problems. */
  start(): Promise<void> {
    return this.#build(takeSnapshot);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#building;
    this.#watcher.close();
  }

  #noteChange(): void {
    this.#changedAt ??= performance.now();
    if (this.#building || this.#closed) return;
    clearTimeout(this.#timer);
    const patience = this.#changedAt + LONGEST_WAIT_MS - performance.now();
    const rebuild = () => this.#build((options) => takeSnapshot(options).catch(asFailure));
    this.#timer = setTimeout(rebuild, Math.max(1, Math.min(QUIET_MS, patience)));
  }

  async #build(attempt: typeof takeSnapshot): Promise<void> {
    this.#changedAt = undefined;
    const building = this.#watchWhile(attempt);
    this.#building = building.catch(() => {});
    const state = await building;
    this.#building = undefined;
    if (!this.#closed) this.#onBuild(state);
    if (this.#changedAt !== undefined) this.#noteChange();
  }

  async #watchWhile(attempt: typeof takeSnapshot): Promise<SiteState> {
    const folders = new Set<string>();
    const started = Date.now();
    const watch = (path: string): void => {
      this.#watcher.watchFolder(this.#location + path, (name) => this.#matters(path, name));
      folders.add(path);
    };
    const onFolder = (path: string): void => {
      watch(path);
      // A folder is listed before it is watched, so a new one may have changed unseen.
      if (path && !this.#folders.has(path) && changedSince(this.#location + path, started))
        this.#changedAt ??= performance.now();
      this.#options.onFolder?.(path);
    };
    this.#watcher.begin();
    this.#watcher.watchPath(resolve(this.#location));
    watch('');
    const { ok, problems, snapshot, inputs } = await attempt({ ...this.#options, onFolder });
    for (const path of inputs) this.#watcher.watchPath(path);
    const faults = this.#watcher.end(snapshot !== undefined);
    this.#folders = folders;
    this.#snapshot = snapshot ?? this.#snapshot;
    return {
      ok,
      problems: sortProblems([...problems, ...faults]),
      snapshot: this.#snapshot,
      stale: this.#snapshot !== snapshot,
      version: randomUUID(),
    };
  }

  #matters(folder: string, name: string): boolean {
    if (isOffLimits(name) || EDITOR_SCRATCH.test(name)) return false;
    const snapshot = this.#snapshot;
    // The config and the ignore file are read even if a pattern matches them.
    if (!snapshot || name.startsWith('.makeindex')) return true;
    const isFolder = lookAt(this.#location + folder + name)?.isDirectory() ?? false;
    return !snapshot.ignores(folder + name + (isFolder ? '/' : ''));
  }
}

function changedSince(path: string, time: number): boolean {
  return (lookAt(path)?.ctimeMs ?? time) >= time - CLOCK_SLACK_MS;
}

function asFailure(thrown: unknown): Attempt {
  const problem = { severity: 'error', code: 'serve/build-failed', message: messageOf(thrown) } as const;
  return { ok: false, problems: [problem], inputs: [] };
}
