import type { Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { unlists } from './classify.ts';
import type { Walk } from './listing.ts';
import { type Entry, type Folder, type Markup, type Prose, type Sidecar, subfoldersOf } from './model.ts';
import { asPhrase, toProse } from './prose.ts';
import { readShortcut } from './shortcut.ts';

/** Where a subject has several descriptions, the lowest wins. */
const RANK: Record<Markup, number> = { html: 0, md: 1, txt: 2, tex: 3 };

/** Gives a folder and its entries what their sidecars say. A folder's parent must come first. */
export async function applySidecars(folder: Folder, { rules, problems }: Walk): Promise<void> {
  const unlisted = new Set<Entry>();
  const refused = new Set<Entry>();
  const own: Partial<Record<Sidecar['role'], Prose>> = {};
  const hasMarkup = folder.sidecars.some((sidecar) => sidecar.markup !== 'html');
  for (const sidecar of hasMarkup
    ? folder.sidecars.toSorted((a, b) => RANK[b.markup] - RANK[a.markup])
    : folder.sidecars) {
    const { name, role, subject, text, markup } = sidecar;
    const file = folder.path + name;
    if (role === 'link' && subject) {
      const target = text === undefined ? undefined : readShortcut(file, text, problems);
      if (target === undefined) refused.add(subject);
      else subject.add({ target });
    } else if (text === undefined || role === 'news') {
      // Left out, or read with the feed.
    } else if (subject && unlists(sidecar)) {
      unlisted.add(subject);
      if (text.trim() !== '') problems.push(textAfterBlankLine(file, text, subject));
    } else {
      const prose =
        markup === 'html'
          ? { html: text, file, folder }
          : await toProse(folder, name, text, markup, problems);
      if (subject) subject.description = asPhrase(prose);
      else own[role] = prose;
    }
  }
  describeFolder(folder, own);
  for (const { folder: child, description } of subfoldersOf(folder, false))
    if (child) child.description = description;
  if (!folder.parent && !rules.hidden) {
    for (const entry of folder.entries) if (entry.extra?.generated && !entry.description) unlisted.add(entry);
  }
  if (unlisted.size + refused.size === 0) return;
  folder.unlisted = folder.unlisted.concat(folder.entries.filter((entry) => unlisted.has(entry)));
  folder.entries = folder.entries.filter((entry) => !unlisted.has(entry) && !refused.has(entry));
}

function describeFolder(folder: Folder, own: Partial<Record<Sidecar['role'], Prose>>): void {
  const [firstLine, rest] = splitDescription(own.DESCRIPTION);
  const index = own.index ?? firstLine;
  if (index && (index.html.trim() !== '' || !folder.description)) folder.description = asPhrase(index);
  folder.content = own.content ?? rest ?? index;
  folder.title = own.title?.html.trim().replace(/\s+/g, ' ') || undefined;
  folder.prefix = own.prefix;
  folder.postfix = own.postfix;
}

function splitDescription(prose: Prose | undefined): (Prose | undefined)[] {
  if (!prose) return [];
  const text = prose.html.trimStart();
  const end = text.indexOf('\n') + 1 || text.length;
  return [text.slice(0, end), text.slice(end)].map((html) =>
    html.trim() === '' ? undefined : { ...prose, html, source: prose.html },
  );
}

function textAfterBlankLine(file: string, text: string, subject: Entry): Problem {
  return {
    severity: 'warning',
    code: 'description/blank-first-line',
    ...new Source(file, text).placeAt(text.search(/\S/)),
    message: `the blank first line takes ${subject.name} off the list, so this text is never shown`,
    hint: 'delete the blank line to list it, or this text to keep it unlisted',
  };
}
