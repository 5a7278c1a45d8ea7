import type { Problem } from '../../problems/problem.ts';
import type { Source } from '../../problems/source.ts';
import type { Header } from './comments/headers.ts';
import { offsetOf, type Spot } from './places.ts';

export interface Warning extends Spot, Pick<Problem, 'code' | 'message' | 'hint'> {
  severity?: 'notice';
}

export function unclosedHeader({ first, last }: Pick<Header, 'first' | 'last'>): Warning {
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

  add(source: Source, { line, at, ...warning }: Warning): void {
    this.#problems.set(`${source.file}:${line}:${warning.message}`, {
      severity: 'warning',
      ...warning,
      ...source.placeAt(offsetOf(source, { line, at })),
    });
  }

  list(): Problem[] {
    return [...this.#problems.values()];
  }
}
