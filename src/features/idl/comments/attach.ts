import { lastAtOrBefore } from '../../../problems/source.ts';
import type { Declaration } from '../syntax/outline.ts';
import { definedClass } from '../syntax/structure.ts';
import type { Header } from './headers.ts';
import { firstLineOf, splitAtHeadings } from './headings.ts';
import { detectFormat, type Style, styleOf } from './style.ts';

export interface AttachedHeader extends Omit<Header, 'closed'> {
  style: Style;
  /** Without one, the header documents the file. */
  routine?: Declaration;
  /** A classic header of a whole class lists the arguments of this, its `init` method. */
  init?: Declaration;
}

const ROUTINE_TAG = /^\s*(?:@(?:param|keyword|returns)\b|:(?:params?|keywords?|returns):)/i;

/** Gives each header its style and what it documents. Leaves out headers deep in a routine's body. */
export function attachHeaders(
  found: readonly Header[],
  routines: readonly Declaration[],
  stem: string,
  declared?: Partial<Style>,
): AttachedHeader[] {
  const headers = mergeAdjacent(found);
  const formats = headers.map((header) => detectFormat(header.lines, declared?.format));
  const usual = declared?.format ?? (formats.includes('rst') ? 'rst' : 'idldoc');
  const byName = new Map(routines.map((routine) => [routine.name.toLowerCase(), routine]));
  const starts = [0, ...routines.map((routine) => routine.first)];
  const attached: AttachedHeader[] = [];
  const floating: { header: AttachedHeader; next?: Declaration }[] = [];

  for (const [index, bare] of headers.entries()) {
    const header: AttachedHeader = { ...bare, style: styleOf(formats[index] ?? usual, declared) };
    const position = lastAtOrBefore(starts, header.first);
    const [previous, next] = [routines[position - 1], routines[position]];
    const name = header.style.format === 'idl' ? nameIn(header) : undefined;
    const named = name === undefined ? undefined : byName.get(name);
    // A function and a procedure may share a name, so the neighbour comes first.
    const unlessNamed = (near: Declaration) => (near.name.toLowerCase() === name ? near : (named ?? near));
    const init = name && byName.get(`${definedClass(name) ?? name}::init`);
    if (init && !previous && (!named || definedClass(named.name))) header.init = init;
    else if (previous && header.first < previous.last) {
      const atTop = header.first < (previous.body[0]?.first ?? Infinity);
      if (!atTop && !named) continue;
      header.routine = unlessNamed(previous);
    } else if (next && next.first <= header.last + 1) header.routine = unlessNamed(next);
    else if (named) header.routine = next ? unlessNamed(next) : named;
    else floating.push({ header, next });
    attached.push(header);
  }

  // A header that a gap parts from its routine documents the file, unless it is plainly about a routine.
  const documented = new Set(attached.map((header) => header.routine));
  const main = definedClass(stem) ? undefined : byName.get(stem.toLowerCase());
  for (const { header, next } of floating) {
    const hasRoutineTags = header.lines.some((line) => ROUTINE_TAG.test(line.text));
    if (header.style.format !== 'idl' && !hasRoutineTags) continue;
    const opensFile = header === attached[0] && next === routines[0];
    const candidates = opensFile
      ? [main, hasRoutineTags || routines.length === 1 ? next : undefined]
      : [next];
    const routine = candidates.find(Boolean);
    if (!routine || documented.has(routine)) continue;
    header.routine = routine;
    documented.add(routine);
  }
  return attached;
}

function nameIn(header: Pick<Header, 'lines'>): string | undefined {
  const written = firstLineOf(splitAtHeadings(header.lines), 'name');
  return /^(?:(?:pro|function)\s+)?([\w$]+(?:::[\w$]+)?)/i.exec(written ?? '')?.[1]?.toLowerCase();
}

/** Two headers with nothing between are one, unless the second has a NAME of its own. */
function mergeAdjacent(headers: readonly Header[]): Header[] {
  const merged: Header[] = [];
  for (const header of headers) {
    const before = merged.at(-1);
    if (before?.last === header.first - 1 && nameIn(header) === undefined) {
      before.lines.push({ text: '', number: header.first });
      for (const line of header.lines) before.lines.push(line);
      before.last = header.last;
    } else merged.push({ ...header, lines: [...header.lines] });
  }
  return merged;
}
