import type { Dirent } from 'node:fs';
import { type FileKind, kindOf } from '../io/faults.ts';
import { isAssetFolder } from '../ownership/names.ts';
import type { Verdict } from './fates.ts';
import type { Entry } from './model.ts';
import { isHarmlessName, LIKE_A_SIDECAR } from './names.ts';
import type { WalkRules } from './rules.ts';

/** A name in a folder. */
export interface Item {
  name: string;
  kind: FileKind;
  /** It is a file that no rule can withhold, and that has no output's name. */
  isHarmless: boolean;
  /** It has no sidecar's name either, as is true of nearly all. */
  isPlain: boolean;
  verdict: Verdict | undefined;
  /** Set once it has a place in the site. */
  entry: Entry | undefined;
}

/** What a folder's place in the site means for the things in it. */
export interface Surroundings {
  /** Relative to the root: empty, or with a final slash. */
  path: string;
  /** The same, once symbolic links are resolved. */
  realPath: string;
  listed: boolean;
  /** It is unlisted and belongs to another site, so the generated files in it are not this build's. */
  isForeign: boolean;
  /** What withholds all in it that is not included. */
  withheld: Verdict | undefined;
}

/** One directory read. */
export class Listing {
  readonly folder: Surroundings;
  readonly rules: WalkRules;
  readonly items: Item[];
  #byName: Map<string, Item> | undefined;
  #byNormalName: Map<string, Item> | undefined;

  constructor(folder: Surroundings, dirents: readonly Dirent[], rules: WalkRules) {
    this.folder = folder;
    this.rules = rules;
    const { path, realPath, listed, withheld } = folder;
    if (!dirents.some(({ name }) => name[0] === '.')) rules.filter.exclusions.noteNoneIn(path);
    const goesByName =
      listed &&
      !withheld &&
      path === realPath &&
      rules.filter.isIdleIn(path) &&
      !rules.templates.some((template) => template.startsWith(path)) &&
      !isAssetFolder(path);
    const { names } = rules.ownership;
    this.items = dirents.map((dirent) => {
      const { name } = dirent;
      const kind = kindOf(dirent);
      const isHarmless =
        goesByName &&
        kind === 'file' &&
        isHarmlessName(name) &&
        !names.has(path, name) &&
        !rules.credentials?.has(path + name);
      const isPlain = isHarmless && !LIKE_A_SIDECAR.test(name);
      return { name, kind, isHarmless, isPlain, verdict: undefined, entry: undefined };
    });
  }

  /** Finds a name across Unicode's NFC and NFD forms. */
  find(name: string): Item | undefined {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const item of this.items) this.#byName.set(item.name, item);
    }
    const found = this.#byName.get(name);
    if (found || !/[^ -~]/.test(name)) return found;
    this.#byNormalName ??= new Map(this.items.map((item) => [item.name.normalize(), item]));
    return this.#byNormalName.get(name.normalize());
  }

  /** The absolute path of a name in it. */
  locate(name: string): string {
    return this.rules.location + this.folder.path + name;
  }
}
