// Few patterns can match any one path. These indexes find them, so that not every pair need be tried.
// All keys are in upper case, so that they also serve a matcher that ignores case.

/** What every path that a rule matches must have. */
interface Needs {
  /** The folder that it lies in, at any depth: empty, or with a final slash. */
  folder: string;
  /** Names and extensions on its way. There may be none. */
  keys: string[];
}

const LITERAL = /^(?:[^\\*?[\]\ufeff]|\\[\\*?[\]])+$/;
const LITERAL_EXTENSION = /\.\w+$/;
/** The key of a rule that needs no name. Every path has it. */
const ANY_NAME = '';

function needsOf(rule: string): Needs {
  const body = rule.toUpperCase().replace(/^!/, '').trimEnd().replace(/\/$/, '');
  const names = body.replace(/^\//, '').split('/');
  const unescaped = (name: string): string => name.replace(/\\(.)/g, '$1');
  let folder = '';
  while (names.length > 1 && LITERAL.test(names[0] ?? '')) folder += `${unescaped(names.shift() ?? '')}/`;
  // A set of characters may hold a slash or a dot, and then what looks like a name is none.
  const afterSets = names.slice(
    Math.max(
      0,
      names.findLastIndex((name) => name.includes(']')),
    ),
  );
  const keys = afterSets.flatMap((name) =>
    LITERAL.test(name) ? unescaped(name).trimEnd() : (LITERAL_EXTENSION.exec(name) ?? []),
  );
  return { folder, keys };
}

function keysOf(name: string): string[] {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.trimEnd(), name.slice(dot).trimEnd()] : [name.trimEnd()];
}

/** The folders that lead to a path, from the root down, and the keys of their names. */
function wayTo(folderPath: string): { folders: string[]; keys: string[] } {
  const folders = [''];
  const keys = [ANY_NAME];
  for (const name of folderPath.normalize().toUpperCase().split('/').slice(0, -1)) {
    folders.push(`${folders.at(-1)}${name}/`);
    keys.push(...keysOf(name));
  }
  return { folders, keys: [...new Set(keys)] };
}

/** Splits off the last name of a path. A folder's path ends in a slash. */
function split(path: string): [folderPath: string, name: string] {
  const start = path.lastIndexOf('/', path.length - 2) + 1;
  return [
    path.slice(0, start),
    path
      .slice(start, path.endsWith('/') ? -1 : undefined)
      .normalize()
      .toUpperCase(),
  ];
}

/** The rules that have the same needs. Its `id` changes when a rule is added. */
export interface Group<Item> {
  id: number;
  items: Item[];
}

/** Files an item under each gitignore rule, and finds those that may match a path or a folder above it. */
export class RuleIndex<Item> {
  readonly #byFolder = new Map<string, { base: string; byKey: Map<string, Group<Item>> }[]>();
  #count = 0;
  /** Paths come folder by folder. */
  #recent: { folderPath: string; inScope: Map<string, Group<Item>>[]; groups: Group<Item>[] } | undefined;

  /** `base` is the folder where the rule was written. Another may differ from it only in its Unicode form. */
  add(rule: string, base: string, item: Item): void {
    const { folder, keys } = needsOf(rule);
    const sources = this.#byFolder.get(folder) ?? [];
    const byKey = sources.find((source) => source.base === base)?.byKey ?? new Map<string, Group<Item>>();
    if (byKey.size === 0) this.#byFolder.set(folder, [...sources, { base, byKey }]);
    const crowd = (key: string): number => byKey.get(key)?.items.length ?? 0;
    const [key = ANY_NAME] = keys.sort((a, b) => crowd(a) - crowd(b));
    const items = byKey.get(key)?.items ?? [];
    items.push(item);
    byKey.set(key, { id: this.#count++, items });
    this.#recent = undefined;
  }

  groupsFor(path: string): Group<Item>[] {
    const [folderPath, name] = split(path);
    if (this.#recent?.folderPath !== folderPath) {
      const { folders, keys } = wayTo(folderPath);
      const inScope = folders
        .flatMap((folder) => this.#byFolder.get(folder) ?? [])
        .filter(({ base }) => folderPath.startsWith(base))
        .map(({ byKey }) => byKey);
      this.#recent = { folderPath, inScope, groups: withGroups([], inScope, keys) };
    }
    return withGroups(this.#recent.groups, this.#recent.inScope, keysOf(name));
  }
}

/** Gives `known` itself if there is nothing to add. */
function withGroups<Item>(known: Group<Item>[], inScope: Map<string, Group<Item>>[], keys: string[]) {
  let groups = known;
  for (const byKey of inScope) {
    for (const key of keys) {
      const group = byKey.get(key);
      if (group && !known.includes(group)) groups = [...groups, group];
    }
  }
  return groups;
}

/** Finds the paths that a gitignore rule may match. */
export class PathIndex {
  /** No name has a slash, so folders and keys share one map. */
  readonly #paths = new Map<string, string[]>();

  constructor(paths: readonly string[]) {
    let recent = { folderPath: '', ...wayTo('') };
    for (const path of paths) {
      const [folderPath, name] = split(path);
      if (recent.folderPath !== folderPath) recent = { folderPath, ...wayTo(folderPath) };
      for (const need of [...recent.folders, ...recent.keys, ...keysOf(name)]) {
        const found = this.#paths.get(need);
        if (!found) this.#paths.set(need, [path]);
        else if (found.at(-1) !== path) found.push(path);
      }
    }
  }

  pathsFor(rule: string): readonly string[] {
    const { folder, keys } = needsOf(rule);
    return [folder, ...keys]
      .map((need) => this.#paths.get(need) ?? [])
      .reduce((fewest, paths) => (paths.length < fewest.length ? paths : fewest));
  }
}
