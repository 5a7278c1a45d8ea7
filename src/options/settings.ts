import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { causeOf, codeOf } from '../io/errors.ts';
import { pathInside, realPathSoFar, withFinalSlash } from '../io/paths.ts';
import { readRootFile } from '../io/root-file.ts';
import { LIMITS } from '../limits.ts';
import { nearest } from '../problems/nearest.ts';
import { type Problem, UsageError } from '../problems/problem.ts';
import { folderUrl } from '../text/url.ts';
import type { BuildOptions } from './build-options.ts';
import { CONFIG_NAME, configWithLongName, settingsAboveRoot } from './misnamed.ts';
import { type FilledValues, type OptionRow, optionName, parseOption, withDefaults } from './row.ts';
import { BUILD_OPTIONS, type SiteOptions } from './table.ts';

export { CONFIG_NAME };

const CLASSIC: SiteOptions = { sort: 'name', hidden: true, failOn: 'never', metadata: false };
const LIBRARY_OPTIONS = [
  'root',
  'write',
  'checkOnly',
  'dryRun',
  'now',
  'fallback',
  'fullHistory',
  'onFolder',
  'onProgress',
  'substitutes',
  'parentTitles',
  'isStandIn',
  'gitignoreIsFinal',
  'review',
];

/** Every option with its final value. URLs and folders end in a slash; folders are absolute, without links. */
export type Settings = FilledValues<typeof BUILD_OPTIONS> & {
  location: string;
  now: Date;
  /** For a site that has no title of its own. */
  defaultTitle: string;
  repositoryUrl: string | undefined;
  parentTitles: readonly string[];
  isStandIn: boolean;
  gitignoreIsFinal: boolean;
  fullHistory: BuildOptions['fullHistory'];
};

export function locateRoot(root = '.'): string {
  try {
    if (statSync(root).isDirectory()) return withFinalSlash(realpathSync.native(root));
  } catch (thrown) {
    throw new UsageError(`cannot open the folder ${root}: ${causeOf(codeOf(thrown))}`);
  }
  throw new UsageError(`${root} is not a folder`);
}

/** Lays the given options over the root's config and the defaults. */
export async function resolveSettings(
  location: string,
  options: BuildOptions,
  problems: Problem[],
): Promise<Settings> {
  const given = checkOptions(location, options);
  const config = await readConfig(location, problems);
  if (config.out !== undefined)
    config.out = options.out === false ? undefined : resolve(location, config.out);
  const values = withDefaults(BUILD_OPTIONS, given, config, (given.classic ?? config.classic) ? CLASSIC : {});
  const fallback = values.baseUrl ? undefined : await options.fallback?.baseUrl?.();
  const baseUrl = fallback
    ? String(parseOption('the address that CI gives', BUILD_OPTIONS.baseUrl, fallback))
    : values.baseUrl;
  const settings: Settings = {
    ...values,
    // Whoever adds a pattern for one run does not mean to publish what the config keeps out.
    exclude: [...(config.exclude ?? []), ...(given.exclude ?? [])],
    include: [...(config.include ?? []), ...(given.include ?? [])],
    location,
    now: options.now ?? new Date(),
    defaultTitle: options.fallback?.title ?? basename(location),
    repositoryUrl: options.fallback?.repositoryUrl,
    parentTitles: options.parentTitles ?? [],
    isStandIn: options.isStandIn ?? false,
    gitignoreIsFinal: options.gitignoreIsFinal ?? false,
    fullHistory: options.fullHistory,
    out: values.out && withFinalSlash(realPathSoFar(resolve(values.out))),
    baseUrl: baseUrl ? folderUrl(baseUrl) : undefined,
    sourceUrl: values.sourceUrl && folderUrl(values.sourceUrl),
  };
  checkCombination(settings, options.write !== false && !options.checkOnly);
  return settings;
}

/** The absolute paths of the files that options name, such as the templates. */
export function namedFiles(settings: Settings): string[] {
  return Object.entries<OptionRow>(BUILD_OPTIONS).flatMap(([key, row]) => {
    const path = settings[key as keyof SiteOptions];
    return row.value === 'FILE' && typeof path === 'string' ? resolve(settings.location, path) : [];
  });
}

function checkOptions(location: string, options: BuildOptions): SiteOptions {
  const rows = new Map<string, OptionRow>(Object.entries(BUILD_OPTIONS));
  const given: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || LIBRARY_OPTIONS.includes(key) || (key === 'out' && value === false)) continue;
    const row = rows.get(key);
    if (!row) {
      const guess = nearest(key, [...rows.keys(), ...LIBRARY_OPTIONS]);
      throw new UsageError(`${key} is not an option${guess ? `; did you mean ${guess}?` : ''}`);
    }
    given[key] = parseOption(optionName(key), row, value);
    // A file is looked for in the root, and then where a shell's completion would have found it.
    const isBesideCaller = row.value === 'FILE' && !existsSync(resolve(location, value)) && existsSync(value);
    if (isBesideCaller) given[key] = resolve(value);
  }
  return given;
}

async function readConfig(location: string, problems: Problem[]): Promise<SiteOptions> {
  const source = readRootFile(location, CONFIG_NAME, LIMITS.configBytes, problems);
  problems.push(...configWithLongName(location), ...settingsAboveRoot(location));
  return source ? (await import('./config.ts')).parseConfig(source, location, problems) : {};
}

function checkCombination(settings: Settings, writes: boolean): void {
  const { location, out } = settings;
  if (out && pathInside(out, location) !== undefined) {
    throw new UsageError(
      `the output folder ${out} is the root or contains it; choose another, or leave out the option to build in place`,
    );
  }
  if (out && existsSync(resolve(out)) && !statSync(resolve(out)).isDirectory())
    throw new UsageError(`the output folder ${resolve(out)} is a file`);
  if (settings.sourceUrl && !out && writes)
    throw new UsageError('source-url needs an output folder: add --out DIR');
  const outputs = [settings.outputIndex, settings.outputSitemap, settings.outputNewsfeed];
  const inputs = [settings.inputIndex, settings.inputSitemap, settings.inputNewsfeed, CONFIG_NAME];
  const twice = outputs.find((name, index) => outputs.indexOf(name) < index);
  if (twice) throw new UsageError(`two outputs are both named ${twice}`);
  const overwritten =
    !out &&
    outputs.find((name) => inputs.some((input) => pathInside(location, resolve(location, input)) === name));
  if (overwritten) throw new UsageError(`the output ${overwritten} would overwrite its own source`);
}
