import { formatProblem, printable } from '../problems/format.ts';
import type { Problem } from '../problems/problem.ts';

const MOST_PROBLEMS = 200;
const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;

export interface TerminalOptions {
  format?: 'text' | 'json';
  quiet?: boolean;
  verbose?: boolean;
}

/** All that the command prints. Results go to standard output, and the rest to standard error. */
export class Terminal {
  readonly json: boolean;
  readonly quiet: boolean;
  readonly verbose: boolean;
  readonly #live = Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';
  #nextProgress = performance.now() + PROGRESS_DELAY_MS;
  #progressShown = false;

  constructor({ format, quiet = false, verbose = false }: TerminalOptions) {
    this.json = format === 'json';
    this.quiet = quiet;
    this.verbose = verbose && !quiet;
  }

  /** A line of the result, left out with `--quiet` or `--format json`. */
  say(line: string): void {
    this.#clearProgress();
    if (!this.quiet && !this.json) process.stdout.write(`${printable(line)}\n`);
  }

  /** Lines that are the very thing asked for, so that `--quiet` keeps them. */
  print(lines: readonly string[]): void {
    this.#clearProgress();
    process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  /** A line for `--verbose`. */
  detail(line: string): void {
    if (this.verbose) this.complain(line);
  }

  /** A line that is always shown. */
  complain(line: string): void {
    this.#clearProgress();
    process.stderr.write(`${printable(line)}\n`);
  }

  /** Shows how a long run is going, on a terminal only. */
  progress(line: string): void {
    if (!this.#live || this.quiet || this.verbose || performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
    this.#progressShown = true;
    process.stderr.write(`\r\x1b[K${line}`);
  }

  /** Prints the problems; with `--format json`, the one object that holds them and `facts`. */
  report(problems: readonly Problem[], facts: Record<string, unknown> = {}): void {
    this.#clearProgress();
    if (this.json) {
      process.stdout.write(`${JSON.stringify({ ...facts, problems }, undefined, 2)}\n`);
      return;
    }
    const wanted = problems.filter((problem) => !this.quiet || problem.severity !== 'notice');
    const shown = this.verbose ? wanted : wanted.slice(0, MOST_PROBLEMS);
    const colour = this.#live && !process.env.NO_COLOR;
    for (const problem of shown) process.stderr.write(`${formatProblem(problem, colour)}\n`);
    if (shown.length < wanted.length) {
      this.complain(`… and ${wanted.length - shown.length} more; --verbose shows them all`);
    }
  }

  #clearProgress(): void {
    if (this.#progressShown) process.stderr.write('\r\x1b[K');
    this.#progressShown = false;
  }
}
