import { escapeText } from '../../../text/escape.ts';
import type { Doc } from '../comments/doc.ts';
import type { Library } from '../library.ts';
import { linkTo } from '../links.ts';
import { renderText, type Scope } from '../markup/render.ts';
import { summarizeDoc } from '../markup/summary.ts';
import { targetOf } from '../names.ts';
import { mainRoutine, type Routine } from '../pro-file.ts';
import { code, type Fact, frame, lines, linkedLists, PAGES } from './parts.ts';
import { measure, THRESHOLDS } from './routine.ts';

/** What a routine lacks to be fully documented. */
function gapsIn(routine: Routine): string[] {
  const has = (doc: Doc, role: string): boolean => doc.sections.some((section) => section.role === role);
  const { doc, file } = routine;
  const described = has(doc, 'description') || (doc.fileComments.length > 0 && routine === mainRoutine(file));
  const bare = [...routine.parameters, ...routine.keywords].filter(
    ({ status, texts }) => status === 'declared' && texts.length === 0,
  );
  return [
    described ? '' : 'a description',
    bare.length > 0 ? `text for ${bare.map(({ name }) => code(name)).join(', ')}` : '',
    routine.isFunction && !has(doc, 'returns') ? 'the return value' : '',
  ].filter(Boolean);
}

/** To-dos, bugs, and what is obsolete, undocumented or complex. */
export function renderToDoPage(library: Library): string {
  const page = PAGES.warnings;
  const subjects = library.files.flatMap((file) =>
    [undefined, ...file.routines].map((routine) => ({
      routine,
      doc: (routine ?? file).doc,
      link: linkTo(routine ? targetOf(routine) : file, page, code((routine ?? file).name)),
      scope: { library, page, file, routine } satisfies Scope,
    })),
  );
  type Subject = (typeof subjects)[number];
  const texts =
    (wanted: string) =>
    ({ doc, scope }: Subject) =>
      lines(
        doc.sections
          .filter(({ role, label }) => role === wanted || label === wanted)
          .map(({ text }) => renderText(text, scope, { level: 3 })),
      ) || undefined;

  const lists: [id: string, label: string, describe: (subject: Subject) => string | undefined][] = [
    ['to-do', 'To do', texts('todo')],
    ['bugs', 'Bugs', texts('bugs')],
    [
      'obsolete',
      'Obsolete',
      ({ doc }) => (doc.flags.has('obsolete') ? (summarizeDoc(doc, library)?.html ?? '') : undefined),
    ],
    [
      'undocumented',
      'Undocumented',
      ({ routine, scope }) =>
        routine?.headers.length === 0 ? `in ${escapeText(scope.file.source.file)}` : undefined,
    ],
    [
      'partly-documented',
      'Partly documented',
      ({ routine }) => {
        const gaps = routine?.headers.length ? gapsIn(routine) : [];
        return gaps.length > 0 ? `Lacks ${gaps.join('; ')}.` : undefined;
      },
    ],
    [
      'complex',
      'Complex',
      ({ routine }) =>
        routine && routine.complexity >= THRESHOLDS.complexity.high
          ? `cyclomatic complexity: ${measure(routine.complexity, THRESHOLDS.complexity)}`
          : undefined,
    ],
    ['required-version', 'Required IDL version', texts('Requires')],
  ];
  const sections = lists.flatMap(([id, label, describe]) => {
    const rows = subjects
      .map((each): Fact => [each.link, describe(each)])
      .filter(([, html]) => html !== undefined);
    return rows.length > 0 ? [{ id, label: `${label} (${rows.length})`, rows }] : [];
  });
  return frame(
    { library, page },
    linkedLists(sections, 'Nothing is marked to do, and every routine is fully documented.'),
  );
}
