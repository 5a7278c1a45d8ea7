import { listOrNothing } from '../io/inspect.ts';
import { withCommas } from '../limits.ts';
import { because, ORDINARY, type Verdict } from './fates.ts';
import { type Entry, type Folder, foldersBelow, type Sidecar, type Site } from './model.ts';
import { NAMES } from './names.ts';
import { type Counts, type PathVerdict, REASONS, type Reason } from './reasons.ts';

const SIDECAR_DOES: Record<Sidecar['role'], string> = {
  entry: 'describes',
  news: 'is news of',
  link: 'is listed as a link',
  index: 'describes its folder',
  content: "is its folder's text",
  title: "is its folder's title",
  prefix: "goes above its folder's list",
  postfix: "goes below its folder's list",
  DESCRIPTION: 'describes its folder',
};

const isOnDisk = ({ kind, extra }: Entry): boolean => kind !== 'link' && !extra?.generated;
/** Under `classic`, one file can be two sidecars. */
const sidecarFiles = ({ sidecars }: Folder): Sidecar[] =>
  sidecars.filter(({ name }, index) => name !== sidecars[index + 1]?.name);

/** Every path that the walk has seen. */
export function inventory(site: Site): PathVerdict[] {
  const rows: PathVerdict[] = [];
  for (const folder of foldersBelow(site.root, true)) {
    const add = (name: string, isFolder: boolean, { fate, reason, detail, target }: Verdict): void => {
      rows.push({
        path: folder.path + name + (isFolder ? '/' : ''),
        fate,
        reason,
        detail,
        target: target?.path,
      });
    };
    for (const entry of folder.entries.concat(folder.unlisted).filter(isOnDisk))
      add(entry.name, entry.kind === 'folder', entry.extra?.verdict ?? ORDINARY);
    for (const { name, role, subject } of sidecarFiles(folder)) {
      const about =
        role === 'entry' || role === 'news' ? ` ${subject?.name ?? 'nothing that is published'}` : '';
      add(
        name,
        false,
        because('sidecar', role === 'news' && !subject ? 'is news' : SIDECAR_DOES[role] + about),
      );
    }
    for (const { name, isFolder, verdict } of folder.aside) add(name, isFolder, verdict);
  }
  return rows;
}

/** Adds what lies in the withheld folders, apart from git's own. */
export function withWithheldContents(verdicts: readonly PathVerdict[], location: string): PathVerdict[] {
  const rows = [...verdicts];
  const seen = new Set(rows.map(({ path }) => path));
  for (const row of rows) {
    const isOpened = row.fate === 'withheld' && row.path.endsWith('/') && row.reason !== 'symlink';
    if (!isOpened || NAMES.git.test(row.path.split('/').at(-2) ?? '')) continue;
    for (const dirent of listOrNothing(location + row.path)) {
      const path = row.path + dirent.name + (dirent.isDirectory() ? '/' : '');
      if (!seen.has(path)) rows.push({ ...row, path });
    }
  }
  return rows;
}

export function countFates(site: Site): Counts {
  const counts: Counts = { published: 0, unlisted: 0, sidecars: 0, withheld: {} };
  const isCounted = (entry: Entry): boolean =>
    entry.kind === 'file' && isOnDisk(entry) && entry.extra?.verdict?.reason !== 'earlier-output';
  for (const folder of foldersBelow(site.root, true)) {
    const unlisted = folder.unlisted.filter(isCounted).length;
    counts.published += folder.entries.filter(isCounted).length + unlisted;
    counts.unlisted += unlisted;
    counts.sidecars += sidecarFiles(folder).length;
    for (const { verdict } of folder.aside) {
      if ('counts' in REASONS[verdict.reason])
        counts.withheld[verdict.reason] = (counts.withheld[verdict.reason] ?? 0) + 1;
    }
  }
  return counts;
}

/** Such as `Published 12 files (1 unlisted); withheld 2 sidecars, 1 excluded, 3 dotfiles.` */
export function describeCounts(
  { published, unlisted, sidecars, withheld }: Counts,
  isDryRun = false,
): string {
  const amount = (count: number, noun: string): string =>
    `${withCommas(count)} ${noun.replace('|s', count === 1 ? '' : 's')}`;
  const parts = Object.entries(REASONS).flatMap(([reason, row]) => {
    const count = withheld[reason as Reason];
    return count && 'counts' in row ? amount(count, row.counts) : [];
  });
  if (sidecars > 0) parts.push(amount(sidecars, 'sidecar|s'));
  const hidden = unlisted > 0 ? ` (${withCommas(unlisted)} unlisted)` : '';
  const [publish, withhold] = isDryRun ? ['Would publish', 'would withhold'] : ['Published', 'withheld'];
  return `${publish} ${amount(published, 'file|s')}${hidden}; ${withhold} ${parts.join(', ') || 'nothing'}.`;
}

/** A path's reason in words. */
export function explain({ reason, detail }: PathVerdict): string {
  if (detail === undefined) return REASONS[reason].says;
  return reason === 'sidecar' ? detail : `${REASONS[reason].says}: ${detail}`;
}
