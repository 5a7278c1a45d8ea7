export const ASSET_FOLDER = 'makeindex-assets';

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
