import { element } from '../../../../browser/element.ts';
import type { Cells } from '../text/cells.ts';
import { say } from '../wording.ts';
import type { Layout } from './lines.ts';

// A browser takes about a second to lay out this many.
const MOST_CELLS = 30_000;
const MOST_ROWS = 5000;
const MOST_COLUMNS = 500;
const NUMBER_OR_BLANK = /^(?:[-+]?[\d.,]+(?:e[-+]?\d+|%)?|NaN?|)$/i;

/** The first row gives the headings. */
export function layOutTable({ rows, hasBadQuotes, hasComments }: Cells, isCut: boolean): Layout {
  const widest = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const width = Math.min(widest, MOST_COLUMNS);
  const [headings = [], ...records] = rows;
  const shown = records.slice(0, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width)));
  const classes = Array.from({ length: width }, (_, column) =>
    shown.every((record) => NUMBER_OR_BLANK.test(record[column]?.trim() ?? '')) ? 'number' : '',
  );
  const tableRow = (cells: string[], isHeading: boolean) =>
    element(
      'tr',
      {},
      ...classes.map((className, column) => {
        const text = cells[column] ?? '';
        return element(isHeading && text.trim() ? 'th' : 'td', { className }, text);
      }),
    );
  const head = element('thead', {}, tableRow(headings, true));
  const body = element('tbody', {}, ...shown.map((record) => tableRow(record, false)));

  const notes: string[] = [];
  if (isCut || shown.length < records.length) notes.push(say('firstRows', { count: shown.length }));
  if (width < widest) notes.push(say('firstColumns', { count: width }));
  if (hasComments) notes.push(say('comments'));
  if (hasBadQuotes) notes.push(say('badQuotes'));
  return { content: element('table', {}, head, body), notes };
}
