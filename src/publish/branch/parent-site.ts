import { basename } from 'node:path';
import type { BuildOptions } from '../../options/build-options.ts';
import { locateRoot, resolveSettings, type Settings } from '../../options/settings.ts';
import { UsageError } from '../../problems/problem.ts';
import { resolvePath } from '../../template/addresses.ts';
import { folderAddress } from '../address.ts';
import type { CommitRequest } from '../mode.ts';
import type { BranchTarget } from '../target.ts';

/** The pages above the runs, which are a small site of their own. */
export interface ParentSite {
  /** Its root on the branch: empty, or `docs/` if only that is served. */
  top: string;
  title: string;
  baseUrl: string | undefined;
  /** The run's, which give the pages their look. */
  settings: Settings;
  /** Make the run's own pages a part of it. */
  runOptions: BuildOptions;
}

export async function planParents(
  { clone, options, pagesSource }: CommitRequest,
  { branch, folder }: BranchTarget,
  output: Pick<BuildOptions, 'out' | 'write'>,
): Promise<ParentSite> {
  // A title that is given for one run names that run. The config's is the same for all, and names the top.
  const shared = { ...options, ...output, title: undefined };
  // The run's own build reports any problem with the config.
  const settings = await resolveSettings(locateRoot(options.root), shared, []);
  const title = settings.title ?? options.fallback?.title ?? basename(clone.git.cwd);
  const served = await pagesSource?.();
  const top = topOf(folder, served?.branch === branch ? served.folder : undefined, settings.baseUrl);
  if (top === folder)
    throw new UsageError(
      `index-parents needs a target-folder below ${top}, since Pages serves nothing above it`,
    );

  const below = folder.slice(top.length);
  const names = below.split('/').slice(0, -1);
  const given = settings.baseUrl;
  const baseUrl = given && endsIn(given, below) ? new URL('../'.repeat(names.length), given).href : given;
  const runOptions: BuildOptions = {
    baseUrl: baseUrl && folderAddress(baseUrl, below),
    fallback: { title: names.at(-1) },
    parentTitles: [title, ...names.slice(0, -1)],
  };
  return { top, title, baseUrl, settings, runOptions };
}

/** Where the settings of Pages are not known, an address without `docs/` shows that only that folder is served. */
function topOf(folder: string, served: string | undefined, baseUrl: string | undefined): string {
  const [, docs, below] = /^(docs\/)(.*)/.exec(folder) ?? [];
  if (!docs) return '';
  return served ?? (baseUrl && below && endsIn(baseUrl, below) && !endsIn(baseUrl, folder) ? docs : '');
}

function endsIn(url: string, folder: string): boolean {
  return `/${resolvePath('', new URL(url).pathname.slice(1))}`.endsWith(`/${folder}`);
}
