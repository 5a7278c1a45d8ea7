import type { Input, Macro } from './input.ts';
import { isSign, sourceOf, type Token } from './lexer.ts';
import type { Command, Parser } from './parser.ts';

/** No macro may replace these: a document redefines them for print, in terms that mean nothing here. */
const STRUCTURE =
  /^(?:begin|end|item|par|maketitle|title|author|date|chapter|(?:sub)*(?:section|paragraph))$/;

/** The commands that define something and show nothing. They are the ones that count in a preamble. */
export const DEFINITIONS = new Map<string, Command>([
  ['newcommand', newCommand],
  ['renewcommand', newCommand],
  ['providecommand', newCommand],
  ['DeclareRobustCommand', newCommand],
  ['def', def],
  ['gdef', def],
  ['newenvironment', newEnvironment],
  ['renewenvironment', newEnvironment],
  ['DeclareMathOperator', declareOperator],
  ['title', keepTitlePart],
  ['author', keepTitlePart],
  ['date', keepTitlePart],
]);

/** The names of the two macros that stand for an environment. No command can be spelled like them. */
export function environmentMacros(name: string): [begin: string, end: string] {
  return [`begin{${name}}`, `end{${name}}`];
}

function define(input: Input, name: string | undefined, macro: Macro): void {
  if (name !== undefined && !STRUCTURE.test(name)) input.macros.set(name, macro);
}

function readName(input: Input): string | undefined {
  input.takeSign('*');
  const [token, ...rest] = input.argument().filter(({ kind }) => kind !== 'space');
  return token?.kind === 'command' && rest.length === 0 ? token.text : undefined;
}

function readMacro(input: Input): Macro {
  const count = sourceOf(input.option() ?? []).trim();
  return {
    parameters: /^\d$/.test(count) ? Number(count) : 0,
    fallback: input.option(),
    body: input.argument(),
  };
}

function newCommand({ input }: Parser, token: Token): void {
  const name = readName(input);
  const macro = readMacro(input);
  if (token.text !== 'providecommand' || !input.macros.has(name ?? '')) define(input, name, macro);
}

function def({ input }: Parser): void {
  const name = readName(input);
  const pattern: Token[] = [];
  for (let token = input.peek(); token && token.kind !== 'par' && !isSign(token, '{'); token = input.peek()) {
    pattern.push(token);
    input.take();
  }
  const parameters = sourceOf(pattern).trim();
  const body = input.argument();
  // A macro with delimited parameters stays unknown.
  if (/^(?:#\d){0,9}$/.test(parameters)) define(input, name, { parameters: parameters.length / 2, body });
}

function newEnvironment({ input }: Parser): void {
  input.takeSign('*');
  const [begin, end] = environmentMacros(input.name());
  input.macros.set(begin, readMacro(input));
  input.macros.set(end, { parameters: 0, body: input.argument() });
}

function declareOperator({ input }: Parser, { offset }: Token): void {
  const star: Token[] = input.takeSign('*') ? [{ kind: 'sign', text: '*', offset }] : [];
  const name = readName(input);
  const body: Token[] = [
    { kind: 'command', text: 'operatorname', offset },
    ...star,
    { kind: 'sign', text: '{', offset },
    ...input.argument(),
    { kind: 'sign', text: '}', offset },
  ];
  define(input, name, { parameters: 0, body });
}

function keepTitlePart({ input, titleParts }: Parser, token: Token): void {
  input.option();
  titleParts.set(token.text, input.argument());
}
