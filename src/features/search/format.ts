/** A name, with a final slash for a folder. `href` is given where the link is not the encoded name. */
export type IndexEntry = string | [name: string, text: string, href?: string];

/** What `search.js` sets `makeIndexSearch` to. */
export interface SearchIndex {
  folders: [path: string, entries: IndexEntry[]][];
  /** Parts of pages, such as headings. Their links start at the root. */
  more: [name: string, text: string, href: string][];
}
