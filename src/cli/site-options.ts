import { tuneEngine } from '../engine.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { timeFromEnvironment } from '../options/environment.ts';
import type { OptionTable, OptionValues } from '../options/row.ts';
import { BUILD_OPTIONS } from '../options/table.ts';
import { UsageError } from '../problems/problem.ts';
import type { Terminal } from './terminal.ts';

export const DIRECTORY_OPTION = {
  directory: {
    type: 'string',
    value: 'DIR',
    aliases: ['-d'],
    help: 'The folder to publish, called the root. This is another way to give DIR.',
  },
} as const satisfies OptionTable;

/** The flags of every command that reads a site. */
export const SITE_FLAGS = { ...DIRECTORY_OPTION, ...BUILD_OPTIONS };

export function rootOf(directory: string | undefined, operands: string[]): string {
  const roots = directory === undefined ? operands : [directory, ...operands];
  if (roots.length > 1)
    throw new UsageError(`give one folder, not ${roots.join(' and ')}; ${adviceOnExtra(roots)}`);
  return roots[0] ?? '.';
}

function adviceOnExtra(operands: string[]): string {
  return operands.some((word) => /^(?:true|false|yes|no|on|off)$/i.test(word))
    ? 'an on/off flag takes no value, as in --reverse or --no-reverse'
    : 'write --out before an output folder, and put quotes around a value that has spaces';
}

/** The command line and the environment as options for `build`. */
export function siteOptions(
  values: OptionValues<typeof SITE_FLAGS>,
  operands: string[],
  terminal: Terminal,
): BuildOptions {
  const { env } = process;
  const given = Object.entries(values).filter(([key]) => key in BUILD_OPTIONS);
  let folders = 0;
  return {
    ...Object.fromEntries(given),
    root: rootOf(values.directory, operands),
    now: timeFromEnvironment(env),
    fallback: {
      title: env.CI_PROJECT_TITLE || env.CI_PROJECT_NAME || undefined,
      repositoryUrl: env.CI_PROJECT_URL || undefined,
      baseUrl: () => env.CI_PAGES_URL,
    },
    onProgress: (line) => terminal.progress(`${line}…`),
    onFolder(path) {
      terminal.detail(path || './');
      terminal.progress(`Reading folder ${++folders}…`);
      tuneEngine();
    },
  };
}
