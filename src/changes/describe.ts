import { withCommas } from '../limits.ts';
import { humanSize } from '../text/size.ts';
import type { Changes } from './types.ts';

export interface Section {
  /** With the number of rows. */
  heading: string;
  /** Stands before each row in plain text. */
  sign: string;
  rows: { path: string; note?: string }[];
}

/** The kinds of change that there are, with those first by which something private gets out. */
export function sectionsOf(changes: Changes): Section[] {
  const plain = (paths: string[]) => paths.map((path) => ({ path }));
  const added = changes.added
    .toSorted((a, b) => Number(!a.wasWithheld) - Number(!b.wasWithheld))
    .map(({ path, size, wasWithheld }) => ({
      path,
      note: humanSize(size) + (wasWithheld ? `; withheld until now: ${wasWithheld}` : ''),
    }));
  const sections: [string, string, Section['rows']][] = [
    ['Files that become public', '+', added],
    ['Unlisted files that become listed', '+', plain(changes.listed)],
    ['Files that change', '*', plain(changes.changed)],
    ['Addresses that move', '>', changes.moved.map(({ from, to }) => ({ path: `${from} -> ${to}` }))],
    ['Addresses that vanish', '-', plain(changes.removed)],
    ['Files that leave the lists but stay public', '-', plain(changes.unlisted)],
    ['Sidecars and settings that change', '*', plain(changes.sidecars)],
  ];
  return sections
    .filter(([, , rows]) => rows.length > 0)
    .map(([title, sign, rows]) => ({ heading: `${title} (${withCommas(rows.length)})`, sign, rows }));
}

export function introductionOf(changes: Changes): string {
  const since = `Compared with ${changes.base.slice(0, 7)}`;
  return sectionsOf(changes).length > 0 ? `${since}:` : `${since}, no published file or address changes.`;
}

/** The site's size, and then the caveats. */
export function conclusionsOf({ bytes, limitBytes, caveats }: Changes): string[] {
  const percent = Math.floor((bytes / limitBytes) * 100);
  const share = bytes > limitBytes ? 'more than' : percent < 1 ? 'under 1% of' : `${percent}% of`;
  return [`The site takes ${humanSize(bytes)}, ${share} the 1 GB that GitHub Pages supports.`, ...caveats];
}

/** All of it, as lines for a terminal or a log. */
export function describeChanges(changes: Changes): string[] {
  const lines = sectionsOf(changes).flatMap(({ heading, sign, rows }) => [
    heading,
    ...rows.map(({ path, note }) => `  ${sign} ${path}${note ? ` (${note})` : ''}`),
  ]);
  return [introductionOf(changes), ...lines, ...conclusionsOf(changes)];
}
