import type { Problem } from '../../problems/problem.ts';
import type { Source } from '../../problems/source.ts';

export interface Warning extends Pick<Problem, 'code' | 'message' | 'hint'> {
  line: number;
  /** The word on that line to point at. */
  at?: string;
}

export function unclosedHeader({ first, last }: { first: number; last: number }): Warning {
  return {
    code: 'idl/unclosed-header',
    message: 'this header is never closed',
    hint: `add a line ;- after line ${last}`,
    line: first,
    at: ';+',
  };
}

/** Collects warnings, each once however many pages show its text. */
export class Warnings {
  readonly #problems = new Map<string, Problem>();
  readonly #lines = new Map<Source, string[]>();

  add(source: Source, { at = '', ...warning }: Warning): void {
    const lines = this.#lines.get(source) ?? source.text.split('\n');
    this.#lines.set(source, lines);
    const excerpt = lines[warning.line - 1] ?? '';
    this.#problems.set(`${source.file}:${warning.line}:${warning.message}`, {
      severity: 'warning',
      ...warning,
      file: source.file,
      column: Math.max(0, excerpt.indexOf(at)) + 1,
      excerpt,
    });
  }

  list(): Problem[] {
    return [...this.#problems.values()];
  }
}
