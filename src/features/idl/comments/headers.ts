import { codeOf, DECLARATION, isCode, isComment } from '../syntax/statements.ts';
import { type Line, toLine } from './doc.ts';

/** The comments from a `;+` line to a `;-` line. */
export interface Header {
  lines: Line[];
  /** Line numbers, from 1. */
  first: number;
  last: number;
  closed: boolean;
}

const OPENING = /^\s*;\+/;
const CLOSING = /^\s*;-/;

export function findHeaders(lines: readonly string[]): Header[] {
  const headers: Header[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (!OPENING.test(lines[index] ?? '')) continue;
    const { end, closed } = findEnd(lines, index);
    headers.push({ lines: readLines(lines, index, end, closed), first: index + 1, last: end + 1, closed });
    index = end;
  }
  return headers;
}

function findEnd(lines: readonly string[], start: number): { end: number; closed: boolean } {
  let ruler: number | undefined;
  let lastComment = start;
  let index = start + 1;
  for (; index < lines.length && !isCode(lines[index] ?? ''); index++) {
    const line = lines[index] ?? '';
    if (line.trim() === ';-') return { end: index, closed: true };
    if (ruler !== undefined && (OPENING.test(line) || !isComment(line))) break;
    // `;-----` closes a header, unless the comment runs on to a plain `;-`: then it underlined something.
    // One with words is more likely an item of a list, so a later ruler takes its place.
    if (CLOSING.test(line) && (ruler === undefined || wordsOnRuler(lines[ruler]))) ruler = index;
    if (isComment(line)) lastComment = index;
  }
  if (ruler !== undefined) return { end: ruler, closed: true };
  const beyond = endBeyondDeclaration(lines, index);
  return beyond === undefined ? { end: lastComment, closed: false } : { end: beyond, closed: true };
}

/** Some authors put the declaration inside the header, so that DOC_LIBRARY prints it. */
function endBeyondDeclaration(lines: readonly string[], start: number): number | undefined {
  if (!DECLARATION.test(lines[start] ?? '')) return undefined;
  let continued = codeOf(lines[start] ?? '').endsWith('$');
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (line.trim() === ';-') return index;
    if (OPENING.test(line) || (isCode(line) && !continued)) break;
    if (isCode(line)) continued = codeOf(line).endsWith('$');
  }
  return undefined;
}

function readLines(lines: readonly string[], start: number, end: number, closed: boolean): Line[] {
  const found: Line[] = [];
  for (let index = start + 1; index < (closed ? end : end + 1); index++) {
    const line = lines[index] ?? '';
    if (isComment(line)) found.push(toLine(` ${line.trimStart().slice(1)}`, index + 1));
  }
  // Emacs's IDL mode doubles the semicolon.
  const doubled = found.every(({ text }) => !text || text.startsWith(' ;'));
  const inside = doubled ? found.map(({ text, number }) => toLine(text.replace(';', ' '), number)) : found;
  const onRuler = (index: number): Line[] => {
    const words = wordsOnRuler(lines[index]);
    return words ? [toLine(words, index + 1)] : [];
  };
  return [...onRuler(start), ...inside, ...(closed ? onRuler(end) : [])];
}

/** What an opening or closing line says besides its signs. */
export function wordsOnRuler(line = ''): string | undefined {
  if (!/[\p{L}\p{N}]/u.test(line)) return undefined;
  return line
    .replace(/^\s*;[+-](?:[-+=*]+\s*)?\s?/, '  ')
    .trimEnd()
    .replace(/\s[-+=*]{3,}$/, '');
}
