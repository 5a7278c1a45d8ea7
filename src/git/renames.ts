import { explainFailure, type GitFailure } from './failure.ts';
import type { FullHistory } from './history.ts';
import { fetchMissingBlobs } from './missing-blobs.ts';
import type { Departures } from './moves.ts';
import { blobsOf, parseRawDiff, RAW_DIFF, type RawChange } from './raw-diff.ts';
import { runGit } from './run.ts';
import { isInRepository } from './work-tree.ts';

/** For each git command. A site is worth more than its redirects. */
const TIMEOUT_MS = 30_000;
/** To find a file that was edited as it moved, git must compare contents. */
const MOST_COMPARED_FILES = 5000;
/** The id of an empty file, by SHA-1 and by SHA-256. */
const EMPTY_BLOB = /^(?:e69de29bb2d1d643|473a0f4c3be8a936)/;

const DELETING_COMMITS = [
  ...[
    '-c',
    'log.follow=false',
    '-c',
    'log.showRoot=false',
    'log',
    '--format=%H',
    '--date-order',
    '--no-merges',
  ],
  ...['--diff-filter=D', '--no-renames', '--no-patch', '--no-relative', '--no-show-signature'],
];

export interface Renames {
  /** Newest first. Paths are relative to the root. */
  commits: Departures[];
  /** Why some may be missing. */
  failure?: GitFailure;
}

/** Reads which files each commit has renamed or deleted below `location`. */
export async function readRenames(
  location: string,
  fullHistory: (() => Promise<FullHistory | undefined>) | undefined,
  timeout = TIMEOUT_MS,
): Promise<Renames> {
  const nothing = { commits: [] };
  if (!isInRepository(location)) return nothing;
  const facts = await runGit(['rev-parse', '--is-shallow-repository', '--show-prefix', 'HEAD:./'], {
    cwd: location,
  });
  const [, isShallow, prefix = ''] = /^(\w+)\n(.*)\n\w+\n$/s.exec(facts.stdout) ?? [];
  // Git has no commit, or does not track the root.
  if (!facts.ok) return nothing;
  const history = isShallow === 'true' ? await fullHistory?.() : undefined;

  let failure: GitFailure | undefined;
  const git = async (args: string[], lines: string[] = []): Promise<string> => {
    const start = history ? [`--git-dir=${history.gitDir}`] : [];
    const result = await runGit([...start, ...args, '--', `:(top,literal)${prefix}`], {
      cwd: location,
      env: history?.env,
      input: lines.map((line) => `${line}\n`).join(''),
      timeout,
    });
    if (!result.ok) failure ??= explainFailure(result);
    return result.stdout;
  };
  const diff = async (commits: string[], similarity: string) =>
    parseRawDiff(await git(['diff-tree', '--stdin', ...RAW_DIFF, '--diff-filter=ADR', similarity], commits));

  const deleting = (await git([...DELETING_COMMITS, history?.commit ?? 'HEAD'])).match(/^\w+$/gm);
  if (!deleting) return { commits: [], failure };
  const changes = await diff(deleting, '-M100%');
  const unmatched = withUnmatchedFiles(changes);
  const blobs = blobsOf([...unmatched.values()].flat());
  const fetchFailure = history && (await fetchMissingBlobs(location, history, blobs, timeout));
  if (fetchFailure) failure ??= fetchFailure;
  else if (unmatched.size > 0)
    for (const [commit, found] of await diff([...unmatched.keys()], '-M')) changes.set(commit, found);
  return { commits: Array.from(changes.values(), (found) => departuresOf(found, prefix)), failure };
}

/** The newest commits that both add and delete files, each with those files. */
function withUnmatchedFiles(commits: Map<string, RawChange[]>): Map<string, RawChange[]> {
  const found = new Map<string, RawChange[]>();
  let room = MOST_COMPARED_FILES;
  for (const [commit, changes] of commits) {
    const unmatched = changes.filter(({ status }) => status !== 'R');
    if (new Set(unmatched.map(({ status }) => status)).size < 2 || unmatched.length > room) continue;
    found.set(commit, unmatched);
    room -= unmatched.length;
  }
  return found;
}

/** What left its path in a diff, relative to `prefix`. */
export function departuresOf(changes: readonly RawChange[], prefix: string): Departures {
  const departures: Departures = new Map();
  const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  for (const { status, path, newPath, oldId } of changes) {
    // Git takes any two empty files for the same one.
    const isMove = status === 'R' && (!EMPTY_BLOB.test(oldId) || nameOf(path) === nameOf(newPath));
    if (status === 'R' || status === 'D')
      departures.set(path.slice(prefix.length), isMove ? newPath.slice(prefix.length) : undefined);
  }
  return departures;
}
