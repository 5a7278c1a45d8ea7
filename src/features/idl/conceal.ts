import type { Member } from './members.ts';
import type { ProFile, Routine } from './pro-file.ts';
import { isComment } from './syntax/statements.ts';

/** What a source view must leave out. */
export interface Cuts {
  /** Line numbers. */
  lines: Set<number>;
  /** Lower-case names, for the whole file and for single routines. */
  names: Set<string>;
  namesIn: Map<Routine, Set<string>>;
}

export type IsConcealed = (flags: ReadonlySet<string>) => boolean;

/** Takes the concealed routines and members out of `file`, so that no page can show them. */
export function concealWithin(file: ProFile, isConcealed: IsConcealed): Cuts {
  const cuts: Cuts = { lines: new Set(), names: new Set(), namesIn: new Map() };
  const cutLines = (first: number, last: number): void => {
    for (let line = first; line <= last; line++) cuts.lines.add(line);
  };
  const shown = (members: Member[], names: Set<string>): Member[] =>
    members.filter((member) => {
      if (!isConcealed(member.flags)) return true;
      for (const name of [member.name, member.variable ?? member.name]) names.add(name.toLowerCase());
      for (const line of member.entryLines) {
        const text = member.texts.find(({ lines }) => (lines[0]?.number ?? 0) >= line);
        cutLines(line, text?.lines.at(-1)?.number ?? line);
      }
      return false;
    });

  const concealedProperties = new Set<string>();
  file.properties = shown(file.properties, concealedProperties);
  file.strays = shown(file.strays, cuts.names);
  for (const name of concealedProperties) cuts.names.add(name);
  file.routines = file.routines.filter((routine) => {
    if (isConcealed(routine.doc.flags)) {
      for (const { first, last } of [routine, ...routine.headers]) {
        // The comments just above are about it too.
        for (let above = first - 1; isPlainComment(file.lines[above - 1]); above--) cuts.lines.add(above);
        cutLines(first, last);
      }
      return false;
    }
    for (const keyword of accessOf(routine) ? routine.keywords : []) {
      if (concealedProperties.has(keyword.name.toLowerCase())) keyword.flags.add('hidden');
    }
    const names = new Set<string>();
    routine.parameters = shown(routine.parameters, names);
    routine.keywords = shown(routine.keywords, names);
    if (routine.defines) routine.defines.fields = shown(routine.defines.fields, cuts.names);
    if (names.size > 0) cuts.namesIn.set(routine, names);
    return true;
  });
  return cuts;
}

function isPlainComment(line = ''): boolean {
  return isComment(line) && !/^\s*;-/.test(line);
}

/** How the keywords of this method reach the properties of its class. */
export function accessOf({ name }: Routine): string | undefined {
  return /::(?:(init)|(get|set)property)$/i.exec(name)?.slice(1).join('').toLowerCase();
}
