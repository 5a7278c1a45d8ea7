import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { causeOf, codeOf } from '../io/errors.ts';
import { realPathSoFar } from '../io/paths.ts';
import type { Problem } from '../problems/problem.ts';

/**
 * Watches each folder on its own. On Linux, Node 20's recursive watch enters `.git` and `node_modules`, and
 * watches files, which it loses when an editor saves by renaming.
 */
export class Watcher {
  readonly #onChange: () => void;
  #current = new Map<string, fs.FSWatcher>();
  #earlier = new Map<string, fs.FSWatcher>();
  #failure: string | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Watches a folder's own entries, if their names matter. */
  watchFolder(folder: string, matters: (name: string) => boolean): void {
    this.#watch(`in ${folder}`, folder, matters);
  }

  /** Watches a path that need not exist, and its target if it is a link. */
  watchPath(path: string): void {
    for (let step of new Set([path, realPathSoFar(path)])) {
      while (!fs.existsSync(dirname(step)) && step !== dirname(step)) step = dirname(step);
      this.#watch(`at ${step}`, dirname(step), (name) => name === basename(step));
    }
  }

  /**
   * Starts a round. Each folder is watched anew in it, since one that was deleted and made again
   * has kept only its name.
   */
  begin(): void {
    this.#earlier = this.#current;
    this.#current = new Map();
    this.#failure = undefined;
  }

  /** Ends a round. If it was `complete`, what it did not watch is let go. */
  end(complete: boolean): Problem[] {
    for (const [key, watcher] of this.#earlier) {
      if (complete || this.#current.has(key)) watcher.close();
      else this.#current.set(key, watcher);
    }
    this.#earlier = new Map();
    return this.#failure === undefined ? [] : [notWatched(this.#failure)];
  }

  close(): void {
    this.begin();
    this.end(true);
  }

  #watch(key: string, folder: string, matters: (name: string) => boolean): void {
    if (this.#current.has(key)) return;
    try {
      const watcher = fs.watch(folder, (_, name) => {
        if (name === null || matters(name)) this.#onChange();
      });
      // On Windows, deleting a watched folder is an error.
      this.#current.set(key, watcher.on('error', this.#onChange));
    } catch (thrown) {
      // A folder that has gone or may not be read is the build's to report.
      if (!['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM'].includes(codeOf(thrown))) this.#failure = codeOf(thrown);
    }
  }
}

function notWatched(code: string): Problem {
  const cause = code === 'ENOSPC' ? "the system's limit on watched folders is reached" : causeOf(code);
  return {
    severity: 'warning',
    code: 'serve/not-watched',
    message: `changes in some folders will not be noticed: ${cause}`,
    hint: 'exclude folders, or on Linux raise fs.inotify.max_user_watches',
  };
}
