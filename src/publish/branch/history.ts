import { type BranchEntry, OUR_TRAILER } from '../../ownership/branch.ts';
import { type BranchCommit, type Trace, Tracer } from '../../ownership/branch-trace.ts';
import type { Git } from '../git.ts';
import { retryGit } from '../retry.ts';

// These undo each setting of the user's that would change the log's format.
const LOG = ['log', '--first-parent', '--no-show-signature', '--no-color', '--no-renames', '--no-relative'];
const FORMAT = '--format=%x01%ct %(trailers:key=Generated-by,separator=%x20)';
const ACTIONS: Record<string, 'add' | 'delete'> = { A: 'add', D: 'delete' };

/** The older commits of the branch. They are fetched only when asked for, and never with files' contents. */
export class BranchHistory {
  readonly #newRepository: () => Promise<Git>;
  #repository: Promise<Git> | undefined;
  #fetched: string | undefined;

  /** It needs a repository of its own, because the one that pushes must stay shallow. */
  constructor(newRepository: () => Promise<Git>) {
    this.#newRepository = newRepository;
  }

  /** What the commits up to `tip` say of the entries, by path, the most recently changed first. */
  async trace(tip: string, entries: readonly BranchEntry[], pageName: string): Promise<Map<string, Trace>> {
    const tracer = new Tracer(entries, pageName);
    if (tracer.isDone) return tracer.traces;
    const git = await this.#fetch(tip);
    const parser = new LogParser((commit) => tracer.read(commit));
    const changes = ['-z', '-t', '--name-status', '--root', '--diff-merges=first-parent'];
    await git.stream([...LOG, ...changes, FORMAT, tip, '--'], {
      consume(text) {
        parser.add(text);
        return tracer.isDone ? 'enough' : 'more';
      },
    });
    parser.endCommit();
    return tracer.traces;
  }

  async #fetch(tip: string): Promise<Git> {
    this.#repository ??= this.#newRepository();
    const git = await this.#repository;
    if (tip !== this.#fetched) await retryGit(() => git.fetch(['--filter=blob:none', tip]));
    this.#fetched = tip;
    return git.with({}, [['log.follow', 'false']]);
  }
}

/** Reads a log of `FORMAT`: a heading, then a status and a path for each change, all ended by NUL. */
class LogParser {
  readonly #onCommit: (commit: BranchCommit) => void;
  #commit: BranchCommit | undefined;
  #unfinished = '';
  #status = '';

  constructor(onCommit: (commit: BranchCommit) => void) {
    this.#onCommit = onCommit;
  }

  add(text: string): void {
    const fields = (this.#unfinished + text).split('\0');
    this.#unfinished = fields.pop() ?? '';
    for (const field of fields) {
      if (this.#status) {
        this.#commit?.changes.push({ path: field, action: ACTIONS[this.#status] ?? 'replace' });
        this.#status = '';
      } else if (field.includes('\x01')) {
        this.endCommit();
        const seconds = Number.parseInt(field.trimStart().slice(1), 10);
        this.#commit = { date: seconds * 1000, isOurs: field.includes(OUR_TRAILER), changes: [] };
      } else {
        this.#status = field.trimStart();
      }
    }
  }

  endCommit(): void {
    if (this.#commit) this.#onCommit(this.#commit);
    this.#commit = undefined;
  }
}
