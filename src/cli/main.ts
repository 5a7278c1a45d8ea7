import { existsSync } from 'node:fs';
import { installedVersion } from '../install.ts';
import type { OptionTable } from '../options/row.ts';
import { nearest } from '../problems/nearest.ts';
import { messageOf, ProblemError, UsageError } from '../problems/problem.ts';
import { operandPositions, parseArguments } from './arguments.ts';
import { buildCommand } from './build.ts';
import type { Command } from './command.ts';
import { describeFlags, twoColumns } from './help.ts';
import { Terminal } from './terminal.ts';

const COMMON_OPTIONS = {
  format: { type: 'string', choices: ['text', 'json'], help: 'Print text, or one JSON object.' },
  quiet: { type: 'boolean', aliases: ['-quiet', '-q'], help: 'Print only errors and warnings.' },
  verbose: { type: 'boolean', aliases: ['-v'], help: 'Name each folder or file that is read.' },
  help: { type: 'boolean', aliases: ['-h'], help: 'Print this help.' },
  version: { type: 'boolean', help: 'Print the version.' },
} as const satisfies OptionTable;

/** With one of these, a command's name cannot have been meant for the folder to build. */
const NOT_OF_A_FOLDER = /^(?:--dry-run|--help|-h|(?:--directory|-d)(?:=.*)?)$/s;

interface Subcommand {
  operands: string;
  summary: string;
  /** It came after release 1.0, whose users may have a folder of this name to build. */
  yieldsToFolder?: boolean;
  load(): Promise<Command>;
}

// Each command checks its values against its own table, so forgetting the table's type loses nothing.
const loaded = <Table extends OptionTable>(command: Command<Table>): Command => command as unknown as Command;

const BUILD: Subcommand = {
  operands: '[DIR]',
  summary: "Write a folder's pages, sitemap and feed. The default command.",
  load: async () => loaded(buildCommand),
};

const COMMANDS = new Map<string, Subcommand>(
  Object.entries({
    build: BUILD,
    check: {
      operands: '[DIR]',
      summary: 'Check all that build checks, and write nothing.',
      load: async () => loaded((await import('./check.ts')).checkCommand),
    },
    list: {
      operands: '[DIR]',
      summary: 'Print every path with what becomes of it, and why.',
      yieldsToFolder: true,
      load: async () => loaded((await import('./list.ts')).listCommand),
    },
    clean: {
      operands: '[DIR]',
      summary: 'Remove what builds have made, and nothing else.',
      yieldsToFolder: true,
      load: async () => loaded((await import('./clean.ts')).cleanCommand),
    },
    validate: {
      operands: 'FILE…',
      summary: 'Check any RSS 2.0 feed, sitemap or sitemap index.',
      load: async () => loaded((await import('./validate.ts')).validateCommand),
    },
    serve: {
      operands: '[DIR]',
      summary: 'Preview the site on this machine, and reload it on each change.',
      load: async () => loaded((await import('./serve.ts')).serveCommand),
    },
    init: {
      operands: '[DIR]',
      summary: 'Write the built-in templates and a config, for editing.',
      load: async () => loaded((await import('./init.ts')).initCommand),
    },
    describe: {
      operands: '[DIR]',
      summary: 'Ask for each missing folder description, and write it.',
      load: async () => loaded((await import('./describe.ts')).describeCommand),
    },
    'help-page': {
      operands: 'SOURCE…',
      summary: 'Write one HTML page from the headers of IDL .pro files, or folders of them.',
      load: async () => loaded((await import('./help-page.ts')).helpPageCommand),
    },
  }),
);

/** Runs `make-index` and returns its exit code: 0 done, 1 problems or a failed write, 2 wrong usage. */
export async function main(args: string[]): Promise<number> {
  const { name, rest, isShadowed } = findCommand(args);
  const named = COMMANDS.get(name ?? '');
  let terminal = new Terminal({
    format: /(?:^|\0)--format[=\0]json(?:\0|$)/.test(args.join('\0')) ? 'json' : 'text',
  });
  try {
    const command = await (named ?? BUILD).load();
    const { values, operands } = parseArguments(rest, {
      ...command.options,
      ...COMMON_OPTIONS,
    });
    if (values.help || values.version) {
      process.stdout.write(values.help ? helpText(name, command) : `${installedVersion()}\n`);
      return 0;
    }
    terminal = new Terminal(values);
    if (isShadowed && !terminal.quiet)
      terminal.complain(
        `Building the folder ${operands[0]}; for the command, write make-index ${operands[0]} .`,
      );
    const own = Object.fromEntries(Object.entries(values).filter(([key]) => key in command.options));
    return await command.run({ values: own as Parameters<Command['run']>[0]['values'], operands, terminal });
  } catch (thrown) {
    return fail(thrown, terminal, name, named ? undefined : args[0]);
  }
}

/** The command is the first operand, so flags may stand before it. */
function findCommand(args: string[]): { name?: string; rest: string[]; isShadowed?: boolean } {
  const [at, another] = operandPositions(args, { ...buildCommand.options, ...COMMON_OPTIONS });
  const name = args[at ?? -1] ?? '';
  if (at === 0 && name === 'help' && !existsSync(name)) return findCommand([...args.slice(1), '--help']);
  const command = COMMANDS.get(name);
  if (at === undefined || !command) return { rest: args };
  const isWholeBuild = another === undefined && !args.some((arg) => NOT_OF_A_FOLDER.test(arg));
  // Release 1.0 took a name after a flag for a folder.
  const isShadowed = (command.yieldsToFolder || at > 0) && isWholeBuild && existsSync(`${name}/.`);
  return isShadowed ? { rest: args, isShadowed } : { name, rest: args.toSpliced(at, 1) };
}

function helpText(name: string | undefined, command: Command): string {
  const shown = [...COMMANDS].filter(([each]) => name === undefined || each === name);
  return [
    `Usage: make-index ${name ?? '[COMMAND]'} [FLAGS]\n`,
    ...shown.map(([each, { operands, summary }]) => twoColumns(`${each} ${operands}`, summary)),
    ...(name ? [] : ['\nThese are the flags of build. For another command, run make-index COMMAND --help.']),
    describeFlags(command.options, 'Flags'),
    describeFlags(COMMON_OPTIONS, 'Messages'),
    '\nEach on/off flag has an opposite, as --reverse has --no-reverse. Flags win over .makeindex.yml.',
    'Exit codes: 0 done, 1 problems or a failed write, 2 wrong usage.\n',
  ].join('\n');
}

/** A better message, if a first word that was taken for a folder is nearly a command. */
function commandMeant(word: string, message: string): string | undefined {
  const wasFolder = message.includes(`folder ${word}:`) || message.includes(`folder, not ${word} and`);
  const guess = wasFolder && !existsSync(word) && nearest(word, COMMANDS.keys());
  return guess ? `${word} is neither a command nor a folder; did you mean the command ${guess}?` : undefined;
}

function fail(
  thrown: unknown,
  terminal: Terminal,
  name: string | undefined,
  firstWord: string | undefined,
): number {
  if (thrown instanceof ProblemError) {
    terminal.report([thrown.problem], { ok: false });
    return 1;
  }
  const isUsage = thrown instanceof UsageError;
  const meant = isUsage && firstWord && commandMeant(firstWord, thrown.message);
  const message = meant || messageOf(thrown);
  if (terminal.json)
    terminal.report([{ severity: 'error', code: isUsage ? 'command/usage' : 'command/internal', message }], {
      ok: false,
    });
  else {
    terminal.complain(`make-index: ${message}`);
    if (isUsage) terminal.complain(`See make-index ${name ? `${name} ` : ''}--help.`);
    else if (thrown instanceof Error)
      for (const line of thrown.stack?.split('\n').slice(1) ?? []) terminal.detail(line);
  }
  return isUsage ? 2 : 1;
}
