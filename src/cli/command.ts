import type { OptionTable, OptionValues } from '../options/row.ts';
import type { Terminal } from './terminal.ts';

export interface Call<Table extends OptionTable> {
  /** The flags that were given, without defaults. */
  values: OptionValues<Table>;
  operands: string[];
  terminal: Terminal;
}

/** A subcommand of `make-index`. Each also takes `--format`, `--quiet`, `--verbose` and `--help`. */
export interface Command<Table extends OptionTable = OptionTable> {
  options: Table;
  /** Returns the exit code. Wrong usage is a thrown UsageError. */
  run(call: Call<Table>): Promise<number>;
}
