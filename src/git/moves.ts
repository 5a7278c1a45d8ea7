/** The files that left their paths in one commit, each with its new path, or nothing if it was deleted. */
export type Departures = Map<string, string | undefined>;

/** What has become of the files that were once in a folder. */
interface Tally {
  departed: number;
  moved: number;
  /** How many went to each other folder. */
  votes: Map<string, number>;
}

/**
 * The last path of each file and folder that was moved, by its old path. `commits` are newest first. A folder's
 * path ends in a slash. `exists` says which paths are in use now: those are not redirected, and only those
 * are redirected to.
 */
export function followMoves(
  commits: readonly Departures[],
  exists: (path: string) => boolean,
): Map<string, string> {
  /** Where what had a path at the commit being read is now. */
  const endOf = new Map<string, string>();
  /** The last departure from a path decides for its address. */
  const verdicts = new Map<string, string | undefined>();
  const tallies = new Map<string, Tally>();
  for (const files of commits) {
    const folders = movedFolders(files, tallies).filter(([from]) => !exists(from) && !verdicts.has(from));
    // A commit may swap two names, so all ends are looked up before any is changed.
    const ends = [...files, ...folders].map(([from, to]): [string, string | undefined] => [
      from,
      to === undefined ? to : (endOf.get(to) ?? to),
    ]);
    for (const [from, end] of ends) {
      if (end !== undefined) endOf.set(from, end);
      if (!verdicts.has(from)) verdicts.set(from, end);
    }
  }
  const moves = new Map<string, string>();
  for (const [from, to] of verdicts) if (to !== undefined && !exists(from) && exists(to)) moves.set(from, to);
  return moves;
}

/** Git records no folders. One has moved if most of the files that have left it went to one other. */
function movedFolders(files: Departures, tallies: Map<string, Tally>): [string, string][] {
  const touched = new Map<string, Tally>();
  for (const [from, to] of files) {
    for (let end = from.indexOf('/') + 1; end > 0; end = from.indexOf('/', end) + 1) {
      const [folder, rest] = [from.slice(0, end), from.slice(end)];
      const tally = tallies.get(folder) ?? { departed: 0, moved: 0, votes: new Map() };
      tallies.set(folder, tally);
      // A move within the folder says nothing of where the folder went.
      if (to?.startsWith(folder) && !`/${to}`.endsWith(`/${rest}`)) continue;
      tally.departed++;
      if (to === undefined) continue;
      tally.moved++;
      touched.set(folder, tally);
      const target = `/${to}`.endsWith(`/${rest}`) ? to.slice(0, -rest.length) : sameDepth(to, rest);
      tally.votes.set(target, (tally.votes.get(target) ?? 0) + 1);
    }
  }
  return [...touched].flatMap(([folder, { departed, moved, votes }]) => {
    const winner = [...votes].find(([, count]) => count * 2 > moved && count * 2 >= departed);
    return winner ? [[folder, winner[0]]] : [];
  });
}

/** The folder in which `path` lies as deep as `rest` did in its own, for a file that was also renamed. */
function sameDepth(path: string, rest: string): string {
  const names = path.split('/').slice(0, -rest.split('/').length);
  return names.map((name) => `${name}/`).join('');
}
