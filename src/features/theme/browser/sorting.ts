import { element } from '../../../browser/element.ts';
import { recall, remember } from './address.ts';
import { byId, entryRows, titleOf } from './page.ts';

const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

function sortKey(row: HTMLTableRowElement, column: number): string | number {
  const cell = row.cells[column];
  if (column === 0 || !cell) return titleOf(row);
  if ('bytes' in cell.dataset) return Number(cell.dataset.bytes);
  return Date.parse(cell.querySelector('time')?.dateTime ?? '') || cell.textContent;
}

function compareKeys(a: string | number, b: string | number): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b));
}

/** Folders come first. */
function sorted(rows: HTMLTableRowElement[], column: number, sign: number): HTMLTableRowElement[] {
  return rows
    .map((row) => ({ row, key: sortKey(row, column), group: row.matches('.folder') ? 0 : 1 }))
    .sort((a, b) => a.group - b.group || sign * compareKeys(a.key, b.key))
    .map(({ row }) => row);
}

/** Makes each column's heading a button that sorts by it. */
export function startSorting(): void {
  const rows = entryRows();
  const headers = [...document.querySelectorAll('#file-list > thead > tr:first-child > *')];
  if (rows.length < 2) return;
  // An order is a column's number from 1, negative for descending.
  const sortBy = (order: number): void => {
    const column = Math.abs(order) - 1;
    for (const header of headers) header.removeAttribute('aria-sort');
    headers[column]?.setAttribute('aria-sort', order > 0 ? 'ascending' : 'descending');
    for (const row of sorted(rows, column, Math.sign(order))) row.parentElement?.append(row);
    byId('sort-note')?.removeAttribute('hidden');
    remember('sort', String(order));
  };
  for (const [column, header] of headers.entries()) {
    const onclick = (): void => {
      // The largest and the newest come first.
      const firstSign = column === 0 ? 1 : -1;
      const sign = { ascending: -1, descending: 1 }[header.getAttribute('aria-sort') ?? ''] ?? firstSign;
      sortBy(sign * (column + 1));
    };
    header.append(element('button', { type: 'button', onclick }, ...header.childNodes));
  }
  const recalled = Number(recall('sort'));
  if (headers[Math.abs(recalled) - 1]) sortBy(recalled);
  else if (sorted(rows, 0, 1).every((row, index) => row === rows[index]))
    headers[0]?.setAttribute('aria-sort', 'ascending');
}
