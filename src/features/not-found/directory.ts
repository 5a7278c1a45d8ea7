// What the build tells the 404 page's script. Both the build and the browser read this.

export interface Directory {
  /** The names in each listed folder, by its path. A folder's name and path end in a slash. */
  folders: [path: string, names: string[]][];
  /** The new path of what was moved, by the key of its old path. */
  moves: Record<string, string>;
  /** Whether each Markdown file has a page beside it. */
  pagesOfMarkdown: boolean;
  /** What is added to a link to a folder. */
  indexSuffix: string;
  /** The same for each folder that differs, by its path. */
  otherSuffixes: Record<string, string>;
  /** Where the files are, if they are not published with the pages. */
  sourceUrl?: string;
}

/** The global variable that holds the Directory. */
export const DIRECTORY_VARIABLE = 'makeIndexDirectory';

/** An old path is published only as a hash. `sha256` gives the hexadecimal digest of a text. */
export function keyOf(path: string, sha256: (text: string) => string): string {
  return sha256(`moved:${path.normalize()}`).slice(0, 20);
}
