import { getInput } from '@actions/core';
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

export type Inputs = FilledValues<typeof ACTION_OPTIONS> & {
  /** Only the build options that the workflow sets, so that the config file supplies the rest. */
  site: SiteOptions;
};

export function readInputs(): Inputs {
  return { ...withDefaults(ACTION_OPTIONS, readTable(ACTION_OPTIONS)), site: readTable(BUILD_OPTIONS) };
}

function readTable<Table extends OptionTable>(table: Table): OptionValues<Table> {
  const entries = Object.entries(table).flatMap(([key, row]) => {
    const text = getInput(optionName(key));
    return text ? [[key, parseOption(`the input ${optionName(key)}`, row, text)]] : [];
  });
  return Object.fromEntries(entries) as OptionValues<Table>;
}
