/** What `zip-list.js` tells the browser: every listed file of the site. */
export interface Contents {
  title: string;
  /** Where the files are, if they are not beside the pages. */
  sourceUrl: string | undefined;
  /** The files that are beside the pages even so: the sitemap and the feed. */
  generated: string[];
  /** A path is empty or ends in a slash. The files' names are joined with slashes. */
  folders: [path: string, names: string, sizes: number[]][];
}
