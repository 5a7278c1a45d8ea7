import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { folderOf } from '../../io/paths.ts';
import { readRootFile } from '../../io/root-file.ts';
import { LIMITS } from '../../limits.ts';
import type { BuildOptions } from '../../options/build-options.ts';
import { locateRoot, resolveSettings, type Settings } from '../../options/settings.ts';
import type { Look } from '../../ownership/branch-record.ts';
import { UsageError } from '../../problems/problem.ts';
import { resolvePath } from '../../template/addresses.ts';
import { htmlToLine } from '../../text/html.ts';
import { folderAddress } from '../address.ts';
import type { CommitRequest } from '../mode.ts';
import type { TreeEntry } from '../objects.ts';
import { readBlobs } from '../remote.ts';
import type { BranchTarget } from '../target.ts';
import type { Destination } from './destination.ts';

// The pages above the runs are a small site of their own, which takes its look from a run.

/** The options that it shares with the run. */
export const SHARED_OPTIONS = [
  'title',
  'baseUrl',
  'language',
  'sort',
  'reverse',
  'indexLinks',
  'outputIndex',
  'outputNewsfeed',
  'pageSize',
  'jsonIndex',
  'feedLimit',
] as const;
export const SHARED_FILES = ['inputIndex', 'inputNewsfeed', 'css'] as const;

/** A title that is given for one run names that run. The config's is the same for all, and names the top. */
async function sharedSettings({ clone, options }: CommitRequest): Promise<Settings & { title: string }> {
  const shared = { ...options, write: false, title: undefined };
  // The run's own build reports any problem with the config.
  const settings = await resolveSettings(locateRoot(options.root), shared, []);
  return { ...settings, title: settings.title ?? options.fallback?.title ?? basename(clone.git.cwd) };
}

function lookFrom(settings: Settings, top: string): Look {
  const { location } = settings;
  const bytesOf = (path: string | undefined): string | undefined =>
    path && readRootFile(location, path, LIMITS.sidecarBytes, [])
      ? readFileSync(resolve(location, path), 'base64')
      : undefined;
  return {
    top,
    options: Object.fromEntries(SHARED_OPTIONS.map((key) => [key, settings[key]])),
    files: Object.fromEntries(SHARED_FILES.map((key) => [key, bytesOf(settings[key])])),
  };
}

/** The look under index-parents, and the options that make the run's own pages a part of that site. */
export async function planParents(
  request: CommitRequest,
  { branch, folder }: BranchTarget,
): Promise<{ look: Look; runOptions: BuildOptions }> {
  const settings = await sharedSettings(request);
  const served = await request.pagesSource?.();
  const top = topOf(folder, served?.branch === branch ? served.folder : undefined, settings.baseUrl);
  if (top === folder)
    throw new UsageError(
      `index-parents needs a target-folder below ${top}, since Pages serves nothing above it`,
    );

  const below = folder.slice(top.length);
  const names = below.split('/').slice(0, -1);
  const baseUrl = addressOfTop(settings.baseUrl, below);
  const runOptions: BuildOptions = {
    baseUrl: baseUrl && folderAddress(baseUrl, below),
    fallback: { title: names.at(-1) },
    parentTitles: [settings.title, ...names.slice(0, -1)],
  };
  return { look: lookFrom({ ...settings, baseUrl }, top), runOptions };
}

/** Release 1.1 recorded no look. Its feed still has the title and the address, and this publish supplies the rest. */
export async function recoverLook(
  { git, target, request }: Destination,
  lists: TreeEntry[],
  top: string,
): Promise<Look> {
  const settings = await sharedSettings(request);
  const feeds = lists.filter(({ path }) => folderOf(path) === top && /\.(?:rss|xml)$/.test(path));
  const [feed = ''] = await readBlobs(git, feeds.slice(0, 1));
  const textOf = (tag: string) =>
    htmlToLine(new RegExp(`<${tag}>([^<]*)<`).exec(feed)?.[1] ?? '') || undefined;
  const link = textOf('link');
  const given = addressOfTop(settings.baseUrl, target.folder.slice(top.length));
  const baseUrl = link && /^https?:[^?#]*\/$/.test(link) ? link : given;
  return lookFrom({ ...settings, title: textOf('title') ?? settings.title, baseUrl }, top);
}

/** `base-url` may be the address of the top, or of the run that lies `below` it. */
function addressOfTop(given: string | undefined, below: string): string | undefined {
  const isOfRun = given && below && endsIn(given, below);
  return isOfRun ? new URL('../'.repeat(below.split('/').length - 1), given).href : given;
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
