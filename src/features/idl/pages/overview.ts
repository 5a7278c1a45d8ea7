import { counted } from '../../../text/counted.ts';
import { escapeText } from '../../../text/escape.ts';
import type { Doc } from '../comments/doc.ts';
import type { Library } from '../library.ts';
import { linkTo } from '../links.ts';
import { compareNames, groupBy } from '../lists.ts';
import type { Scope } from '../markup/render.ts';
import { summarize, summarizeDoc } from '../markup/summary.ts';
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
  renderSections,
  summarizeFile,
} from './parts.ts';

/** The text of a library's or folder's overview. */
export function renderOverviewText(doc: Doc, scope: Scope): string {
  return lines([
    renderSections(doc, ['description', 'arguments', 'examples'], scope, 2),
    definitions('idl-facts', factsOf(doc, scope, 2)),
  ]);
}

export function renderOverviewPage(library: Library): string {
  const page = PAGES.overview;
  const scope: Scope = { library, page };
  const { files, articles, input } = library;
  const byFolder = [...groupBy(files, (file) => file.folder)].sort(([a], [b]) => compareNames(a, b));
  const folders = byFolder.map(([path, inside]): Fact => {
    const doc = library.folders.get(path);
    const link = linkTo({ page: path + input.indexName }, page, code(path || './'));
    const count = `<span class="idl-note">${counted(inside.length, 'file')}</span>`;
    // The overview's own words on a folder may be shown nowhere else.
    const own = doc?.sections.filter(({ text }) => text.source === input.overview) ?? [];
    const text =
      doc && own.length > 0 ? renderSections({ ...doc, sections: own }, ['description'], scope, 3) : '';
    return [`${link}${doc ? badges(doc) : ''} ${count}`, text || (summarizeDoc(doc)?.html ?? '')];
  });
  const fileLists = byFolder.map(([path, inside]) => {
    const rows = inside.map(
      (file): Fact => [
        linkTo(file, page, code(file.name)) + badges(file.doc),
        summarizeFile(file)?.html ?? '',
      ],
    );
    const list = definitions('idl-list', rows);
    return byFolder.length > 1 ? headed(3, path || './', list) : list;
  });
  const guides = articles.map(
    (each): Fact => [linkTo(each, page, escapeText(each.title)), summarize(each.text)?.html ?? ''],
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
