import { nearest } from '../../../problems/nearest.ts';
import { indentOf, type Line, lineFrom, type Role } from './doc.ts';

/** What a heading of the classic template introduces. */
export type Topic =
  | { kind: 'name' | 'purpose' | 'category' | 'usage' | 'unknown' }
  | { kind: 'text'; role: Role; preformatted?: boolean }
  | {
      kind: 'parameters' | 'keywords' | 'results';
      flags: string[];
      /** The heading is about something else too, such as FITS keywords. */
      loose?: boolean;
    };

export interface Part {
  heading: string;
  topic: Topic;
  lines: Line[];
}

const TOPICS: [RegExp, Topic][] = [
  [/^((ROUTINE|PROCEDURE|FUNCTION|PROGRAM|CLASS) )?NAME$/, { kind: 'name' }],
  [/^PURPOSE$/, { kind: 'purpose' }],
  [/^(CATEGORY|CATEGORIES|MAJOR TOPICS)$/, { kind: 'category' }],
  [/^(CALL(ING)? SEQUENCE( ?S)?|USE|USAGE|(METHOD )?SYNTAX)$/, { kind: 'usage' }],
  [
    /^((OPERATIONAL )?NOTES?|METHOD|PROCEDURE|ALGORITHM|RESTRICTIONS?|SYSTEM VARIABLES?|SIDE EFFECTS?|COMMON( BLOCKS?)?|COMMENTS|WARNINGS?)$/,
    { kind: 'text', role: 'notes' },
  ],
  [/^(EXPLANA?TION|DESCRIPTION)$/, { kind: 'text', role: 'description' }],
  [/^(CALLING )?EXAMPLES?( S)?$/, { kind: 'text', role: 'examples', preformatted: true }],
  [
    /^(((MODIFICATION|REVISI?ON|CHANGE)S? )?HISTORY|PREV HIST|PREVIOUS HISTORY|MODIFIED|MODIFICATIONS|REVISIONS|WRITTEN)$/,
    { kind: 'text', role: 'fact', preformatted: true },
  ],
  [/^((ORIGINAL )?AUTHORS?|COPYRIGHT|VERSION|PROJECT|CONTACT)$/, { kind: 'text', role: 'fact' }],
  [
    /^((PROCEDURE|(SUB)?ROUTINE|FUNCTION)S? (USED|CALLED|CALLS?)|(EXTERNAL )?CALLS|CALLED (ROUTINES|PROCEDURES)|USES|DEPENDENCIES|SEE ALSO)$/,
    { kind: 'text', role: 'uses' },
  ],
  [/^TO ?DO$/, { kind: 'text', role: 'todo' }],
  [/^(KNOWN )?BUGS$/, { kind: 'text', role: 'bugs' }],
  [/^(RETURNS|RETURN(ED)? VALUES?|(FUNCTION )?RESULTS?)$/, { kind: 'results', flags: ['out'] }],
];

const OFTEN_MISSPELT =
  'PURPOSE EXPLANATION SEQUENCE CATEGORY OUTPUT PARAMETERS RESTRICTIONS REVISION HISTORY'.split(' ');
const ARGUMENT_NOUN = /^(INPUTS?|OUTPUTS?|PARAMETERS?|VARIABLES?|A[RU]GUMENTS?|KEYWORDR?S?)$/;
const ARGUMENT_ADJECTIVE = /^(OPTIONAL|OPT|REQUIRED|POSITIONAL|AND|OR|S)$/;
const SHORT_TITLE = /^[A-Z]\S+(?: \S+){0,2}$/;
const WITH_COLON = /^\*?([a-z](?:[\w ./()&-]{0,60}[\w.)])?) *:(?![:/])/i;
const WITHOUT_COLON = /^([A-Z][A-Z /]{0,60}[A-Z])(?: +-+(?= |$)|$)/;

function topicOf(heading: string): Topic | undefined {
  const words: string[] = heading.toUpperCase().match(/[A-Z\d]+/g) ?? [];
  const spelling = words.join(' ');
  const listed = TOPICS.find(([pattern]) => pattern.test(spelling));
  if (listed) return listed[1];
  const exact =
    words.some((word) => ARGUMENT_NOUN.test(word)) &&
    words.every((word) => ARGUMENT_NOUN.test(word) || ARGUMENT_ADJECTIVE.test(word));
  const [input, output] = [spelling.includes('INPUT'), spelling.includes('OUTPUT')];
  const flags = [...(input ? ['in'] : []), ...(output ? ['out'] : [])];
  if (spelling.includes('KEYWORD') && (exact || isUpperCase(heading))) {
    flags.push(words.includes('REQUIRED') ? 'required' : 'optional');
    return { kind: 'keywords', flags, loose: !exact };
  }
  if (!exact) return undefined;
  if (/\bOPT/.test(spelling)) return { kind: 'parameters', flags: [...flags, 'optional'] };
  if (output && !input) return { kind: 'results', flags };
  return { kind: 'parameters', flags: words.includes('REQUIRED') ? [...flags, 'required'] : flags };
}

/** Mends slips of the keyboard, such as CALLING SEQEUNCE. */
function correctTypos(heading: string): string {
  return heading.replace(/[A-Z]{5,}/g, (word) => {
    const alike = OFTEN_MISSPELT.filter(
      (each) => each[0] === word[0] && Math.abs(each.length - word.length) < 2,
    );
    return nearest(word, alike) ?? word;
  });
}

function isUpperCase(text: string): boolean {
  return !/[a-z]/.test(text);
}

interface Candidate {
  heading: string;
  topic?: Topic;
  indent: number;
  /** Where the text after it starts. */
  end: number;
}

function candidateAt({ text }: Line): Candidate | undefined {
  const indent = indentOf(text);
  const content = text.slice(indent);
  const [opening, heading] = WITH_COLON.exec(content) ?? WITHOUT_COLON.exec(content) ?? [];
  if (!opening || !heading) return undefined;
  const topic =
    topicOf(heading) ?? (indent < 4 && isUpperCase(heading) ? topicOf(correctTypos(heading)) : undefined);
  const possible = opening.endsWith(':') || (topic && !('loose' in topic && topic.loose));
  return possible ? { heading, topic, indent, end: indent + opening.length } : undefined;
}

/** The indentation that most known headings have; of those in capitals, if there are any. */
function headingIndent(candidates: readonly (Candidate | undefined)[]): number {
  const counts = new Map<number, number>();
  const known = candidates.filter((each): each is Candidate => each?.topic !== undefined);
  const capitals = known.filter(({ heading }) => isUpperCase(heading));
  for (const { indent } of capitals.length > 1 ? capitals : known)
    counts.set(indent, (counts.get(indent) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 2;
}

/** Splits a header at its headings. The first part, which has no heading, is what stands before them. */
export function splitAtHeadings(lines: readonly Line[], isArgument = (_name: string) => false): Part[] {
  const candidates = lines.map(candidateAt);
  const margin = headingIndent(candidates);
  let part: Part = { heading: '', topic: { kind: 'purpose' }, lines: [] };
  const parts = [part];
  for (const [index, line] of lines.entries()) {
    const candidate = candidates[index];
    const maybeEntry = candidate !== undefined && 'flags' in part.topic && isArgument(candidate.heading);
    // A class's list of methods has lists of arguments inside it.
    const isNested =
      part.heading.endsWith('METHODS') &&
      candidate?.topic?.kind !== 'text' &&
      !candidate?.heading.endsWith('METHODS');
    // SolarSoft writes every heading as `Env. Vars. :`, so there an unknown one needs no capitals.
    const isLikeLast =
      !maybeEntry &&
      !isUpperCase(part.heading) &&
      candidate?.indent === margin &&
      SHORT_TITLE.test(candidate.heading);
    if (candidate && !isNested && (isLikeLast || isHeading(candidate, line, margin, maybeEntry))) {
      const { heading, topic = { kind: 'unknown' }, end } = candidate;
      part = { heading, topic, lines: [lineFrom(line, end)] };
      parts.push(part);
    } else part.lines.push(line);
  }
  return parts;
}

function isHeading(candidate: Candidate, line: Line, margin: number, maybeEntry: boolean): boolean {
  const { heading, topic, indent, end } = candidate;
  const alone = end === line.text.length;
  if (maybeEntry) return topic !== undefined && indent <= margin;
  if (!topic) return isUpperCase(heading) && heading.length > 2 && indent <= margin + (alone ? 1 : 0);
  if (indent <= margin + 1) return true;
  // Further in, `Note:` and `EXAMPLE:` belong to the entry or section that they stand in.
  return alone && isUpperCase(heading) && (indent <= margin + 2 || /^\S+ \S+/.test(heading));
}

/** How many different known headings a header has. */
export function countHeadings(lines: readonly Line[]): number {
  const known = splitAtHeadings(lines).filter((part) => part.heading && part.topic.kind !== 'unknown');
  // In ordinary prose, `Note:` or `Example:` does not make a template.
  const telling = known.filter(
    ({ heading, topic }) => isUpperCase(heading) || topic.kind === 'name' || topic.kind === 'purpose',
  );
  return telling.length > 0 || known.length > 2 ? known.length : 0;
}

/** The first line of text under the heading of this kind. */
export function firstLineOf(parts: readonly Part[], kind: 'name' | 'purpose'): string | undefined {
  const part = parts.find(({ heading, topic }) => heading && topic.kind === kind);
  return part?.lines.find((line) => line.text)?.text.trim();
}
