import { escapeText } from '../../../text/escape.ts';
import type { Library } from '../library.ts';
import { linkTo } from '../links.ts';
import type { Scope } from '../markup/render.ts';
import { summarizeDoc } from '../markup/summary.ts';
import { targetOf } from '../names.ts';
import type { ProFile } from '../pro-file.ts';
import { renderClass } from './class.ts';
import {
  badges,
  definitions,
  type Fact,
  factsOf,
  frame,
  headed,
  lines,
  renderMembers,
  renderSections,
} from './parts.ts';
import { renderRoutine, signatureOf } from './routine.ts';

const KINDS = {
  routines: '',
  'main program': '<p class="idl-note">This file has a main-level program.</p>',
  'batch file': '<p class="idl-note">This is a batch file.</p>',
};

/** The links under the title of a file's two pages. */
export function fileLinks(file: ProFile, { library, page }: Scope): string {
  const folder = { page: file.folder + library.input.folderSuffix(file.folder) };
  return `<p class="idl-links">${lines([
    linkTo(folder, page, `Folder ${escapeText(file.folder || './')}`),
    page === file.page
      ? linkTo({ page: file.codePage }, page, 'Source')
      : linkTo({ page: file.page }, page, 'Reference'),
    page === file.page && file.routines.length > 0 ? linkTo({ page, id: 'routines' }, page, 'Routines') : '',
    linkTo({ page: file.source.file }, page, 'Download'),
    badges(file.doc),
  ])}</p>`;
}

export function renderFilePage(file: ProFile, library: Library): string {
  const scope: Scope = { library, page: file.page, file };
  const summaries = file.routines.map((routine): Fact => {
    const name = linkTo(targetOf(routine), file.page, escapeText(routine.name));
    return [
      `<code>${signatureOf(routine, name)}</code>${badges(routine.doc)}`,
      summarizeDoc(routine.doc, library)?.html ?? '',
    ];
  });
  return frame(
    scope,
    fileLinks(file, scope),
    KINDS[file.kind],
    renderSections(file.doc, ['description', 'usage', 'returns', 'arguments'], scope, 2),
    renderMembers('Further arguments and fields', file.strays, scope, 2),
    renderSections(file.doc, ['notes', 'examples'], scope, 2),
    definitions('idl-facts', factsOf(file.doc, scope, 2)),
    lines(library.classes.in(file).map((each) => renderClass(each, scope))),
    renderMembers('Properties', file.properties, scope, 2),
    headed(2, 'Routine summary', definitions('idl-summary', summaries), 'routines'),
    headed(
      2,
      'Routine details',
      lines(file.routines.map((routine, index) => renderRoutine(routine, index, scope))),
    ),
    headed(2, 'File attributes', definitions('idl-facts', attributesOf(file, library))),
  );
}

function attributesOf(file: ProFile, { input }: Library): Fact[] {
  const date = input.dateOf(file.source.file);
  const day = date === undefined ? undefined : new Date(date).toISOString().slice(0, 10);
  const styles = new Set(file.styles.map(({ format, markup }) => `${format} ${markup}`));
  return [
    ['Modified', day && `<time datetime="${day}">${day}</time>`],
    ['Lines of code', String(file.codeLines)],
    ['Docformat', [...styles].join(', ') || undefined],
  ];
}
