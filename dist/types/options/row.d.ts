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
type ValueOf<Row extends OptionRow> = Row extends {
    choices: readonly (infer Choice)[];
} ? Choice : {
    string: string;
    boolean: boolean;
    integer: number;
    list: string[];
}[Row['type']];
/** What a user may give for a table's options. */
export type OptionValues<Table extends OptionTable> = {
    -readonly [Key in keyof Table]?: ValueOf<Table[Key]>;
};
/** The same once defaults are filled in. */
export type FilledValues<Table extends OptionTable> = OptionValues<Table> & {
    [Key in keyof Table as Table[Key] extends {
        default: unknown;
    } ? Key : never]: ValueOf<Table[Key]>;
};
export declare function optionName(key: string): string;
export declare function inGroup<const Table extends OptionTable>(group: string, table: Table): Table;
/** A table's rows by heading, in the order of each heading's first row. */
export declare function groupsOf(table: OptionTable, otherwise: string): Map<string, OptionTable>;
export declare function withDefaults<Table extends OptionTable>(table: Table, ...layers: OptionValues<Table>[]): FilledValues<Table>;
/**
 * Turns a flag, input, config value or library option into the row's type. A list may be given as lines.
 * `label` names the option in the UsageError for a wrong value.
 */
export declare function parseOption(label: string, row: OptionRow, given: unknown): OptionValue;
export {};
