import { foreignKind, readStart } from './foreign.ts';
import type { Item, Listing } from './listing.ts';
import type { Sidecar } from './model.ts';
import { meaningOf } from './names.ts';

/** Whether a description's text takes its subject off the list. */
export function unlists({ text, markup }: Pick<Sidecar, 'text' | 'markup'>): boolean {
  return text !== undefined && (markup === 'html' ? /^[^\S\n]*(?:\n|$)/.test(text) : text.trim() === '');
}

/** What a file would unlist as a sidecar, unless git ignores that. Only a description with a subject is opened. */
export function unlistedBy(name: string, listing: Listing): Item | undefined {
  const { folder, rules } = listing;
  const meaning = folder.listed ? meaningOf(name, rules.classic) : undefined;
  if (meaning?.role !== 'entry' || listing.find(name)?.kind !== 'file') return undefined;
  const subject = listing.find(meaning.subject ?? '');
  const slash = subject?.kind === 'folder' ? '/' : '';
  if (!subject || rules.filter.isGitignored(folder.realPath + subject.name + slash)) return undefined;
  const text = readStart(listing.locate(name));
  return unlists({ ...meaning, text }) && !foreignKind(meaning, text ?? '') ? subject : undefined;
}
