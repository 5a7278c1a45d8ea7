import { join } from 'node:path';
import { folderOf, foldersAbove } from '../io/paths.ts';
import { pathInAssets } from '../ownership/names.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { explain } from '../site/inventory.ts';

/** As much of a built site as a comparison needs. Paths are relative to the root. */
export class Contents {
  /** The published files. `realPath` has no symbolic links in it. */
  readonly files = new Map<string, { isListed: boolean; realPath: string }>();
  /** The real path of each published folder. Both end in a slash. */
  readonly folders = new Map([['', '']]);
  /** The addresses of what is generated for readers and programs. That of a folder's page is the folder's. */
  readonly generated = new Set<string>();
  readonly sidecars = new Set<string>();
  readonly bytes: number;
  readonly #location: string;
  readonly #reasons = new Map<string, string>();

  constructor(location: string, result: BuildResult) {
    this.#location = location;
    this.bytes = result.files().reduce((sum, { size }) => sum + size, result.bytes);
    // A folder's verdict comes before those of its files.
    for (const verdict of result.verdicts()) {
      const { path, fate, target } = verdict;
      // What an earlier build left in the root says nothing of this one, whose outputs follow.
      if (fate === 'generated') continue;
      const parent = folderOf(path.replace(/\/$/, ''));
      const ownPath = (this.folders.get(parent) ?? parent) + path.slice(parent.length);
      if (fate === 'sidecar') this.sidecars.add(target ?? ownPath);
      if (fate === 'sidecar' || fate === 'withheld')
        this.#reasons.set(path, explain(verdict).replace(/^is /, ''));
      else if (path.endsWith('/')) this.folders.set(path, target === undefined ? ownPath : `${target}/`);
      else this.files.set(path, { isListed: fate === 'listed', realPath: target ?? ownPath });
    }
    for (const { path } of result.outputs) {
      if (pathInAssets(path) === undefined) this.generated.add(path.replace(/(?<=^|\/)index\.html?$/, ''));
    }
  }

  /** Where a path is on disk. */
  locate(path: string): string {
    return join(this.#location, path);
  }

  /** Why a path, or a folder above it, is not published. */
  whyWithheld(path: string): string | undefined {
    const candidates = [...foldersAbove(path).map((folder) => `${folder}/`), path];
    return candidates.map((candidate) => this.#reasons.get(candidate)).findLast(Boolean);
  }
}
