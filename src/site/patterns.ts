import { isAbsolute } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { pathInside, realPathSoFar } from '../io/paths.ts';
import { LIMITS, withCommas } from '../limits.ts';
import { ProblemError } from '../problems/problem.ts';

/** A line in gitignore syntax, and where it was written. */
export interface Pattern {
  text: string;
  /** The folder that it is relative to: empty, or with a final slash. */
  base: string;
  file?: string;
  line?: number;
  /** What was probably meant, where `text` matches nothing. */
  meant?: string[];
}

/** Such as `*.log (.makeindexignore:3)`. */
export function describePattern({ text, file, line }: Pattern, option: string): string {
  return `${text} (${file === undefined ? `the ${option} option` : `${file}:${line}`})`;
}

/** Makes a name match only itself. */
export function escapePattern(path: string): string {
  return path.replace(/[\\*?[\]]| $/g, '\\$&');
}

/** Matches paths in the root against patterns, of which the last that matches counts. */
export class Matcher {
  readonly patterns: readonly Pattern[];
  readonly #rules: Ignore;

  constructor(location: string, patterns: readonly Pattern[], ignoresCase = false) {
    this.patterns = patterns;
    this.#rules = ignore({ ignorecase: ignoresCase, allowRelativePaths: true });
    for (const [index, pattern] of patterns.entries()) {
      checkLength(pattern);
      for (const rule of rulesOf(pattern, location)) this.#rules.add({ pattern: rule, mark: String(index) });
    }
  }

  /** The pattern that matches a path or a folder above it. A folder's path ends in a slash. */
  match(path: string): Pattern | undefined {
    if (this.patterns.length === 0) return undefined;
    const { ignored, rule } = this.#rules.test(path.normalize());
    return ignored ? this.patterns[Number(rule?.mark)] : undefined;
  }

  /** Whether a `!` line asks for a path. */
  exempts(path: string): boolean {
    return this.patterns.length > 0 && this.#rules.test(path.normalize()).unignored;
  }
}

/** The lines that stand for a pattern in a matcher of the whole root. */
export function rulesOf({ text, base, meant = [] }: Pattern, location: string): string[] {
  const sign = text.startsWith('!') ? '!' : '';
  return [text.slice(sign.length), ...meant]
    .flatMap((body) => spellings(body.normalize(), location + base))
    .map((body) => sign + rebase(body, base));
}

/** A pattern as it is typed, and as gitignore would spell the path that it names. */
function spellings(body: string, folder: string): string[] {
  // Before any other character, a backslash escapes nothing that needs it.
  const hasSeparators = /\\(?:[^\\*?[\]#! ]|$)|\w\\\*/.test(body);
  const forward = hasSeparators ? body.replace(/\\+/g, '/') : body;
  const plain = forward
    .replace(/^\.\//, '/')
    .replace(/\/(?:\.?\/)+/g, '/')
    .replace(/\/\.$/, '/');
  const inside = isAbsolute(plain) ? pathInside(folder, realPathSoFar(plain)) : undefined;
  const fromRoot = inside ? [`/${inside}${plain.endsWith('/') ? '/' : ''}`] : [];
  return [...new Set([body, plain, ...fromRoot])].filter((each) => each !== '/');
}

function rebase(body: string, base: string): string {
  if (base === '') return body;
  const isAnchored = body.trimEnd().slice(0, -1).includes('/');
  return `/${escapePattern(base.normalize())}${isAnchored ? body.replace(/^\//, '') : `**/${body}`}`;
}

/** Each becomes a regular expression, and V8 refuses a very long one. */
function checkLength({ text, file, line }: Pattern): void {
  if (text.length <= LIMITS.patternLength) return;
  throw new ProblemError({
    code: 'site/pattern-too-long',
    message: `the pattern that starts with ${text.slice(0, 20)} is longer than the limit of ${withCommas(LIMITS.patternLength)} characters`,
    hint: 'put each pattern on a line of its own',
    ...(file !== undefined && { file, line }),
  });
}
