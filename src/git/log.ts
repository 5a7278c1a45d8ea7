import { type GitResult, runGit } from './run.ts';

/** Commit times in ms, by path. */
export interface History {
  /** Zero for a path whose last change deleted it. */
  changed: Map<string, number>;
  added: Map<string, number>;
}

// These undo each setting of the user's that would change the log's format.
const LOG = [
  ...['-c', 'log.follow=false', '-c', 'diff.orderFile=/dev/null', '--literal-pathspecs'],
  ...['log', '-z', '--format=%x01%ct', '--name-status', '--root', '-c'],
  ...['--no-renames', '--no-relative', '--no-show-signature', '--no-color'],
];

/** One `git log`, read while it runs. It starts at once. */
export class GitLog {
  readonly #history: History = { changed: new Map(), added: new Map() };
  readonly #ended: Promise<GitResult>;
  #unfinished = '';
  #time = 0;
  /** The letters of a change whose path comes next. */
  #status = '';
  #hasEnough = (): boolean => false;

  constructor(cwd: string, commit: string, paths: string[], gitOptions: string[] = []) {
    this.#ended = runGit([...gitOptions, ...LOG, commit, '--', ...paths], {
      cwd,
      // Git would flush after each commit, and wake us as often.
      env: { GIT_FLUSH: '0' },
      consume: (text) => this.#consume(text),
    });
  }

  /** Reads on until `times` has all the paths, or to the end. They and the result are relative to `prefix`. */
  async read(prefix: string, times: keyof History, paths: string[]): Promise<GitResult & History> {
    const known = this.#history[times];
    let found = 0;
    this.#hasEnough = () => {
      while (found < paths.length && known.get(prefix + paths[found])) found++;
      return found === paths.length;
    };
    const result = await this.#ended;
    const { changed, added } = this.#history;
    return { ...result, changed: below(prefix, changed), added: below(prefix, added) };
  }

  /** The log is newest first: a time, then a status and a path for each change, all ended by NUL. */
  #consume(text: string): 'more' | 'enough' {
    const { changed, added } = this.#history;
    const fields = (this.#unfinished + text).split('\0');
    this.#unfinished = fields.pop() ?? '';
    for (const field of fields) {
      const status = this.#status;
      this.#status = '';
      if (status) {
        if (!changed.has(field)) changed.set(field, status.startsWith('D') ? 0 : this.#time);
        if (/^A+$/.test(status) && !added.has(field)) added.set(field, this.#time);
      } else if (field.includes('\x01')) this.#time = Number(field.trimStart().slice(1)) * 1000;
      else this.#status = field.trimStart();
    }
    return this.#hasEnough() ? 'enough' : 'more';
  }
}

function below(prefix: string, times: Map<string, number>): Map<string, number> {
  return prefix ? new Map(Array.from(times, ([path, time]) => [path.slice(prefix.length), time])) : times;
}
