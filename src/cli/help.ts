import { groupsOf, type OptionRow, type OptionTable, optionName } from '../options/row.ts';

const WIDTH = 100;
const INDENT = 30;

/** A paragraph for each group of flags. Those in no group go under `heading`. */
export function describeFlags(table: OptionTable, heading: string): string {
  return [...groupsOf(table, heading)]
    .flatMap(([group, rows]) => [
      `\n${group}:`,
      ...Object.entries(rows).flatMap(([key, row]) => describeFlag(optionName(key), row)),
    ])
    .join('\n');
}

function describeFlag(name: string, row: OptionRow): string[] {
  const off = row.helpWhenOff ? [twoColumns(`--no-${name}`, row.helpWhenOff)] : [];
  if (row.default === true) return off;
  const value = row.choices?.join('|') ?? row.value;
  const usage = [`--${name}`, ...(row.aliases ?? [])].join(', ') + (value ? ` ${value}` : '');
  const hasDefault = row.type !== 'boolean' && row.default !== undefined;
  return [twoColumns(usage, row.help + (hasDefault ? ` Default: ${row.default}.` : '')), ...off];
}

export function twoColumns(left: string, right: string): string {
  const margin = ' '.repeat(INDENT);
  const lines = right.match(new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  const start = `  ${left}`;
  return (
    (start.length < INDENT - 1 ? start.padEnd(INDENT) : `${start}\n${margin}`) + lines.join(`\n${margin}`)
  );
}
