/** The set of the words in `list`, for tables that would otherwise take a line a word. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
