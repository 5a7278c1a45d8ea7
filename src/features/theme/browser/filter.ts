import { hitList } from './hits.ts';
import { byId, entryRows, nameOf, settings, showCount } from './page.ts';
import { type Findable, FOUND_BY_PLACE, rankOf } from './site-index.ts';
import { followBox, simplify } from './words.ts';

/** A row's words, without its small print: nearly any short word is found in some checksum. */
function textOf(row: HTMLTableRowElement): string {
  const parts = [...(row.cells[0]?.childNodes ?? [])].filter(({ nodeName }) => nodeName !== 'SMALL');
  return simplify(parts.map(({ textContent }) => textContent).join(''));
}

function onOtherPages(all: Findable[], words: string[]): Findable[] {
  const here = new Set(entryRows().map(nameOf));
  return all
    .filter(({ type, path, name }) => type !== 'section' && path === settings.folder && !here.has(name))
    .filter((entry) => (rankOf(entry, words) ?? FOUND_BY_PLACE) < FOUND_BY_PLACE);
}

/** The box that keeps the rows which hold every word. */
export function startFilter(): void {
  const [box, status, elsewhere] = ['folder-filter', 'filter-status', 'other-pages'].map(byId);
  if (!(box instanceof HTMLInputElement && status)) return;
  const searchElsewhere = elsewhere && hitList(elsewhere, onOtherPages);
  let rows: { row: HTMLElement; text: string }[] | undefined;
  followBox(box, 'filter', (words) => {
    rows ??= entryRows().map((row) => ({ row, text: textOf(row) }));
    for (const { row, text } of rows) row.hidden = !words.every((word) => text.includes(word));
    if (words.length > 0) showCount(status, rows.filter(({ row }) => !row.hidden).length);
    else status.textContent = '';
    if (elsewhere) elsewhere.hidden = words.length === 0;
    if (words.length > 0) searchElsewhere?.(words);
  });
}
