import { keptOwn } from '../io/faults.ts';
import { IGNORES_CASE } from '../io/paths.ts';
import type { Settings } from '../options/settings.ts';
import { UsageError } from '../problems/problem.ts';
import type { Entry, Folder } from '../site/model.ts';
import { outputUrl } from '../template/addresses.ts';
import { Fact, type KnownFact } from '../template/fact.ts';
import type { SymbolRow } from '../template/symbols/row.ts';
import type { Build, Output } from './feature.ts';

/** A file that a feature writes in each folder, except where someone's own has its name. */
export class FolderFile {
  readonly #name: string;
  readonly #folders = new Fact<ReadonlySet<Folder>>();

  /** Prints a link to it, on the pages of a folder that has it. */
  readonly url: SymbolRow = {
    about: 'page',
    kind: 'url',
    get: (scope) => {
      const { folder } = scope.page;
      if (!this.#folders.of(scope.view)?.has(folder)) return '';
      return scope.isXml ? outputUrl(scope, folder.path + this.#name) : this.#name;
    },
  };

  constructor(name: string) {
    this.#name = name;
  }

  refuseNamesakes({ outputIndex, outputSitemap, outputNewsfeed }: Settings): void {
    if ([outputIndex, outputSitemap, outputNewsfeed].includes(this.#name))
      throw new UsageError(`two outputs are both named ${this.#name}`);
  }

  /** Decides which of these folders get it. Not even `overwrite` replaces someone's own. */
  plan(build: Build, wanted: Folder[]): KnownFact {
    const taken = new Set(wanted.filter((folder) => this.#isTaken(build, folder)));
    const paths = Array.from(taken, (folder) => folder.path + this.#name);
    build.problems.push(...keptOwn(paths));
    return this.#folders.is(new Set(wanted.filter((folder) => !taken.has(folder))));
  }

  render({ view, settings }: Build, contentOf: (folder: Folder) => string): Output[] {
    // In place, a linked folder shows its target's file.
    const folders = [...(this.#folders.of(view) ?? [])].filter(
      (folder) => settings.out !== undefined || !folder.throughLink,
    );
    return folders.map((folder) => ({ path: folder.path + this.#name, content: contentOf(folder) }));
  }

  #isTaken({ view }: Build, folder: Folder): boolean {
    const hasName = ({ name }: Entry): boolean =>
      IGNORES_CASE ? name.toLowerCase() === this.#name.toLowerCase() : name === this.#name;
    return (
      view.isTaken(folder.path + this.#name) || folder.entries.some(hasName) || folder.unlisted.some(hasName)
    );
  }
}
