import { folderOf, foldersAbove } from '../io/paths.ts';
import { IGNORE_FILE } from '../options/misnamed.ts';
import type { Problem } from '../problems/problem.ts';
import { IgnoreFiles } from './ignore-files.ts';
import { Matcher, type Pattern, rulesOf } from './patterns.ts';

export interface FilterRules {
  location: string;
  exclude?: readonly string[];
  include?: readonly string[];
  gitignoreIsFinal?: boolean;
}

const asPatterns = (texts: readonly string[] = []): Pattern[] => texts.map((text) => ({ text, base: '' }));

/** The user's patterns. Each path is relative to the root, and a folder's ends in a slash. */
export class Filter {
  readonly exclusions: IgnoreFiles;
  readonly inclusions: readonly Pattern[];
  /** Whether `include` yields to what git ignores. */
  readonly gitignoreIsFinal: boolean;
  readonly #location: string;
  readonly #included: Matcher;
  /** By depth, the folders that a pattern of `include` names on its way down. */
  readonly #waysDown: Matcher[] = [];
  readonly #gitignored = new Set<string>();
  #gitignoreFiles: IgnoreFiles | undefined;

  constructor({ location, exclude, include, gitignoreIsFinal = false }: FilterRules, problems: Problem[]) {
    this.gitignoreIsFinal = gitignoreIsFinal;
    this.#location = location;
    this.exclusions = new IgnoreFiles(location, IGNORE_FILE, asPatterns(exclude), problems);
    this.inclusions = asPatterns(include).filter(({ text }) => !text.startsWith('#'));
    this.#included = new Matcher(location, this.inclusions);
    this.#matcherFor('');
  }

  /** Whether no pattern can apply to what lies directly in a folder. */
  isIdleIn(folderPath: string): boolean {
    if (this.exclusions.hasPatternsFor(folderPath)) return false;
    return this.inclusions.length + this.#gitignored.size === 0 && !this.#gitignoreFiles;
  }

  excludedBy(path: string): Pattern | undefined {
    return this.#matcherFor(path).match(path);
  }

  /** Whether a `!` line asks for it. */
  isExempt(path: string): boolean {
    return this.#matcherFor(path).exempts(path);
  }

  includedBy(path: string): Pattern | undefined {
    return this.gitignoreIsFinal && this.isGitignored(path) ? undefined : this.#included.match(path);
  }

  /** Whether `include` asks for a file by its name or extension, and not only by a folder or a catch-all. */
  includesByName(path: string): boolean {
    const folder = folderOf(path);
    return this.#included.candidatesFor(path).some((pattern) => {
      const alone = new Matcher(this.#location, [pattern]);
      const isCatchAll = /(?:^|[/\\])[*?.]+\s*$/.test(pattern.text);
      return !isCatchAll && alone.match(path) && !(folder && alone.match(folder));
    });
  }

  /** Whether `include` names a path through this folder. A bare name opens no folder that is withheld. */
  includesBelow(folderPath: string): boolean {
    if (this.gitignoreIsFinal && this.isGitignored(folderPath)) return false;
    const depth = foldersAbove(folderPath).length;
    this.#waysDown[depth] ??= new Matcher(
      this.#location,
      asPatterns(
        this.inclusions
          .flatMap((pattern) => rulesOf(pattern, this.#location))
          .flatMap((rule) => wayDown(rule, depth) ?? []),
      ),
    );
    return this.#waysDown[depth].match(folderPath) !== undefined;
  }

  /** Leaves out the paths that git says it ignores. */
  addGitignored(paths: Iterable<string>): void {
    for (const path of paths) this.#gitignored.add(path.normalize());
  }

  /** For a root where git cannot be asked. */
  followGitignoreFiles(): void {
    this.#gitignoreFiles = new IgnoreFiles(this.#location, '.gitignore', [], []);
  }

  isGitignored(path: string): boolean {
    if (this.#gitignoreFiles?.matcherIn(parentOf(path)).match(path)) return true;
    return this.#gitignored.size > 0 && isAmong(this.#gitignored, path);
  }

  #matcherFor(path: string): Matcher {
    return this.exclusions.matcherIn(parentOf(path));
  }
}

const parentOf = (path: string): string => folderOf(path.slice(0, -1));

/** Whether a path, or a folder above it, is one of those that git has named. */
export function isAmong(named: ReadonlySet<string>, path: string): boolean {
  const usual = path.normalize();
  // Git takes a symbolic link to a folder for a file.
  const isNamed = (folder: string): boolean => named.has(`${folder}/`) || named.has(folder);
  return named.has(usual) || foldersAbove(usual).some(isNamed);
}

/** A pattern for the folders at one depth that a rule leads through. */
function wayDown(rule: string, depth: number): string | undefined {
  const names = rule.replace(/^\/|\/$/g, '').split('/');
  if (rule.startsWith('!') || names[0] === '**') return undefined;
  const anyDepth = names.indexOf('**');
  if (anyDepth >= 0 && anyDepth < depth) return `/${names.slice(0, anyDepth).join('/')}/`;
  return names.length > depth ? `/${names.slice(0, depth).join('/')}/` : undefined;
}
