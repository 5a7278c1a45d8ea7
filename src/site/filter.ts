import { isOffLimits } from '../io/reserved.ts';

const DEFAULT_EXCLUDED = 'node_modules';

export interface FilterRules {
  hidden: boolean;
  /** In gitignore syntax. */
  patterns: string[];
  /** Paths that count as dotfiles whatever their names: the templates. */
  privatePaths: string[];
  /** The output folder, relative to the root, if it lies inside. */
  out: string | undefined;
}

/** Which paths of a root may be published. Each is relative to the root, without a final slash. */
export class Filter {
  readonly #rules: FilterRules;
  readonly #matches: ((path: string) => boolean) | undefined;

  private constructor(rules: FilterRules, matches?: (path: string) => boolean) {
    this.#rules = rules;
    this.#matches = matches;
  }

  static async create(rules: FilterRules): Promise<Filter> {
    if (rules.patterns.length === 0) return new Filter(rules);
    const { default: ignore } = await import('ignore');
    const matcher = ignore({ ignorecase: false, allowRelativePaths: true });
    matcher.add([`/${DEFAULT_EXCLUDED}`, ...rules.patterns.map((pattern) => pattern.normalize())]);
    return new Filter(rules, (path) => matcher.ignores(path.normalize()));
  }

  /** Whether every file below the root's own folder is listed unless its name starts with a dot. */
  get goesByDotsAlone(): boolean {
    return !this.#matches && this.#rules.privatePaths.length === 0;
  }

  /** It is treated as if it were not there. */
  excludes(folderPath: string, name: string, isFolder: boolean): boolean {
    if (name.startsWith('.') && isOffLimits(name)) return true;
    if (isFolder && folderPath + name === this.#rules.out) return true;
    if (this.#matches) return this.#matches(folderPath + name + (isFolder ? '/' : ''));
    return folderPath === '' && name === DEFAULT_EXCLUDED;
  }

  /** What becomes of an entry that is not excluded. */
  visibility(folderPath: string, name: string): 'listed' | 'unlisted' | 'private' {
    const { hidden, privatePaths } = this.#rules;
    if (hidden) return 'listed';
    if (name.startsWith('.')) return name === '.well-known' || name === '.nojekyll' ? 'unlisted' : 'private';
    return privatePaths.length > 0 && privatePaths.includes(folderPath + name) ? 'private' : 'listed';
  }

  /** Whether a path and every folder above it may be published. */
  allows(path: string, isFolder: boolean): boolean {
    const names = path === '' ? [] : path.split('/');
    return names.every((name, depth) => {
      const above = depth === 0 ? '' : `${names.slice(0, depth).join('/')}/`;
      const excluded = this.excludes(above, name, isFolder || depth < names.length - 1);
      return !excluded && this.visibility(above, name) !== 'private';
    });
  }

  /** Whether a folder, given with its final slash, holds the output folder. */
  leadsToOut(folderPath: string): boolean {
    return this.#rules.out?.startsWith(folderPath) ?? false;
  }
}
