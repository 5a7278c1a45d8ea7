import { counted } from '../../../text/counted.ts';
import { escapeText } from '../../../text/escape.ts';
import type { Doc } from '../comments/doc.ts';
import type { Library } from '../library.ts';
import { linkTo } from '../links.ts';
import { compareNames, groupBy } from '../lists.ts';
import type { Scope } from '../markup/render.ts';
import { summarize } from '../markup/summary.ts';
import { membersOf } from '../members.ts';
import {
  badges,
  code,
  definitions,
  type Fact,
  factsOf,
  frame,
  headed,
  lines,
  PAGES,
  renderMembers,
  renderSections,
  summarizeFile,
} from './parts.ts';

/** The text of a library's or folder's overview. */
export function renderOverviewText(doc: Doc, scope: Scope, level = 2): string {
  return lines([
    renderSections(doc, ['description', 'returns', 'arguments', 'notes', 'examples'], scope, level),
    renderMembers('Further entries', membersOf(doc.entries), scope, level),
    definitions('idl-facts', factsOf(doc, scope, level)),
  ]);
}

export function renderOverviewPage(library: Library): string {
  const page = PAGES.overview;
  const scope: Scope = { library, page };
  const { files, articles, input } = library;
  const byFolder = [...groupBy(files, (file) => file.folder)].sort(([a], [b]) => compareNames(a, b));
  const filesIn = new Map(byFolder);
  const paths = new Set([...filesIn.keys(), ...library.folders.keys()]);
  const folders = [...paths].sort(compareNames).map((path): Fact => {
    const doc = library.folders.get(path);
    const link = linkTo({ page: path + input.folderSuffix(path) }, page, code(path || './'));
    const count = `<span class="idl-note">${counted(filesIn.get(path)?.length ?? 0, 'file')}</span>`;
    // The whole text, as the folder's own page may show a README in its place.
    return [`${link}${doc ? badges(doc) : ''} ${count}`, doc ? renderOverviewText(doc, scope, 3) : ''];
  });
  const fileLists = byFolder.map(([path, inside]) => {
    const rows = inside.map(
      (file): Fact => [
        linkTo(file, page, code(file.name)) + badges(file.doc),
        summarizeFile(file, library)?.html ?? '',
      ],
    );
    const list = definitions('idl-list', rows);
    return byFolder.length > 1 ? headed(3, path || './', list) : list;
  });
  const guides = articles.map(
    (each): Fact => [linkTo(each, page, escapeText(each.title)), summarize(each.text, library)?.html ?? ''],
  );
  const totals = [
    counted(files.length, 'file'),
    counted(files.flatMap((file) => file.routines).length, 'routine'),
    counted(library.classes.all.length, 'class definition'),
    `${counted(
      files.reduce((sum, file) => sum + file.codeLines, 0),
      'line',
    )} of code`,
  ];
  return frame(
    scope,
    renderOverviewText(library.overview, scope),
    `<p class="idl-note">${totals.join(', ')}.</p>`,
    headed(2, 'Guides', definitions('idl-list', guides)),
    headed(2, 'Folders', definitions('idl-list', folders)),
    headed(2, 'Files', lines(fileLists)),
  );
}
