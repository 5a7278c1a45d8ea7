import { createHash } from 'node:crypto';
import { existsSync, readSync, statSync } from 'node:fs';
import { type Departures, followMoves } from '../git/moves.ts';
import { folderOf } from '../io/paths.ts';
import { withFile } from '../io/read.ts';
import { compareBytes } from '../text/compare.ts';
import type { Contents } from './contents.ts';
import type { Changes } from './types.ts';

const SETTINGS_FILE =
  /(?:^|\/)\.(?:makeindexignore|gitignore)$|^\.(?:makeindex\.yml|index\.html|sitemap\.xml|newsfeed\.rss)$/;

/** Two sites, and what git says of their sources. Paths are relative to the root. */
export interface Pair {
  before: Contents;
  after: Contents;
  touched: ReadonlySet<string>;
  renames: Departures;
}

export type Differences = Omit<Changes, 'base' | 'bytes' | 'limitBytes' | 'caveats'>;

export function compareSites(pair: Pair): Differences {
  const { before, after, touched } = pair;
  const published = sorted(after.files.keys());
  const kept = published.filter((path) => before.files.has(path));
  const arrivals = new Set(published.filter((path) => !before.files.has(path)));
  const gone = sorted(before.files.keys()).filter((path) => !hasAddress(after, path));
  const moves = matchMoves(pair, gone, arrivals);
  for (const to of moves.values()) arrivals.delete(to);

  const relisted = [...kept.map((path) => [path, path] as const), ...moves]
    .filter(([from, to]) => before.files.get(from)?.isListed !== after.files.get(to)?.isListed)
    .map(([, to]) => to);
  const departures: Departures = new Map(gone.map((path) => [path, moves.get(path)]));
  const addresses = new Map([...departures, ...lostPages(pair, departures)]);
  const lost = sorted(addresses.keys()).map((from) => ({ from: from || './', to: addresses.get(from) }));
  return {
    added: Array.from(arrivals, (path) => ({
      path,
      size: sizeOf(after, path),
      wasWithheld: existsSync(before.locate(path)) ? before.whyWithheld(path) : undefined,
    })),
    listed: sorted(relisted.filter((path) => after.files.get(path)?.isListed)),
    unlisted: sorted(relisted.filter((path) => !after.files.get(path)?.isListed)),
    changed: kept.filter((path) => hasChanged(pair, path)),
    moved: lost.flatMap(({ from, to }) => (to === undefined ? [] : { from, to: to || './' })),
    removed: lost.flatMap(({ from, to }) => (to === undefined ? from : [])),
    sidecars: sorted(touched).filter(
      (path) => before.sidecars.has(path) || after.sidecars.has(path) || SETTINGS_FILE.test(path),
    ),
  };
}

const sorted = (paths: Iterable<string>): string[] => [...paths].sort(compareBytes);
const sizeOf = (site: Contents, path: string): number => statSync(site.locate(path)).size;

/** An author's page and a generated one can take each other's place. */
function hasAddress({ files, generated }: Contents, path: string): boolean {
  const folderPages = path === folderOf(path) ? [`${path}index.html`, `${path}index.htm`] : [];
  return [path, ...folderPages].some((name) => files.has(name) || generated.has(name));
}

/** The renames that git sees, and then the files that have the same bytes under a new name. */
function matchMoves(
  { before, after, renames }: Pair,
  gone: string[],
  arrivals: Set<string>,
): Map<string, string> {
  const moves = new Map<string, string>();
  const unmatched = new Set(arrivals);
  for (const from of gone) {
    const to = renames.get(from);
    if (to !== undefined && unmatched.delete(to)) moves.set(from, to);
  }
  // A file that is in both trees has not moved: a rule has changed.
  const left = gone.filter((path) => !moves.has(path) && !existsSync(after.locate(path)));
  const sizes = new Set(left.map((path) => sizeOf(before, path)).filter((size) => size > 0));
  const candidates = [...unmatched].filter(
    (path) => sizes.has(sizeOf(after, path)) && !existsSync(before.locate(path)),
  );
  const byDigest = new Map(candidates.map((path) => [digestOf(after, path), path]));
  for (const from of byDigest.size > 0 ? left : []) {
    const to = byDigest.get(digestOf(before, from));
    if (to !== undefined && unmatched.delete(to)) moves.set(from, to);
  }
  return moves;
}

/** The generated addresses that go, apart from those that only follow their file or their folder's page. */
function lostPages({ before, after }: Pair, files: Departures): Departures {
  const folders = followMoves([files], (path) => after.folders.has(path));
  const lost = new Set([...before.generated].filter((path) => !hasAddress(after, path)));
  const follows = (path: string): boolean =>
    path !== folderOf(path) &&
    (lost.has(folderOf(path)) || files.has(path.replace(/(?:\.code)?\.html$/, '')));
  return new Map([...lost].filter((path) => !follows(path)).map((path) => [path, folders.get(path)]));
}

function hasChanged({ before, after, touched }: Pair, path: string): boolean {
  const source = after.files.get(path)?.realPath ?? path;
  // On macOS git stores NFC, whatever the disk has.
  const isTouched = touched.has(source) || touched.has(source.normalize());
  if (!isTouched && source === before.files.get(path)?.realPath) return false;
  return sizeOf(before, path) !== sizeOf(after, path) || digestOf(before, path) !== digestOf(after, path);
}

const chunk = Buffer.allocUnsafe(256 * 1024);

function digestOf(site: Contents, path: string): string {
  const hash = createHash('sha256');
  withFile(site.locate(path), (descriptor) => {
    for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk))
      hash.update(chunk.subarray(0, length));
  });
  return hash.digest('base64');
}
