import { escapeText } from '../../../text/escape.ts';
import { type Item, isMember } from '../catalog.ts';
import type { Library } from '../library.ts';
import { linkTo } from '../links.ts';
import { compareNames, groupBy } from '../lists.ts';
import { summarizeDoc } from '../markup/summary.ts';
import { targetOf } from '../names.ts';
import { categoryId, code, type Fact, frame, linkedLists, PAGES, summarizeFile } from './parts.ts';

export function renderIndexPage(items: readonly Item[], library: Library): string {
  const page = PAGES.index;
  const rowsOf = (sameName: Item[]): Fact[] => [
    ...sameName
      .filter((item) => !isMember(item))
      .map(
        ({ name, kind, owner, target, summary }): Fact => [
          linkTo(target, page, code(name)),
          `<span class="idl-note">${kind}${owner && ` in ${escapeText(owner)}`}</span> ${summary?.html ?? ''}`,
        ],
      ),
    // A keyword such as COLOR has one row, however many routines take it.
    ...[...groupBy(sameName.filter(isMember), (item) => item.kind)].map(
      ([kind, members]): Fact => [
        code(members[0]?.name ?? ''),
        `<span class="idl-note">${kind} of</span> ${members.map(({ owner, target }) => linkTo(target, page, escapeText(owner))).join(', ')}`,
      ],
    ),
  ];
  const names = [...groupBy(items, (item) => item.name.toLowerCase())].sort(([a], [b]) => compareNames(a, b));
  const letters = [
    ...groupBy(names, ([name]) => (/^[a-z]/.test(name) ? name.charAt(0).toUpperCase() : 'Other')),
  ];
  letters.sort(([a], [b]) => a.length - b.length);
  const lists = letters.map(([label, group]) => ({
    id: `letter-${label}`,
    label,
    rows: group.flatMap(([, sameName]) => rowsOf(sameName)),
  }));
  return frame({ library, page }, linkedLists(lists, 'The library is empty.'));
}

export function renderCategoriesPage(library: Library): string {
  const page = PAGES.categories;
  const members = library.files
    .flatMap((file) => [
      {
        name: file.name,
        doc: file.doc,
        target: { page: file.page },
        summary: () => summarizeFile(file, library),
      },
      ...file.routines.map((each) => ({
        ...each,
        target: targetOf(each),
        summary: () => summarizeDoc(each.doc, library),
      })),
    ])
    .filter(({ doc }) => doc.categories.length > 0)
    .sort((a, b) => compareNames(a.name, b.name))
    .flatMap(({ name, doc, target, summary }) => {
      const row: Fact = [linkTo(target, page, code(name)), summary()?.html ?? ''];
      return doc.categories.map((category) => ({ category, row }));
    });
  const categories = [...groupBy(members, ({ category }) => categoryId(category))]
    .map(([id, group]) => ({
      id,
      label: group[0]?.category ?? '',
      rows: [...new Set(group.map(({ row }) => row))],
    }))
    .sort((a, b) => compareNames(a.label, b.label));
  return frame({ library, page }, linkedLists(categories, 'No header names a category.'));
}
