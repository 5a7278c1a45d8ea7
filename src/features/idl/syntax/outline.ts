import { DECLARATION, isCode, readStatements, type Statement } from './statements.ts';

export interface DeclaredArgument {
  name: string;
  /** What the body calls it. */
  variable: string;
}

/** A routine as its code describes it. */
export interface Declaration {
  name: string;
  isFunction: boolean;
  parameters: DeclaredArgument[];
  keywords: DeclaredArgument[];
  /** The lines of the declaration and of the final `end`, from 1. */
  first: number;
  last: number;
  body: Statement[];
  codeLines: number;
  complexity: number;
  modifiedComplexity: number;
}

export interface Outline {
  declarations: Declaration[];
  hasMainProgram: boolean;
}

// `range.end`, `/END` and `END=1` close nothing.
const TOKEN =
  /[()[\]:]|(?<![\w$./])(?:begin|of|if|for|foreach|while|repeat|case|switch|end(?:if|else|for|foreach|while|rep|case|switch)?)(?![\w$=])/gi;
const ARGUMENT = /^\s*([a-z_][\w$]*)\s*(?:(=)\s*([a-z_][\w$]*)?)?/i;

type Block = 'routine' | 'begin' | 'of';

/** Finds the routines of a file, and measures them. */
export function readOutline(lines: readonly string[]): Outline {
  const outline: Outline = { declarations: [], hasMainProgram: false };
  let blocks: Block[] = [];
  let routine: Declaration | undefined;
  for (const statement of readStatements(lines)) {
    const declared = readDeclaration(statement);
    if (declared) {
      // Routines cannot nest, so this also ends one that lacks its `end`.
      routine = declared;
      blocks = ['routine'];
      outline.declarations.push(declared);
    } else if (routine) {
      routine.body.push(statement);
      routine.last = statement.last;
    }
    if (followBlocks(statement.code, blocks, routine) === 'surplus end') outline.hasMainProgram = true;
    if (blocks.length === 0) routine = undefined;
  }
  for (const each of outline.declarations) {
    each.codeLines = lines.slice(each.first - 1, each.last).filter(isCode).length;
    each.complexity ||= 1;
    each.modifiedComplexity ||= 1;
  }
  return outline;
}

function readDeclaration({ code, first, last }: Statement): Declaration | undefined {
  const [opening, word = '', name = ''] = DECLARATION.exec(code) ?? [];
  if (!opening) return undefined;
  const parameters: DeclaredArgument[] = [];
  const keywords: DeclaredArgument[] = [];
  for (const part of code.slice(opening.length).split(',')) {
    const [, argument, equals, variable] = ARGUMENT.exec(part) ?? [];
    if (argument) (equals ? keywords : parameters).push({ name: argument, variable: variable ?? argument });
  }
  return {
    name: name.replace(/\s/g, ''),
    isFunction: word.toLowerCase() === 'function',
    parameters,
    keywords,
    first,
    last,
    body: [],
    codeLines: 0,
    complexity: 0,
    modifiedComplexity: 0,
  };
}

/** Opens and closes `blocks` word by word, and adds the statement's branches to `routine`. */
function followBlocks(code: string, blocks: Block[], routine?: Declaration): 'surplus end' | undefined {
  if (/^\s*[@.]/.test(code)) return undefined;
  let brackets = 0;
  for (const token of code.match(TOKEN) ?? []) {
    if (token === '(' || token === '[') brackets++;
    else if (token === ')' || token === ']') brackets = Math.max(0, brackets - 1);
    else if (brackets === 0) {
      const word = token.toLowerCase();
      if (word === 'begin' || word === 'of') blocks.push(word);
      else if (word.startsWith('end')) {
        if (!blocks.pop()) return 'surplus end';
      } else if (routine) {
        routine.complexity++;
        if (word !== ':' || blocks.at(-1) !== 'of') routine.modifiedComplexity++;
      }
    }
  }
  return undefined;
}
