import { LIMITS, withCommas } from '../../limits.ts';
import { type Problem, ProblemError } from '../../problems/problem.ts';
import type { Source } from '../../problems/source.ts';

const MAX_WARNINGS = 200;

/** The problems of one LaTeX text. One that repeats within a line is counted. */
export class Report {
  readonly #source: Source;
  readonly #warnings = new Map<string, Problem>();

  constructor(source: Source) {
    this.#source = source;
  }

  get warnings(): Problem[] {
    return [...this.#warnings.values()];
  }

  warn(offset: number, code: string, message: string, hint: () => string): void {
    if (this.#warnings.size >= MAX_WARNINGS) return;
    const place = this.#source.placeAt(offset);
    const key = `${place.line} ${message}`;
    const earlier = this.#warnings.get(key);
    if (earlier) earlier.count = (earlier.count ?? 1) + 1;
    else this.#warnings.set(key, { severity: 'warning', code, message, hint: hint(), ...place });
  }

  unclosed(what: string, offset: number): void {
    const hint = what === '$' ? 'close the formula, or write \\$ for a dollar sign' : 'close it';
    this.warn(offset, 'latex/unbalanced', `${what} is never closed`, () => hint);
  }

  unopened(what: string, offset: number): void {
    this.warn(
      offset,
      'latex/unbalanced',
      `${what} closes nothing`,
      () => 'remove it, or add what it should close',
    );
  }

  /** Throws if `depth` is past the limit. */
  checkDepth(depth: number, offset: number): void {
    if (depth <= LIMITS.latexNesting) return;
    throw new ProblemError({
      code: 'latex/too-deep',
      message: `groups and environments are nested more than ${LIMITS.latexNesting} deep`,
      hint: 'look for a missing } or \\end',
      ...this.#source.placeAt(offset),
    });
  }

  tooManyFormulas(offset: number): ProblemError {
    return new ProblemError({
      code: 'latex/too-large',
      message: `has more than the limit of ${withCommas(LIMITS.latexFormulas)} formulas`,
      hint: 'split it',
      ...this.#source.placeAt(offset),
    });
  }

  endlessMacro(name: string, offset: number): ProblemError {
    return new ProblemError({
      code: 'latex/endless-macro',
      message: `\\${name} expands to too much text`,
      hint: 'look for a macro that uses itself',
      ...this.#source.placeAt(offset),
    });
  }
}
