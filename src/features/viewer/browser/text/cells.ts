import Papa from 'papaparse';

export interface Cells {
  rows: string[][];
  hasBadQuotes: boolean;
  /** Whether comments above the headings were left out. */
  hasComments: boolean;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 30;

/** The delimiter that gives most rows the same number of cells. A title or comments may come first. */
function delimiterOf(text: string, usual: string): string {
  const agreement = (delimiter: string): number => {
    const options = { delimiter, preview: SAMPLE_ROWS, skipEmptyLines: true, comments: '#' };
    const widths = Papa.parse<string[]>(text, options).data.map((row) => row.length);
    const alike = widths.map((width) => (width > 1 ? widths.filter((other) => other === width).length : 0));
    const most = Math.max(0, ...alike);
    return most > widths.length / 2 ? most : 0;
  };
  return [usual, ...DELIMITERS].reduce((best, other) => (agreement(other) > agreement(best) ? other : best));
}

/** How many rows at the top are comments. One that is as wide as the data, like `# x,y`, gives the headings. */
function countComments(rows: string[][]): number {
  const isMarked = (row: string[]): boolean => row[0]?.startsWith('#') ?? false;
  const width = rows.find((row) => !isMarked(row))?.length;
  return width === undefined ? 0 : rows.findIndex((row) => row.length === width);
}

/** Reads CSV or TSV. The last row of a text that `isCut` may be incomplete, and is left out. */
export function readCells(text: string, name: string, isCut: boolean): Cells {
  // Excel names the delimiter on a first line of its own.
  const [declaration = '', declared] = /^sep=([^"\n])\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const delimiter = declared ?? delimiterOf(body, /\.tsv$/i.test(name) ? '\t' : ',');
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: '\n' });
  const whole = isCut ? data.slice(0, -1) : data;
  const rows = whole.filter((row) => row.length > 1 || row[0] !== '');
  const comments = countComments(rows);
  return {
    rows: rows.slice(comments),
    hasComments: comments > 0,
    hasBadQuotes: errors.some(({ row = 0 }) => row < whole.length),
  };
}
