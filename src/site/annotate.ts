import { because, type Verdict } from './fates.ts';
import type { Entry, Folder, Prose } from './model.ts';

export interface EntryAnnotation {
  folder: Folder;
  entry: Entry;
  /** The name of a page about it, in the same folder, to which its row then leads. */
  page?: string;
  /** Used unless a sidecar describes it. */
  description?: Prose;
  /** Takes it off the list, and says why. */
  unlistedBecause?: string;
}

/** Each is used unless a sidecar gives it. */
export interface FolderAnnotation {
  folder: Folder;
  content?: Prose;
  description?: Prose;
}

/** What a feature has read in the root's files. */
export interface Annotations {
  entries?: EntryAnnotation[];
  folders?: FolderAnnotation[];
  /** Each is a text of the site, and the same with its links leading elsewhere. */
  texts?: [Prose, Prose][];
}

/** The last step of reading a site. */
export function annotate({ entries = [], folders = [], texts = [] }: Annotations): void {
  for (const [text, changed] of texts) Object.assign(text, changed);
  const concealed = new Map<Folder, Map<Entry, Verdict>>();
  for (const { folder, entry, page, description, unlistedBecause } of entries) {
    if (page !== undefined) entry.add({ page });
    entry.description ??= description;
    if (unlistedBecause === undefined) continue;
    concealed.set(
      folder,
      (concealed.get(folder) ?? new Map()).set(entry, because('concealed', unlistedBecause)),
    );
  }
  for (const [folder, verdicts] of concealed) folder.unlist(verdicts);
  for (const { folder, content, description } of folders) {
    folder.content ??= content;
    folder.description ??= description;
  }
}
