import { decodePath, listedRows, type Row } from '../../../browser/rows.ts';
import { type Format, formatOf } from '../formats.ts';

/** The parameter of the page's address that names the open file. */
export const PARAMETER = 'view';

export interface ListedFile extends Row, Format {
  /** On a page that lists a whole subtree, this is a path. */
  name: string;
}

export const nameInAddress = (): string | null => new URLSearchParams(location.search).get(PARAMETER);

/** The files on this page that the viewer knows. */
export function viewableFiles(): ListedFile[] {
  const folder = new URL('.', location.href).href;
  return listedRows().flatMap((row) => {
    const { href } = row.link;
    const path = href.slice(href.startsWith(folder) ? folder.length : href.lastIndexOf('/') + 1);
    const format = formatOf(path.slice(path.lastIndexOf('/') + 1));
    return format ? { ...row, ...format, name: decodePath(path) } : [];
  });
}

/** A page may show pictures and play sound from disk, but may not read text from there. */
export function isReadable({ link, kind }: ListedFile): boolean {
  return link.protocol !== 'file:' || (kind !== 'text' && kind !== 'table');
}
