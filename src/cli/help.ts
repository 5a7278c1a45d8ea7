import { type OptionRow, type OptionTable, optionName } from '../options/row.ts';

const WIDTH = 100;
const INDENT = 30;

export function describeFlags(table: OptionTable): string {
  return Object.entries(table)
    .map(([key, row]) =>
      twoColumns(
        spellings(key, row),
        row.help + (typeof row.default === 'string' ? ` Default: ${row.default}.` : ''),
      ),
    )
    .join('\n');
}

function spellings(key: string, row: OptionRow): string {
  const name = `--${row.default === true ? 'no-' : ''}${optionName(key)}`;
  const value = row.choices?.join('|') ?? row.value;
  return [name, ...(row.aliases ?? [])].join(', ') + (value ? ` ${value}` : '');
}

export function twoColumns(left: string, right: string): string {
  const margin = ' '.repeat(INDENT);
  const lines = right.match(new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  const start = `  ${left}`;
  return (
    (start.length < INDENT - 1 ? start.padEnd(INDENT) : `${start}\n${margin}`) + lines.join(`\n${margin}`)
  );
}
