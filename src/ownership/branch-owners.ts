import { folderOf, foldersAbove, foldersOf } from '../io/paths.ts';
import { encodeSegment } from '../text/url.ts';
import { type BranchEntry, isListable, isSetting } from './branch.ts';
import { BRANCH_RECORD, type BranchRecord, isRunList, type Notes, type Stranger } from './branch-record.ts';
import type { Trace } from './branch-trace.ts';
import { isAssetFolder } from './names.ts';
import type { Step } from './plan.ts';

// Whose each file of a branch is. The record answers for what has not changed since it was written, and the
// history for the rest.

type Traces = ReadonlyMap<string, Trace>;

const USUAL_OUTPUT = /^(?:(?:index|404)\.html|index\.json|SHA256SUMS|sitemap\.xml|newsfeed\.rss)$/;

const selfAndAbove = (path: string): string[] => [...foldersAbove(path), path];

/** The entries that only the history can tell about. */
export function needingHistory(entries: readonly BranchEntry[], { notes, strangers }: BranchRecord) {
  const settled = new Set(['', BRANCH_RECORD]);
  const open = new Set(['']);
  const unknown = entries.filter(({ path, id, isFolder }) => {
    const note = notes.get(path);
    const isNoted = note?.id === id && (strangers !== undefined || note.role !== 'other');
    if (!open.has(folderOf(path)) || isNoted || settled.has(path)) return false;
    if (isFolder) open.add(`${path}/`);
    return true;
  });
  const files = unknown.filter(({ isFolder }) => !isFolder);
  if (files.every(({ path }) => isSetting(path))) return [];
  const folders = foldersOf(files);
  return unknown.filter(({ path, isFolder }) => !isFolder || folders.has(path));
}

/** The files at the top that a site of ours may have put there. */
export function filesAtTop<Entry extends BranchEntry>(
  entries: readonly Entry[],
  notes: Notes,
  traces: Traces,
): Entry[] {
  return entries.filter((entry) => {
    const { path, isFolder } = entry;
    const isLoose = !isFolder && !path.includes('/') && isListable(path);
    return isLoose && !isRunList(entry, notes) && traces.get(path)?.isOurs !== false;
  });
}

/** The publish that asks. */
export interface Publisher {
  /** Its target folder: empty, or with a final slash. */
  folder: string;
  pageName: string;
  /** The folders of the branch that its site publishes unlisted, with a page of their own. */
  lookalikes: ReadonlySet<string>;
}

export class BranchOwners {
  /** The record's notes, with the runs that only the history knew of. */
  readonly notes: Notes;
  /** A site has been published to the top of the branch. */
  readonly hasTopSite: boolean;
  readonly #folder: string;
  readonly #traces: Traces;
  readonly #strangers: ReadonlyMap<string, Stranger>;
  /** Without a final slash. */
  readonly #runs: Set<string>;

  /** `topPage` is the text of the page among `filesAtTop`. Only a record without `strangers` needs it. */
  constructor(
    entries: readonly BranchEntry[],
    record: BranchRecord,
    traces: Traces,
    publisher: Publisher,
    topPage?: string,
  ) {
    this.#folder = publisher.folder;
    this.#traces = traces;
    this.notes = withRunsFromHistory(entries, record.notes, traces, publisher);
    this.#runs = new Set([...this.notes].filter(([, { role }]) => role === 'run').map(([path]) => path));
    this.#strangers = record.strangers ?? guessStrangers(this.notes, topPage);
    const isOfTopSite = ({ path }: BranchEntry): boolean => this.strangerAt(path) !== 'other';
    this.hasTopSite = record.hasTopSite || filesAtTop(entries, this.notes, traces).some(isOfTopSite);
  }

  /** The innermost run that a path lies in, with its final slash. Outside all runs, it is the top, which is empty. */
  siteOf(path: string): string {
    const run = foldersAbove(path).findLast((folder) => this.#runs.has(folder));
    return run === undefined ? '' : `${run}/`;
  }

  /** The runs strictly below a folder. */
  runsBelow(folder: string): string[] {
    return [...this.#runs].filter((run) => run.startsWith(folder));
  }

  strangerAt(path: string): Stranger | undefined {
    if (this.#traces.get(path)?.isOurs === false) return 'other';
    if (this.#strangers.size === 0) return undefined;
    return selfAndAbove(path)
      .map((each) => this.#strangers.get(each))
      .findLast(Boolean);
  }

  of(file: BranchEntry): Pick<Step, 'owner' | 'site'> {
    const { path } = file;
    if (isRunList(file, this.notes)) return { owner: 'run-list' };
    if (path === BRANCH_RECORD) return { owner: 'site' };
    const stranger = this.strangerAt(path);
    if (stranger === 'other' && !path.endsWith('.nojekyll')) return { owner: 'other' };
    if (isSetting(path)) return { owner: 'site' };
    const site = this.siteOf(path);
    // With no site at the top, such a file is from a run that an earlier release did not record.
    const isOwn = site === this.#folder || (site === '' && !this.hasTopSite && path.startsWith(this.#folder));
    return isOwn ? { owner: stranger === 'kept' ? 'kept' : 'site' } : { owner: 'other-site', site };
  }
}

/** Adds the runs that were published or changed without a record, the newest last. */
function withRunsFromHistory(
  entries: readonly BranchEntry[],
  recorded: Notes,
  traces: Traces,
  { lookalikes }: Publisher,
): Notes {
  const folders = new Map(entries.filter(({ isFolder }) => isFolder).map(({ path, id }) => [path, id]));
  const notes = new Map([...recorded].filter(([path, { role }]) => role !== 'run' || folders.has(path)));
  for (const [path, { date, isOurs, wasTarget }] of [...traces].reverse()) {
    const [id, earlier] = [folders.get(path), notes.get(path)];
    const isNewer = earlier?.role === 'run' ? isOurs : wasTarget && !lookalikes.has(path);
    if (id === undefined || !isNewer) continue;
    notes.delete(path);
    notes.set(path, { ...earlier, role: 'run', id, date });
  }
  return notes;
}

/**
 * Release 1.1 noted what a publish spared, but not whose it was. That is a stranger's, unless a run has noted the
 * files of a site at the top. What that site's page does not name may then be either's, so it counts as kept.
 */
function guessStrangers(notes: Notes, topPage: string | undefined): Map<string, Stranger> {
  const mayBeOfTopSite = topPage !== undefined && [...notes.values()].some(({ role }) => role === 'run');
  const opened = new Set([...notes.keys()].flatMap(foldersAbove));
  const isNamed = (name: string): boolean =>
    [name, encodeSegment(name)].some((each) =>
      ['"', '/', '>'].some((start) => topPage?.includes(start + each)),
    );
  const strangers = new Map<string, Stranger>();
  for (const [path, { role, isIndexed }] of notes) {
    if (role !== 'other' || opened.has(path)) continue;
    if (isIndexed || !mayBeOfTopSite) strangers.set(path, 'other');
    else if (!isNamed(path) && !isAssetFolder(`${path}/`) && !USUAL_OUTPUT.test(path))
      strangers.set(path, 'kept');
  }
  return strangers;
}

/** What the record keeps of the strangers among these files. A folder stands for all in it where it can. */
export function strangersToRecord(files: readonly [string, Stranger | undefined][]): Map<string, Stranger> {
  if (files.every(([, stranger]) => !stranger)) return new Map();
  const common = new Map<string, Stranger | undefined>();
  for (const [path, stranger] of files) {
    for (const each of selfAndAbove(path))
      common.set(each, common.has(each) && common.get(each) !== stranger ? undefined : stranger);
  }
  const isOutermost = (path: string): boolean => !common.get(folderOf(path).slice(0, -1));
  return new Map(
    [...common].flatMap(([path, stranger]) => (stranger && isOutermost(path) ? [[path, stranger]] : [])),
  );
}
