import { acceptText, readTextFile } from '../io/read.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import { Source } from '../problems/source.ts';
import { unlists } from './blank.ts';
import { because, type Verdict } from './fates.ts';
import { foreignKind } from './foreign.ts';
import {
  type Entry,
  type Folder,
  type Markup,
  type Prose,
  realPathOf,
  type Sidecar,
  subfoldersOf,
} from './model.ts';
import { findOpenMarkup, type LeftOpen } from './open-markup.ts';
import { needsMeasures, sortEntries } from './order.ts';
import { asPhrase, toProse } from './prose.ts';
import type { Walk } from './recursor.ts';
import { includeIt } from './remarks.ts';
import type { WalkRules } from './rules.ts';
import { readShortcut } from './shortcut.ts';

/** Where a subject has several descriptions, the lowest wins. */
const RANK: Record<Markup, number> = { html: 0, md: 1, txt: 2, tex: 3 };

const EFFECTS: Record<LeftOpen['harm'], string> = {
  hides: 'which can hide what follows it',
  restyles: 'which can restyle what follows it',
  none: 'and a browser takes it for a tag and does not show it',
};

type OwnTexts = Partial<Record<Sidecar['role'], Prose>>;

/** Reads now the descriptions that decide how subfolders are walked, and returns the unlisted subfolders. */
export function findUnlistedFolders(folder: Folder, { location, classic, substitutes }: WalkRules): Entry[] {
  return folder.sidecars.flatMap((sidecar) => {
    const { role, subject, self, name } = sidecar;
    if (role !== 'entry' || subject?.kind !== 'folder') return [];
    const source = (self && substitutes?.get(realPathOf(folder, self))) ?? location + folder.path + name;
    // It is read again with all the others, which reports any problem with it.
    const text = acceptText(readTextFile(source, LIMITS.sidecarBytes), name, []);
    return unlists({ ...sidecar, text }) && (classic || !foreignKind(sidecar, text ?? '')) ? subject : [];
  });
}

/** Makes ordinary files of those that turned out to be no sidecars. */
export function releaseForeign(
  folder: Folder,
  kinds: ReadonlyMap<Sidecar, string>,
  { rules, remarks }: Walk,
): void {
  const released = folder.sidecars.filter((sidecar) => kinds.has(sidecar));
  if (released.length === 0) return;
  folder.sidecars = folder.sidecars.filter((sidecar) => !kinds.has(sidecar));
  for (const sidecar of released) {
    const { self, role, name } = sidecar;
    if (!self) continue;
    const kind = kinds.get(sidecar);
    self.kind = 'file';
    self.add({ verdict: because('foreign', kind) });
    if (role !== 'link') folder.entries.push(self);
    if (role === 'DESCRIPTION' || folder.throughLink) continue;
    remarks.notice(
      'sidecar/foreign',
      folder.path + name,
      `looks like ${kind}, so it is an ordinary file and no sidecar`,
      'add it to include to say so, or exclude it',
    );
  }
  if (!needsMeasures(rules.order)) folder.entries = sortEntries(folder.entries, rules.order);
}

/** Gives a folder and its entries what their sidecars say. A folder's parent must come first. */
export async function applySidecars(folder: Folder, walk: Walk): Promise<void> {
  const { rules, problems } = walk;
  const unlisted = new Map<Entry, Verdict | undefined>();
  const refused = new Set<Entry>();
  const own: OwnTexts = {};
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
    } else if (text === undefined || role === 'news' || (role === 'entry' && !subject)) {
      // Left out, read with the feed, or about nothing that is shown.
    } else if (subject && unlists(sidecar)) {
      unlisted.set(subject, because('blank-description', name));
      if (text.trim() !== '') problems.push(textAfterBlankLine(file, text, subject));
    } else {
      const prose =
        markup === 'html'
          ? { html: text, file, folder }
          : await toProse(folder, name, text, markup, problems);
      const isWhole = markup === 'html' && (role === 'entry' || role === 'index' || role === 'content');
      if (subject) subject.description = asPhrase(isWhole ? contained(prose, walk) : prose);
      else own[role] = isWhole ? contained(prose, walk) : prose;
    }
  }
  describeFolder(folder, own, walk);
  if (!rules.classic && !folder.throughLink) remarkOn(folder, own, unlisted, walk);
  for (const { folder: child, description } of subfoldersOf(folder, false))
    if (child) child.description = description;
  if (!folder.parent && !rules.hidden) {
    for (const entry of folder.entries)
      if (entry.extra?.generated && !entry.description) unlisted.set(entry, undefined);
  }
  if (refused.size > 0) folder.withhold(refused, because('unreadable'));
  if (unlisted.size > 0) folder.unlist(unlisted);
}

function describeFolder(folder: Folder, own: OwnTexts, walk: Walk): void {
  const [firstLine, rest] = splitDescription(own.DESCRIPTION).map((part) => part && contained(part, walk));
  const index = own.index ?? firstLine;
  if (index && (index.html.trim() !== '' || !folder.description)) folder.description = asPhrase(index);
  folder.content = own.content ?? rest ?? index;
  folder.title = own.title?.html.trim().replace(/\s+/g, ' ') || undefined;
  [folder.prefix, folder.postfix] = aroundList(own, walk);
}

/** A postfix may close what the prefix opens. */
function aroundList({ prefix, postfix }: OwnTexts, walk: Walk): (Prose | undefined)[] {
  const isOpen = (prefix || postfix) && findOpenMarkup((prefix?.html ?? '') + (postfix?.html ?? '')).worst;
  return [prefix, postfix].map((prose) => {
    if (!prose || walk.rules.classic) return prose;
    return isOpen ? contained(prose, walk) : withHtml(prose, findOpenMarkup(prose.html).legible);
  });
}

function splitDescription(prose: Prose | undefined): (Prose | undefined)[] {
  if (!prose) return [];
  const text = prose.html.trimStart();
  const end = text.indexOf('\n') + 1 || text.length;
  return [text.slice(0, end), text.slice(end)].map((html) =>
    html.trim() === '' ? undefined : { ...prose, html, source: prose.html },
  );
}

/** Tells of HTML that leaves something open, and keeps it from spoiling the rest of the page. */
function contained(prose: Prose, { rules, remarks }: Walk): Prose {
  const { html, file, source = html } = prose;
  if (rules.classic || !html.includes('<')) return prose;
  const { worst, legible, contained } = findOpenMarkup(html);
  // Once it is repaired, a word in angle brackets is shown as it was meant.
  if (worst && !(worst.harm === 'none' && rules.repairsMarkup)) {
    remarks.add({
      severity: worst.harm === 'hides' ? 'warning' : 'notice',
      code: 'description/left-open',
      ...new Source(file, source).placeAt(source.indexOf(html) + worst.offset),
      message: `${worst.what} is left open, ${EFFECTS[worst.harm]}`,
      hint: 'close it, or write &lt; to show a <',
    });
  }
  return withHtml(prose, rules.repairsMarkup ? contained : legible);
}

function withHtml(prose: Prose, html: string): Prose {
  return html === prose.html ? prose : { ...prose, html, source: prose.source ?? prose.html };
}

function remarkOn(
  folder: Folder,
  own: OwnTexts,
  unlisted: Map<Entry, Verdict | undefined>,
  { remarks }: Walk,
): void {
  const { index, DESCRIPTION } = own;
  if (DESCRIPTION)
    remarks.notice(
      'sidecar/description-file',
      DESCRIPTION.file,
      "is read as its folder's description, and is not published",
      `if that is meant, index.d and content.d do the same without this notice; ${includeIt(DESCRIPTION.file)}`,
    );
  if (folder.parent && index?.html.trim() === '' && !folder.description?.html.trim() && !own.content)
    remarks.notice(
      'sidecar/misnamed',
      index.file,
      `is blank, which does not unlist ${folder.path}`,
      `to unlist the folder, put a blank ${folder.name}.d beside it; otherwise fill this file in, or delete it`,
    );
  for (const [entry, verdict] of unlisted) {
    if (entry.description)
      remarks.notice(
        'sidecar/conflict',
        folder.path + verdict?.detail,
        `is blank, so ${entry.name} is unlisted although ${entry.description.file} describes it`,
        'delete one of the two',
      );
  }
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
