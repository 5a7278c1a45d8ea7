import {
  type OptionRow,
  type OptionTable,
  type OptionValue,
  optionName,
  parseOption,
} from '../options/row.ts';
import { nearest } from '../problems/nearest.ts';
import { UsageError } from '../problems/problem.ts';

interface Flag {
  key: string;
  row: OptionRow;
  negated?: boolean;
}

export interface Arguments {
  values: Record<string, OptionValue>;
  operands: string[];
}

// node:util's parseArgs cannot read the original's flags, such as -ii and -quiet.
export function parseArguments(args: readonly string[], table: OptionTable): Arguments {
  const flags = flagsOf(table);
  const parsed: Arguments = { values: {}, operands: [] };
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === '--') parsed.operands.push(...rest.splice(0));
    else if (!/^-./.test(arg)) parsed.operands.push(arg);
    else {
      const [, name = arg, attached] = /^([^=]+)=(.*)$/s.exec(arg) ?? [];
      const flag = flags.get(name) ?? unknownFlag(name, flags);
      const isSwitch = flag.row.type === 'boolean';
      const given = attached ?? (isSwitch ? 'true' : flags.has(rest[0] ?? '') ? undefined : rest.shift());
      if (given === undefined) throw new UsageError(`${name} needs a value`);
      const value = parseOption(name, flag.row, given);
      const earlier = parsed.values[flag.key];
      parsed.values[flag.key] = Array.isArray(earlier)
        ? earlier.concat(value as string[])
        : flag.negated
          ? !value
          : value;
    }
  }
  return parsed;
}

/** Where the operands before any `--` stand. A flag that the table lacks is taken to have no value. */
export function operandPositions(args: readonly string[], table: OptionTable): number[] {
  const flags = flagsOf(table);
  const positions: number[] = [];
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const arg = args[at] ?? '';
    if (!/^-./.test(arg)) positions.push(at);
    else if ((flags.get(arg)?.row.type ?? 'boolean') !== 'boolean') at++;
  }
  return positions;
}

function flagsOf(table: OptionTable): Map<string, Flag> {
  const flags = new Map<string, Flag>();
  for (const [key, row] of Object.entries(table)) {
    for (const name of [`--${optionName(key)}`, ...(row.aliases ?? [])]) flags.set(name, { key, row });
    if (row.type === 'boolean') flags.set(`--no-${optionName(key)}`, { key, row, negated: true });
  }
  return flags;
}

/** What other programs call `--out`. */
const LIKE_OUT = /^(?:-o|--(?:out(?:put)?(?:-?(?:dir|directory|folder))?|dest(?:ination)?))$/;

function unknownFlag(name: string, flags: Map<string, Flag>): never {
  const longFlags = [...flags.keys()].filter((known) => known.startsWith('--'));
  const guess = LIKE_OUT.test(name) && flags.has('--out') ? '--out' : nearest(name, longFlags);
  throw new UsageError(`${name} is not a flag${guess ? `; did you mean ${guess}?` : ''}`);
}
