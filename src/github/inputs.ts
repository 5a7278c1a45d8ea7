import { getInput } from '@actions/core';
import { context } from '@actions/github';
import { ACTION_OPTIONS } from '../options/publishing.ts';
import {
  type FilledValues,
  type OptionTable,
  type OptionValues,
  optionName,
  parseOption,
  withDefaults,
} from '../options/row.ts';
import { BUILD_OPTIONS, type SiteOptions } from '../options/table.ts';
import { UsageError } from '../problems/problem.ts';

export type Inputs = FilledValues<typeof ACTION_OPTIONS> & {
  /** Only the build options that the workflow sets, so that the config file supplies the rest. */
  site: SiteOptions;
};

export function readInputs(): Inputs {
  return { ...withDefaults(ACTION_OPTIONS, readTable(ACTION_OPTIONS)), site: readTable(BUILD_OPTIONS) };
}

/** The repository that the site is published to. */
export function siteRepository({ publish, repository }: Inputs): { owner: string; repo: string } {
  if (publish !== 'commit' || !repository) return context.repo;
  const name = repository.replace(`${context.serverUrl}/`, '');
  const [, owner, repo] = /^([\w-]+)\/(?!\.+$)([\w.-]+?)(?:\.git)?\/?$/.exec(name) ?? [];
  if (owner && repo) return { owner, repo };
  // The value is not quoted, since an address may hold a password.
  throw new UsageError('the input repository must be OWNER/NAME, a repository on this GitHub server');
}

function readTable<Table extends OptionTable>(table: Table): OptionValues<Table> {
  const entries = Object.entries(table).flatMap(([key, row]) => {
    const text = getInput(optionName(key));
    return text ? [[key, parseOption(`the input ${optionName(key)}`, row, text)]] : [];
  });
  return Object.fromEntries(entries) as OptionValues<Table>;
}
