import type { Place } from '../../problems/problem.ts';
import type { Prose } from '../../site/model.ts';
import type { Spot } from '../markup.ts';
import type { Scope } from '../scope.ts';

/** What a part of a template can speak of. */
export type Subject = 'site' | 'folder' | 'list' | 'page' | 'news' | 'file' | 'crumb';

/** Work that a build does only if a template or a feature asks for it. */
export type Need = 'dates' | 'added' | 'labels' | 'readme' | 'paging' | 'baseUrl' | 'everyPage' | 'robots';

interface Common {
  about: Subject;
  needs?: Need;
  /** For `@(if NAME)`. Without it, the question is whether the symbol prints anything. */
  test?: (scope: Scope) => boolean;
  /** The sidecar that the value is from. */
  origin?: (scope: Scope) => Place | undefined;
}

export type SymbolRow = Common &
  (
    | { kind: 'word' | 'text' | 'url'; get: (scope: Scope, spot: Spot) => string }
    | { kind: 'html'; get: (scope: Scope) => Prose | undefined }
    | { kind: 'date'; get: (scope: Scope) => number; dayOnly?: (scope: Scope) => boolean }
    /** Prints each value followed by its block, if it has one. */
    | { kind: 'words' | 'names'; get: (scope: Scope) => string[] }
    /** Runs its block once per thing, and lets the block speak of `opens`. */
    | {
        kind: 'loop';
        opens?: Subject;
        each: (scope: Scope, block: (scope: Scope) => void) => void;
        test: (scope: Scope) => boolean;
      }
  );

export type SymbolTable = Record<string, SymbolRow>;

/** A symbol made for `@(if)` and `@(unless)`. On its own it prints `true` or `false`. */
export function question(about: Subject, test: (scope: Scope) => boolean): SymbolRow {
  return { about, kind: 'word', test, get: (scope) => String(test(scope)) };
}
