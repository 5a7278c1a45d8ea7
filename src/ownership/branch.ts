import { foldersAbove } from '../io/paths.ts';

// Which branches we may publish to, and which of their files stay.

/** The last line of each commit that we make. */
export const OUR_TRAILER = 'Generated-by: make-index';

/** A file, link, submodule or folder of a branch. */
export interface BranchEntry {
  /** Relative to the top of the branch, without a final slash. */
  path: string;
  /** Git's id of its content. */
  id: string;
  isFolder: boolean;
}

/** What shows whose a branch is. */
export interface Lineage {
  /** It has commits in common with the source, or with its repository's default branch. */
  sharesHistory: boolean;
  /** One of the commits that it does not share is ours. */
  hasOurCommit: boolean;
  /** The names at its top. */
  names: readonly string[];
}

/** What a publish is about to do to a branch. */
export interface Replacement {
  isDefault: boolean;
  losesHistory: boolean;
  /** There is no target folder. */
  isWhole: boolean;
}

/** Whether publishing to a branch would replace someone's work. */
export function holdsSomeonesWork(
  { sharesHistory, hasOurCommit, names }: Lineage,
  { isDefault, losesHistory, isWhole }: Replacement,
): boolean {
  // A branch of sources may have our commits too, made in place. A site has .nojekyll, and never .github.
  const isOurSite = hasOurCommit && names.includes('.nojekyll') && !(isWhole && names.includes('.github'));
  return !isOurSite && (sharesHistory || isDefault || losesHistory);
}

/**
 * Returns the test for the files that `keep` protects. A pattern that does not work as it was typed would cost
 * files, so it counts from the target `folder` and from each folder above, and in its likely other readings.
 */
export async function keepMatcher(
  patterns: readonly string[],
  folder: string,
): Promise<(path: string) => boolean> {
  if (patterns.length === 0) return () => false;
  const { default: ignore } = await import('ignore');
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns.flatMap(readingsOf));
  const bases = ['', ...foldersAbove(folder).map((above) => `${above}/`)];
  return (path) =>
    bases.some((base) => path.startsWith(base) && matcher.ignores(path.slice(base.length).normalize()));
}

/** A pattern as it stands, and as a list with commas, quotes, dashes, backslashes or `./`. */
function readingsOf(pattern: string): string[] {
  const items = pattern.split(',').map((item) =>
    item
      .replace(/^[\s["']*(- +)?["']?|["'][\s\]]*$|\s+$/g, '')
      .replace(/\\(?![*?[\]!# ])/g, '/')
      .replace(/^(!?)\.\//, '$1/'),
  );
  return [pattern, ...items].map((reading) => reading.normalize());
}

/** Whether a file is a page that a server would show for its folder. */
export function isFolderPage(name: string, indexName: string): boolean {
  return name === indexName || /^index\.html?$/.test(name);
}

/** Whether a path is for readers, and not a setting of the server's or ours. */
export function isListable(path: string): boolean {
  return !/(^|\/)\.|^(docs\/)?CNAME$/.test(path);
}

/** Whether a path is that of a setting of Pages, which a publish writes outside its target folder. */
export function isSetting(path: string): boolean {
  return /^(docs\/)?(\.nojekyll|CNAME)$/.test(path);
}
