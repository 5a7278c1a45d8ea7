/** How a site differs from the one that an earlier commit gives. Paths are relative to the root. */
export interface Changes {
  /** The commit that it was compared with. */
  base: string;
  /** Files that become public. For one that was there before, `wasWithheld` says why it was not published. */
  added: { path: string; size: number; wasWithheld?: string }[];
  /** Files that were published without being listed, and are listed now. */
  listed: string[];
  /** The other way round. */
  unlisted: string[];
  changed: string[];
  /** Addresses of files and of generated pages. A folder's ends in a slash. */
  moved: { from: string; to: string }[];
  removed: string[];
  /** The sidecars, ignore files, config and templates that were added, changed or deleted. */
  sidecars: string[];
  /** The size of the whole site, and the most that GitHub Pages supports. */
  bytes: number;
  limitBytes: number;
  /** What the comparison could not see, as sentences. */
  caveats: string[];
}
