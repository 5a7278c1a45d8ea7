import { isSameName } from '../io/paths.ts';

export const ASSET_FOLDER = 'makeindex-assets';
/** What hosts show for a missing address. */
export const NOT_FOUND_PAGE = '404.html';

const IN_ASSET_FOLDER = /^makeindex-assets(?:-\d+)?\//;

/** The rest of a path that lies in an asset folder, or is one and ends in a slash. */
export function pathInAssets(path: string): string | undefined {
  const folder = IN_ASSET_FOLDER.exec(path)?.[0];
  return folder && path.slice(folder.length);
}

/** `index.html`, `page` and 2 give `index.page-2.html`. */
export function numberedName(name: string, label: string, number: number): string {
  return name.replace(/(?:\.[^.]*)?$/, (extension) => `.${label}-${number}${extension}`);
}

/** Matches every name that `numberedName` gives with this label. */
export function numberedNames(label: string): RegExp {
  return new RegExp(`\\.${label}-\\d+(?:\\.[^.]*)?$`);
}

/** A later number is used where the earlier ones are taken. */
export function assetFolderName(number: number): string {
  return number === 1 ? ASSET_FOLDER : `${ASSET_FOLDER}-${number}`;
}

export function isAssetFolder(folderPath: string): boolean {
  return pathInAssets(folderPath) !== undefined;
}

interface Declared {
  outputNames?: RegExp;
  assetNames?: RegExp;
  hashesAssetNames?: boolean;
}

/** Where a build can write. The mark counts only there, so that a copy of an output under another name is safe. */
export class OutputNames {
  /** That of each folder's page. */
  readonly page: string;
  /** Those that templates have in the root alone. */
  readonly inRoot: readonly string[];
  readonly #further: RegExp;
  readonly #assets: RegExp[];
  readonly #hashedAssets: RegExp[];

  constructor(page: string, inRoot: readonly string[], features: readonly Declared[]) {
    this.page = page;
    this.inRoot = inRoot;
    const further = [numberedNames('page'), ...features.flatMap(({ outputNames }) => outputNames ?? [])];
    // One pattern for all is faster, and matching a name too many only costs a look at that file.
    this.#further = new RegExp(further.map(({ source }) => source).join('|'), 'is');
    this.#assets = features.flatMap(({ assetNames }) => assetNames ?? []);
    this.#hashedAssets = features.flatMap((each) => (each.hashesAssetNames && each.assetNames) || []);
  }

  has(folderPath: string, name: string): boolean {
    if (this.ofTemplate(folderPath, name) !== undefined || this.#further.test(name)) return true;
    const folder = pathInAssets(folderPath);
    return folder !== undefined && this.#assets.some((names) => names.test(folder + name));
  }

  /** Whether nobody but a build would give a file this path, so that it needs neither mark nor record. */
  provesOurs(path: string): boolean {
    const inAssets = pathInAssets(path);
    return inAssets !== undefined && this.#hashedAssets.some((names) => names.test(inAssets));
  }

  /** Whether even a site with no entries may have a file of this path. */
  isOfEverySite(path: string): boolean {
    if (isAssetFolder(path)) return true;
    return !path.includes('/') && (path.startsWith('.') || path === NOT_FOUND_PAGE || this.has('', path));
  }

  /** The output of a template that a name stands in the place of. */
  ofTemplate(folderPath: string, name: string): string | undefined {
    if (isSameName(this.page, name)) return this.page;
    return folderPath === '' ? this.inRoot.find((output) => isSameName(output, name)) : undefined;
  }
}
