import { posix } from 'node:path';
import { isSameName } from '../io/paths.ts';
import type { OutputNames } from './names.ts';

const EVERY_FOLDER = '*/';

/** Where the templates write. A page's name stands after a star and a slash, since every folder has one. */
export function placesOf({ page, inRoot }: Pick<OutputNames, 'page' | 'inRoot'>): string[] {
  return [EVERY_FOLDER + page, ...inRoot];
}

export interface Naming {
  /** The places of a build that renames nothing. */
  usual: readonly string[];
  /** The paths of the templates, which have the mark and may have an output's usual name. */
  templates: readonly string[];
}

/** The names that the outputs of templates may have had in earlier builds, and do not have in this one. */
export class FormerNames {
  /** Those of each folder's page. */
  readonly pages: string[];
  readonly #places: string[];

  constructor(names: OutputNames, recorded: Iterable<string>, { usual, templates }: Naming) {
    const inUse = [...placesOf(names), ...templates.map((path) => path.replaceAll('\\', '/'))];
    this.#places = [...new Set([...usual, ...recorded])].filter(
      (place) => !inUse.some((path) => isSameName(posix.basename(path), posix.basename(place))),
    );
    this.pages = this.#places.flatMap((place) =>
      place.startsWith(EVERY_FOLDER) ? place.slice(EVERY_FOLDER.length) : [],
    );
  }

  get isEmpty(): boolean {
    return this.#places.length === 0;
  }

  /** The place that a file has, if it is one of these. */
  placeOf(folderPath: string, name: string): string | undefined {
    if (this.pages.includes(name)) return EVERY_FOLDER + name;
    return folderPath === '' && this.#places.includes(name) ? name : undefined;
  }
}
