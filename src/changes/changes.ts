import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { departuresOf } from '../git/renames.ts';
import { foldersAbove } from '../io/paths.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { locateRoot } from '../options/settings.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { messageOf, type Problem } from '../problems/problem.ts';
import type { Clone } from '../publish/clone.ts';
import { counted } from '../text/counted.ts';
import { type BaseCommit, findBaseCommit } from './base-commit.ts';
import { buildBase } from './base-site.ts';
import { type Layout, layOutBase, pathspecsOf } from './base-tree.ts';
import { compareSites } from './compare.ts';
import { Contents } from './contents.ts';
import type { Changes } from './types.ts';
import { readWorkTree, type WorkTree } from './work-tree.ts';

const PAGES_LIMIT = 2 ** 30;

export interface Comparison {
  /** A name of the commit to compare with. */
  since: string;
  clone: Clone;
  /** What the site was built with, and what that gave. */
  options: BuildOptions;
  result: BuildResult;
  /** Set if no untracked file is part of the change, as in a pull request. */
  isCommitted?: boolean;
  /** A folder for temporary files. */
  scratch: string;
}

/** The notice for a comparison that cannot be made. It never stops a check. */
export function noBase(since: string, cause: unknown): Problem {
  return {
    severity: 'notice',
    code: 'changes/no-base',
    message: `the site was not compared with ${since}: ${messageOf(cause)}`,
  };
}

/** Builds the site as it was at an earlier commit, and compares the two. Throws if that cannot be done. */
export async function findChanges(comparison: Comparison): Promise<Changes> {
  const { since, clone, options, result, isCommitted = false } = comparison;
  if (!result.ok && !result.stoppedBy) throw new Error('it cannot be built');
  const location = locateRoot(options.root);
  const { prefix } = clone;
  const pathspecs = pathspecsOf(clone);
  const base = await findBaseCommit(clone, since, pathspecs, options.fullHistory);
  const tree = await readWorkTree(base, pathspecs, isCommitted);
  const inRoot = (paths: Iterable<string>): string[] =>
    [...paths].filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  if (inRoot([...tree.tracked, ...tree.touched]).length === 0)
    throw new Error('git tracks no file in the root, so it has no earlier state');

  const after = new Contents(location, result);
  const folder = await mkdtemp(join(comparison.scratch, 'base-'));
  try {
    await layOutBase(clone, base, layoutOf(tree, after, prefix), folder);
    const fallback = { ...options.fallback, baseUrl: baseUrlOnce(options, result) };
    const before = await buildBase(join(folder, prefix), { ...options, fallback }, location);
    const differences = compareSites({
      before,
      after,
      touched: new Set(inRoot([...tree.touched, ...tree.uncommitted])),
      renames: departuresOf(tree.differences, prefix),
    });
    const caveats = await caveatsOf(comparison, base, tree, after);
    return { base: base.commit, ...differences, bytes: after.bytes, limitBytes: PAGES_LIMIT, caveats };
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Finding the address again could cost a request, and repeat its problems. */
const baseUrlOnce = ({ fallback }: BuildOptions, { baseUrl }: BuildResult) =>
  fallback?.baseUrl && (() => baseUrl);

/** What git does not hold is taken to have been there before, so that a changed rule shows on it too. */
function layoutOf(tree: WorkTree, after: Contents, prefix: string): Layout {
  const { differences, touched, tracked, outsideGit, uncommitted } = tree;
  const inSite = (path: string): string => path.slice(prefix.length);
  const mayChangeRules = [...touched, ...uncommitted].some((path) => !after.files.has(inSite(path)));
  // A large folder that neither site can have is not worth laying out.
  const matters = (path: string): boolean =>
    !path.endsWith('/') ||
    after.folders.has(inSite(path)) ||
    (mayChangeRules && !/(?:^|\/)(?:node_modules|\.[^/]*)\/$/.test(path));
  const submodules = differences.filter(({ isSubmodule, status }) => isSubmodule && status === 'M');
  return {
    shared: [...tracked, ...outsideGit.filter(matters)]
      .filter((path) => !touched.has(path))
      .concat(submodules.map(({ path }) => path)),
    differing: differences
      .filter((change) => change.status !== 'A' && !submodules.includes(change))
      .map(({ path }) => path),
  };
}

async function caveatsOf(
  { since, clone, isCommitted }: Comparison,
  base: BaseCommit,
  { differences, outsideGit }: WorkTree,
  after: Contents,
): Promise<string[]> {
  const outside = new Set(outsideGit.map((path) => path.slice(clone.prefix.length)));
  const isOutside = (path: string): boolean =>
    outside.has(path) || foldersAbove(path).some((folder) => outside.has(`${folder}/`));
  const untracked = outside.size > 0 ? [...after.files.keys()].filter(isOutside).length : 0;
  const workflows =
    isCommitted &&
    (await base.git.query(['diff-tree', '-r', base.commit, clone.head, '--', '.github/workflows']));
  const hadRoot = await base.git.query([
    'rev-parse',
    '--quiet',
    '--verify',
    `${base.commit}:${clone.prefix}`,
  ]);
  return [
    !hadRoot && `The base has no folder ${clone.prefix}, so every file shows as new.`,
    !base.isAncestor && `No history in common with ${since} is known, so its own changes show as undone.`,
    untracked > 0 &&
      `Git does not track ${counted(untracked, 'published file')}, so changes in those are not shown.`,
    ...differences.map(
      ({ isSubmodule, status, path }) =>
        isSubmodule && status !== 'A' && `The submodule ${path} changes, and its files were not compared.`,
    ),
    workflows && "A workflow changes too. Both sites were built with this run's inputs.",
  ].filter((caveat): caveat is string => Boolean(caveat));
}
