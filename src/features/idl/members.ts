import { nearest } from '../../problems/nearest.ts';
import type { Attributes, Entry, Text } from './comments/doc.ts';
import type { Declaration } from './syntax/outline.ts';
import type { Structure } from './syntax/structure.ts';
import type { Warnings } from './warnings.ts';

/** An argument, field or property: what the code declares, joined with what headers say of it. */
export interface Member extends Attributes {
  name: string;
  /** `passed` is a keyword that reaches another routine through `_EXTRA`. */
  status: 'declared' | 'passed' | 'undeclared';
  texts: Text[];
  /** The lines on which its entries start. */
  entryLines: number[];
  /** What the body calls an argument. */
  variable?: string;
  /** A field's value in the structure literal. */
  value?: string;
  /** Its anchor, once it is known to be shown. */
  id?: string;
}

/** Suggestions take time for each declared name, so a flood of stale entries goes without. */
const MOST_SUGGESTIONS = 50;

export function isExtra(name: string): boolean {
  return /^_(ref_|strict_)?extra$/i.test(name);
}

export function newMember(name: string, status: Member['status'] = 'declared'): Member {
  return { name, status, flags: new Set(), texts: [], entryLines: [] };
}

export function describeMember(member: Member, entry: Entry): void {
  for (const flag of entry.flags) member.flags.add(flag);
  member.type = either(member.type, entry.type);
  member.default = either(member.default, entry.default);
  member.entryLines.push(entry.line);
  if (entry.text.lines.length > 0) member.texts.push(entry.text);
}

/** Two entries for one name may disagree. */
function either(first: string | undefined, second: string | undefined): string | undefined {
  return first && second && first.toLowerCase() !== second.toLowerCase()
    ? `${first} or ${second}`
    : first || second;
}

/** The members that entries describe, where no code declares any. */
export function membersOf(entries: readonly Entry[]): Member[] {
  const members = new Map<string, Member>();
  for (const entry of entries) describeMember(ensureMember(members, entry.name), entry);
  return [...members.values()];
}

export function byName(members: readonly Member[]): Map<string, Member> {
  return new Map(members.map((member) => [member.name.toLowerCase(), member]));
}

/** The member of this name, which is added if it is new. */
export function ensureMember(members: Map<string, Member>, name: string, status?: Member['status']): Member {
  const member = members.get(name.toLowerCase()) ?? newMember(name, status);
  members.set(name.toLowerCase(), member);
  return member;
}

/** Lists a routine's arguments, and warns of each that is documented and not declared. */
export function joinArguments(
  routine: Declaration,
  entries: readonly Entry[],
  warnings: Warnings,
): { parameters: Member[]; keywords: Member[] } {
  const declare = (declared: Declaration['keywords']) =>
    byName(declared.map(({ name, variable }) => ({ ...newMember(name), variable })));
  const lists = { parameter: declare(routine.parameters), keyword: declare(routine.keywords) };
  const extra = routine.keywords.find(({ name }) => isExtra(name))?.name;
  let warned = 0;
  for (const entry of entries) {
    const { kind } = entry;
    if (kind !== 'parameter' && kind !== 'keyword') continue;
    const name = extra && isExtra(entry.name) ? extra : entry.name;
    const otherKind = kind === 'keyword' ? 'parameter' : 'keyword';
    const other = lists[otherKind].get(name.toLowerCase());
    const misfiled = other?.status === 'declared' && !lists[kind].has(name.toLowerCase());
    const status = kind === 'keyword' && extra ? 'passed' : 'undeclared';
    const member = misfiled ? other : ensureMember(lists[kind], name, status);
    describeMember(member, entry);
    if (!misfiled && member.status !== 'undeclared') continue;
    const declared = kind === 'keyword' ? routine.keywords : routine.parameters;
    const guess = warned++ < MOST_SUGGESTIONS ? suggest(name, declared) : undefined;
    warnings.add(entry.text.source, {
      code: 'idl/unknown-argument',
      message: `${routine.name} has no ${kind} ${name}, but its header documents one`,
      hint: misfiled
        ? `${other.name} is a ${otherKind}`
        : (guess ?? 'remove the entry, or declare the argument'),
      line: entry.line,
      at: entry.name,
    });
  }
  return { parameters: [...lists.parameter.values()], keywords: [...lists.keyword.values()] };
}

function suggest(name: string, declared: Declaration['keywords']): string | undefined {
  const guess =
    declared.find(({ variable }) => variable.toLowerCase() === name.toLowerCase())?.name ??
    (name.length > 3 && name.length < 100
      ? nearest(
          name,
          declared.map((each) => each.name),
        )
      : undefined);
  return guess && `did you mean ${guess}?`;
}

/** Lists a class's fields. A comment on a field's line describes it if no header does. */
export function joinFields(
  structure: Structure | undefined,
  entries: readonly Entry[],
  source: Text['source'],
  warnings: Warnings,
): Member[] {
  const declared = structure?.fields ?? [];
  const fields = byName(declared.map(({ name, value }) => ({ ...newMember(name), value })));
  for (const entry of entries.filter(({ kind }) => kind === 'field')) {
    const field = ensureMember(fields, entry.name, structure ? 'undeclared' : 'declared');
    describeMember(field, entry);
    if (field.status === 'declared') continue;
    warnings.add(source, {
      code: 'idl/unknown-field',
      message: `${structure?.name} has no field ${entry.name}, but its header documents one`,
      hint: 'remove the entry, or add the field',
      line: entry.line,
      at: entry.name,
    });
  }
  for (const { name, comment } of declared) {
    const { texts } = ensureMember(fields, name);
    if (comment && texts.length === 0) {
      texts.push({ lines: [comment], markup: 'verbatim', source });
    }
  }
  return [...fields.values()];
}
