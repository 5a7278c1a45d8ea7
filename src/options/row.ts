import { nearest } from '../problems/nearest.ts';
import { UsageError } from '../problems/problem.ts';

/** One option. Its key in a table is its camel-case name; `optionName` gives the name that users type. */
export interface OptionRow {
  type: 'string' | 'boolean' | 'integer' | 'list';
  help: string;
  /** What the `--no-` flag does. A switch that can be on without being asked for needs this. */
  helpWhenOff?: string;
  /** The heading under which help and docs show the option. */
  group?: string;
  /** Stands for the value in help and docs. */
  value?: string;
  default?: string | boolean | number;
  choices?: readonly string[];
  /** Other spellings of the flag. */
  aliases?: readonly string[];
  /** Says what is wrong with a value, if anything. */
  check?: (value: string) => string | undefined;
}

export type OptionTable = Record<string, OptionRow>;
export type OptionValue = string | boolean | number | string[];

type ValueOf<Row extends OptionRow> = Row extends { choices: readonly (infer Choice)[] }
  ? Choice
  : { string: string; boolean: boolean; integer: number; list: string[] }[Row['type']];

/** What a user may give for a table's options. */
export type OptionValues<Table extends OptionTable> = {
  -readonly [Key in keyof Table]?: ValueOf<Table[Key]>;
};

/** The same once defaults are filled in. */
export type FilledValues<Table extends OptionTable> = OptionValues<Table> & {
  [Key in keyof Table as Table[Key] extends { default: unknown } ? Key : never]: ValueOf<Table[Key]>;
};

export function optionName(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function inGroup<const Table extends OptionTable>(group: string, table: Table): Table {
  return Object.fromEntries(Object.entries(table).map(([key, row]) => [key, { ...row, group }])) as Table;
}

/** A table's rows by heading, in the order of each heading's first row. */
export function groupsOf(table: OptionTable, otherwise: string): Map<string, OptionTable> {
  const groups = new Map<string, OptionTable>();
  for (const [key, row] of Object.entries(table)) {
    const heading = row.group ?? otherwise;
    groups.set(heading, { ...groups.get(heading), [key]: row });
  }
  return groups;
}

export function withDefaults<Table extends OptionTable>(
  table: Table,
  ...layers: OptionValues<Table>[]
): FilledValues<Table> {
  const entries = Object.entries(table).map(([key, row]) => [
    key,
    layers.map((layer) => layer[key]).find((value) => value !== undefined) ?? row.default,
  ]);
  return Object.fromEntries(entries) as FilledValues<Table>;
}

/**
 * Turns a flag, input, config value or library option into the row's type. A list may be given as lines.
 * `label` names the option in the UsageError for a wrong value.
 */
export function parseOption(label: string, row: OptionRow, given: unknown): OptionValue {
  const refuse = (reason: string): never => {
    throw new UsageError(`${label} ${reason}`);
  };
  const scalar = (value: unknown): string =>
    typeof value === 'object' ? refuse('takes a single value') : String(value);
  if (row.type === 'list') {
    const items = (Array.isArray(given) ? given : [given]).flatMap((item) => scalar(item).split(/\r?\n/));
    return items.map((item) => item.trim()).filter(Boolean);
  }
  const text = scalar(given);
  const word = text.trim().toLowerCase();
  if (row.type === 'boolean') {
    if (['true', 'yes', 'on'].includes(word)) return true;
    return ['false', 'no', 'off'].includes(word) ? false : refuse(`must be true or false, not "${text}"`);
  }
  if (row.type === 'integer') {
    return /^\d{1,9}$/.test(word) ? Number(word) : refuse(`must be a whole number, not "${text}"`);
  }
  if (row.choices) {
    if (row.choices.includes(word)) return word;
    const guess = nearest(word, row.choices);
    refuse(
      `must be one of ${row.choices.join(', ')}, not "${text}"${guess ? `; did you mean ${guess}?` : ''}`,
    );
  }
  const fault = row.check?.(text);
  return fault ? refuse(`${fault}, not "${text}"`) : text;
}
