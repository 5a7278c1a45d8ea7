import type { Declaration } from '../syntax/outline.ts';
import { ArgumentNames, readClassicEntries } from './classic-entries.ts';
import {
  addSection,
  addUnknownSection,
  type Doc,
  emptyDoc,
  joinLines,
  makeText,
  type Reading,
  splitCategories,
} from './doc.ts';
import { type Part, splitAtHeadings } from './headings.ts';

const NOTHING = /^(none|n\/a)?\.?$/i;

/** A year or five words in a row: where a heading is missing, what follows a list of categories. */
const PROSE = /\d{4}|(?:\b\w+ ){4}\w/;

/** Reads a header in IDL's classic template. Without a routine, lists of arguments stay text. */
export function readClassic(lines: Part['lines'], routine: Declaration | undefined, reading: Reading): Doc {
  const names = routine && new ArgumentNames(routine);
  const parts = splitAtHeadings(lines, (name) => names?.exact(name, 'keyword') !== undefined);
  names?.learnAliases(parts.flatMap((part) => (part.topic.kind === 'usage' ? part.lines : [])));
  const doc = emptyDoc();
  const purpose = findPurpose(parts);
  if (purpose) addSection(doc, { role: 'description', text: makeText(purpose.lines, reading) });

  for (const part of parts) {
    if (part === purpose) continue;
    const { topic } = part;
    const label = sentenceCase(part.heading) || undefined;
    const text = makeText(part.lines, reading);
    const preformatted = { ...text, markup: 'preformatted' } as const;
    if (topic.kind === 'name') {
      const written = joinLines(text.lines).replace('()', '').toLowerCase();
      if (written !== routine?.name.toLowerCase()) addSection(doc, { role: 'fact', label, text });
    } else if (topic.kind === 'category') {
      const prose = text.lines.findIndex((line, index) => index > 0 && PROSE.test(line.text));
      const listed = NOTHING.test(joinLines(text.lines)) ? 0 : prose < 0 ? text.lines.length : prose;
      for (const name of splitCategories(text.lines.slice(0, listed), /[,;\n]|\.(?=\s|$)/))
        doc.categories.push(name);
      addSection(doc, { role: 'fact', label, text: makeText(text.lines.slice(listed), reading) });
    } else if (topic.kind === 'text') {
      // `BUGS: None.` is not a bug to list.
      const role = NOTHING.test(joinLines(text.lines)) ? 'fact' : topic.role;
      addSection(doc, { role, label, text: topic.preformatted ? preformatted : text });
    } else if ('flags' in topic && topic.loose && text.lines.length === 0) {
      addUnknownSection(doc, label ?? '', text);
    } else if ('flags' in topic) {
      const returns = topic.kind === 'results' && routine?.isFunction !== false;
      // `KEYWORDS PASSED TO PLOT` says more of each entry than that it is a keyword.
      const flags = topic.loose ? [...topic.flags, part.heading.toLowerCase()] : topic.flags;
      const rest = names ? readClassicEntries(doc, text, { ...topic, flags, returns }, names) : text;
      if (returns && routine) addSection(doc, { role: 'returns', label: 'Return value', text: rest });
      else
        addSection(doc, {
          role: NOTHING.test(joinLines(rest.lines)) ? 'fact' : 'arguments',
          label,
          text: rest,
        });
    } else if (topic.kind === 'unknown') addUnknownSection(doc, label ?? '', preformatted);
    else if (part.lines.some((line) => /[\p{L}\d]/u.test(line.text))) {
      if (topic.kind === 'purpose') addSection(doc, { role: 'description', label, text });
      else addSection(doc, { role: 'usage', label, text: preformatted });
    }
  }
  return doc;
}

/** The part that gives the summary: PURPOSE, or else what stands before the headings, or a description. */
function findPurpose(parts: readonly Part[]): Part | undefined {
  const filled = parts.filter((part) => part.lines.some((line) => /\p{L}/u.test(line.text)));
  return (
    filled.find(({ heading, topic }) => heading && topic.kind === 'purpose') ??
    filled.find(({ heading }) => /^(description|explanation|)$/i.test(heading))
  );
}

function sentenceCase(heading: string): string {
  return (
    heading.charAt(0).toUpperCase() +
    heading
      .slice(1)
      .toLowerCase()
      .replace(/\b(idl|fits)\b/g, (name) => name.toUpperCase())
  );
}
