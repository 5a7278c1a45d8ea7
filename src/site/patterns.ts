import { isAbsolute } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { pathInside, realPathSoFar } from '../io/paths.ts';
import { LIMITS, withCommas } from '../limits.ts';
import { ProblemError } from '../problems/problem.ts';
import { type Group, PathIndex, RuleIndex } from './pattern-index.ts';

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

/** One of the gitignore lines that stand for a pattern. */
interface Rule {
  text: string;
  /** The place of its pattern in the matcher. */
  place: number;
}

/** Most sets serve one folder, and each remembers every path that it has seen. */
const MOST_RULE_SETS = 256;

/** Matches paths in the root against patterns, of which the last that matches counts. */
export class Matcher {
  readonly #location: string;
  readonly #ignoresCase: boolean;
  readonly #patterns: Pattern[] = [];
  readonly #givenCount: number;
  readonly #index = new RuleIndex<Rule>();
  /** By the ids of the groups that are in each. */
  readonly #ruleSets = new Map<string, Ignore>();
  readonly #compiled = new Map<Rule, Ignore>();
  #recent: { groups: Group<Rule>[]; ruleSet: Ignore } | undefined;

  constructor(location: string, patterns: readonly Pattern[], ignoresCase = false) {
    this.#location = location;
    this.#ignoresCase = ignoresCase;
    this.#givenCount = patterns.length;
    this.add(patterns);
  }

  /** These win over the patterns that were added before, but not over those that the matcher was made with. */
  add(patterns: readonly Pattern[]): void {
    for (const pattern of patterns) {
      checkLength(pattern);
      const place = this.#patterns.push(pattern) - 1;
      for (const text of rulesOf(pattern, this.#location))
        this.#index.add(text, pattern.base, { text, place });
    }
  }

  /** The pattern that matches a path or a folder above it. A folder's path ends in a slash. */
  match(path: string): Pattern | undefined {
    const result = this.#test(path);
    return result?.ignored ? this.#patterns[Number(result.rule?.mark)] : undefined;
  }

  /** Whether a `!` line asks for a path. */
  exempts(path: string): boolean {
    return this.#test(path)?.unignored === true;
  }

  /** No other pattern can match the path. */
  candidatesFor(path: string): Pattern[] {
    return this.#index
      .groupsFor(path)
      .flatMap(({ items }) => items.flatMap(({ place }) => this.#patterns[place] ?? []));
  }

  #test(path: string): ReturnType<Ignore['test']> | undefined {
    if (this.#patterns.length === 0) return undefined;
    const groups = this.#index.groupsFor(path);
    if (groups.length === 0) return undefined;
    if (this.#recent?.groups !== groups) this.#recent = { groups, ruleSet: this.#ruleSetOf(groups) };
    return this.#recent.ruleSet.test(path.normalize());
  }

  #ruleSetOf(groups: Group<Rule>[]): Ignore {
    if (this.#ruleSets.size === MOST_RULE_SETS) {
      this.#ruleSets.clear();
      this.#compiled.clear();
    }
    const key = groups.map(({ id }) => id).join();
    const ruleSet = this.#ruleSets.get(key) ?? this.#combine(groups.flatMap(({ items }) => items));
    this.#ruleSets.set(key, ruleSet);
    return ruleSet;
  }

  #combine(rules: Rule[]): Ignore {
    const empty = (): Ignore => ignore({ ignorecase: this.#ignoresCase, allowRelativePaths: true });
    const rank = ({ place }: Rule): number =>
      place < this.#givenCount ? place + this.#patterns.length : place;
    const parts = rules
      .sort((a, b) => rank(a) - rank(b))
      .map((rule) => {
        const compiled =
          this.#compiled.get(rule) ?? empty().add({ pattern: rule.text, mark: String(rule.place) });
        this.#compiled.set(rule, compiled);
        return compiled;
      });
    return empty().add(parts);
  }
}

/** Returns a test of whether a pattern matches any of the paths. */
export function matchesAnyOf(location: string, paths: readonly string[]): (pattern: Pattern) => boolean {
  let index: PathIndex | undefined;
  return (pattern) => {
    const matcher = new Matcher(location, [pattern]);
    return rulesOf(pattern, location).some((rule) => {
      index ??= new PathIndex(paths);
      return index.pathsFor(rule).some((path) => matcher.match(path));
    });
  };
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
