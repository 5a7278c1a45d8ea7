import { inTheWay } from '../io/faults.ts';
import { TEMPORARY_PREFIX } from '../io/reserved.ts';
import { ProblemError } from '../problems/problem.ts';
import { because, isPublished, ORDINARY, type Verdict } from './fates.ts';
import type { Item, Listing } from './listing.ts';
import { Entry, type Folder, type Sidecar, type Site } from './model.ts';
import { ICON_TYPES, type Meaning } from './names.ts';
import { verdictOf } from './verdict.ts';

/** Puts each name of a listing where its verdict says: in the list, off it, among the sidecars, or aside. */
export function placeItems(folder: Folder, listing: Listing, site: Site): void {
  const attached: [Item, Meaning][] = [];
  for (const item of listing.items) {
    const verdict = verdictOf(item, listing);
    if (verdict === ORDINARY) {
      item.entry = new Entry(item.name, item.kind === 'file' ? 'file' : 'folder');
      folder.entries.push(item.entry);
    } else {
      place(item, verdict, folder);
      if (verdict.meaning) attached.push([item, verdict.meaning]);
    }
    if (!item.isHarmless) noteOwnership(item, verdict, folder, listing, site);
  }
  if (!folder.parent) addRootOutputs(folder, listing, site);
  for (const [item, meaning] of attached) attach(item, meaning, folder, listing);
}

function place(item: Item, verdict: Verdict, folder: Folder): void {
  const { name, kind } = item;
  const { target, fate, meaning } = verdict;
  const isFolder = kind === 'folder' || target?.isFolder === true;
  if (fate === 'withheld' || fate === 'generated') {
    folder.setAside(name, isFolder, verdict);
    return;
  }
  item.entry = new Entry(name, meaning?.role === 'link' ? 'link' : isFolder ? 'folder' : 'file');
  if (target) item.entry.add({ realPath: target.path });
  if (fate !== 'sidecar') item.entry.add({ verdict });
  if (fate === 'unlisted') folder.unlisted.push(item.entry);
  else if (fate === 'listed' || meaning?.role === 'link') folder.entries.push(item.entry);
}

/** Notes what earlier builds left, and where someone's own file has a name that an output could have. */
function noteOwnership(item: Item, verdict: Verdict, folder: Folder, listing: Listing, site: Site): void {
  const { ownership, outputs, inPlace } = listing.rules;
  const { names } = ownership;
  const { name, kind, entry } = item;
  const { reason, fate } = verdict;
  const path = folder.path + name;
  const isWritten = inPlace && !folder.throughLink;
  if (isWritten && name.startsWith(TEMPORARY_PREFIX) && kind === 'file') site.leftovers.push(path);
  if (isWritten && kind === 'folder' && ['excluded', 'gitignored', 'dotfile', 'litter'].includes(reason))
    for (const output of ownership.find(`${path}/`)) site.earlierOutputs.push(output);
  if (fate === 'generated') {
    if (reason === 'replaced') site.replaced.push(path);
    else if (!folder.throughLink) site.earlierOutputs.push(path);
    return;
  }
  const output = names.ofTemplate(folder.path, name);
  if (reason === 'own-page' || (reason === 'earlier-output' && output === names.page)) folder.ownPage = entry;
  if (reason === 'own-page') site.keptOwn.set(folder.path + names.page, path);
  if (!folder.listed || reason === 'earlier-output' || !names.has(folder.path, name)) return;

  const claim = output === undefined ? undefined : outputs.get(output);
  const isKept = kind === 'file' || (claim === 'keeps' && verdict.target?.isFolder === false);
  if (claim && !isKept) {
    if (isWritten || (kind === 'folder' && isPublished(verdict)))
      throw new ProblemError(inTheWay(path, kind));
    if (entry) folder.withhold(new Set([entry]), because('replaced'));
    if (reason === 'own-page') site.keptOwn.delete(folder.path + names.page);
  } else if (inPlace || isPublished(verdict)) {
    // What is withheld is not published, so a mirror gets our file; in the root it must not be overwritten.
    site.keptOwn.set(folder.path + (output ?? name), path);
  }
}

function attach({ name, entry }: Item, meaning: Meaning, folder: Folder, listing: Listing): void {
  const { role, markup } = meaning;
  const entryOf = (subject: string): Entry | undefined =>
    listing.find(subject)?.entry ??
    (folder.parent
      ? undefined
      : folder.entries.find(({ name, extra }) => extra?.generated && name === subject));
  const subject =
    role === 'link' ? entry : meaning.subject === undefined ? undefined : entryOf(meaning.subject);
  const add = (role: Sidecar['role'], subject: Entry | undefined): void => {
    folder.sidecars.push({ name, role, markup, subject, self: entry, text: undefined, date: 0 });
  };
  if (role === 'icon') {
    if (subject) offerIcon(subject, name);
    return;
  }
  // In the C program, index.d also describes a file named index.
  const namesake = listing.rules.classic && (role === 'index' || role === 'content') && entryOf(role);
  if (namesake) add('entry', namesake);
  add(role, subject);
}

function offerIcon(subject: Entry, icon: string): void {
  const rank = (name: string): number => ICON_TYPES.indexOf(name.slice(name.lastIndexOf('.') + 1));
  const current = subject.extra?.icon;
  if (current === undefined || rank(icon) < rank(current)) subject.add({ icon });
}

/** The sitemap and the like have their rows from the first build on. */
function addRootOutputs(root: Folder, { rules }: Listing, site: Site): void {
  for (const name of rules.ownership.names.inRoot) {
    if (rules.outputs.has(name) && !site.keptOwn.has(name))
      root.entries.push(new Entry(name, 'file').add({ generated: true }));
  }
}
