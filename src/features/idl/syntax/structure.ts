import type { Declaration } from './outline.ts';
import { codeOf, type Statement } from './statements.ts';

interface Comment {
  text: string;
  /** Of its line, from 1. */
  number: number;
}

export interface Structure {
  name: string;
  parents: string[];
  /** `value` is the expression that gives the field its type; `comment` ends the field's line. */
  fields: { name: string; value: string; comment?: Comment }[];
}

/** The class that a routine of this name defines. */
export function definedClass(routineName: string): string | undefined {
  return /^([\w$]+)__define$/i.exec(routineName)?.[1];
}

/** Reads the literal `{X, inherits Parent, size: 0L}` in the routine `X__define`. */
export function readStructure(routine: Declaration, lines: readonly string[]): Structure | undefined {
  const wanted = definedClass(routine.name)?.toLowerCase();
  if (!wanted) return undefined;
  for (const statement of routine.body) {
    for (const { 0: opening, 1: name = '', index } of statement.code.matchAll(/\{\s*([\w$]+)\s*,/g)) {
      if (name.toLowerCase() !== wanted) continue;
      const comments = fieldComments(lines, statement);
      const structure: Structure = { name, parents: [], fields: [] };
      for (const member of members(statement, index + opening.length)) {
        const parent = /^inherits\s+([\w$]+)/i.exec(member)?.[1];
        const [, field, value = ''] = /^([\w$]+) ?: ?(.*)/s.exec(member) ?? [];
        if (parent) structure.parents.push(parent);
        else if (field) structure.fields.push({ name: field, value, comment: comments.get(field) });
      }
      return structure;
    }
  }
  return undefined;
}

/** The comma-separated parts from `start` to the closing brace. */
function members({ code, raw }: Statement, start: number): string[] {
  const parts: string[] = [];
  let from = start;
  let depth = 0;
  for (let at = start; at < code.length && depth >= 0; at++) {
    const character = code.charAt(at);
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    if (depth < 0 || (depth === 0 && character === ',')) {
      parts.push(raw.slice(from, at).replace(/\s+/g, ' ').trim());
      from = at + 1;
    }
  }
  return parts;
}

function fieldComments(lines: readonly string[], { first, last }: Statement): Map<string, Comment> {
  const comments = new Map<string, Comment>();
  for (const [index, line] of lines.slice(first - 1, last).entries()) {
    const code = codeOf(line);
    const [only, another] = code.matchAll(/(?<![\w$])([\w$]+)\s*:/g);
    const comment = line.slice(code.length).replace(/^[\s;]+/, '');
    if (only?.[1] && !another && comment)
      comments.set(only[1], { text: comment.trimEnd(), number: first + index });
  }
  return comments;
}
