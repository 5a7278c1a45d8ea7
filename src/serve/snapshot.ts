import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BuildOptions } from '../options/build-options.ts';
import { locateRoot, namedFiles, resolveSettings } from '../options/settings.ts';
import { build } from '../pipeline/build.ts';
import { prepare } from '../pipeline/prepare.ts';
import { walkRules } from '../pipeline/rules.ts';
import type { BuildResult } from '../pipeline/types.ts';
import { type Problem, ProblemError } from '../problems/problem.ts';
import { isPublished } from '../site/fates.ts';

/** A site as it would be published, held in memory. */
export interface Snapshot {
  location: string;
  /** Whether a change to a path cannot change the site. A folder's path ends in a slash. */
  ignores(path: string): boolean;
  /** The paths in the root that the published files' bytes were found at. */
  sources: Set<string>;
  /** The base URL's path, encoded, with its final slash. */
  basePath: string;
  indexName: string;
  /** By path: an output's bytes, or where to read a published file. */
  contents: Map<string, Uint8Array | string>;
  pages: number;
}

export interface Attempt {
  problems: Problem[];
  /** Whether a build would write this site. */
  ok: boolean;
  /** Missing if a broken template or config kept the site from being rendered. */
  snapshot?: Snapshot;
  /** The absolute paths of the templates and of the other files that options name. */
  inputs: string[];
}

/** Builds without writing. Wrong options are thrown, as by `build`. */
export async function takeSnapshot(options: BuildOptions): Promise<Attempt> {
  const location = locateRoot(options.root);
  let inputs: string[] = [];
  try {
    // The build reports the problems of these steps itself.
    const settings = await resolveSettings(location, { ...options, write: false }, []);
    inputs = namedFiles(settings);
    const { filter, out: outInRoot } = walkRules(await prepare(settings, []));
    // Only with an output folder does a build see the site as it is published.
    const out = settings.out ?? join(tmpdir(), `make-index-never-created-${randomUUID()}`);
    const result = await build({ ...options, out, write: false });
    const { ok, problems, pages, baseUrl } = result;
    if (!ok && !result.stoppedBy) return { ok, problems, inputs };
    const basePath = baseUrl ? new URL(baseUrl).pathname : '/';
    const indexName = settings.outputIndex;
    const verdicts = result.verdicts();
    const sources = new Set(verdicts.filter(isPublished).map(({ path, target }) => target ?? path));
    const unread = new Set(
      verdicts.filter(({ reason }) => reason === 'packages' || reason === 'git').map(({ path }) => path),
    );
    const ignores = (path: string) =>
      path === outInRoot || unread.has(path) || filter.excludedBy(path) !== undefined;
    const snapshot = { location, ignores, sources, basePath, indexName, contents: contentsOf(result), pages };
    return { ok, problems, inputs, snapshot };
  } catch (thrown) {
    if (!(thrown instanceof ProblemError)) throw thrown;
    return { ok: false, problems: [thrown.problem], inputs };
  }
}

function contentsOf({ files, outputs }: BuildResult): Snapshot['contents'] {
  const contents: Snapshot['contents'] = new Map();
  for (const { path, source } of files()) contents.set(path, source);
  for (const { path, content } of outputs) contents.set(path, content);
  return contents;
}
