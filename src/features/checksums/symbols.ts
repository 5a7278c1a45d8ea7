import type { Entry } from '../../site/model.ts';
import { Fact } from '../../template/fact.ts';
import type { SymbolTable } from '../../template/symbols/row.ts';
import { FolderFile } from '../folder-file.ts';

export const SUMS_FILE = new FolderFile('SHA256SUMS');

/** The SHA-256 of each listed file, in hexadecimal. */
export const SUMS = new Fact<ReadonlyMap<Entry, string>>();

export const CHECKSUM_SYMBOLS: SymbolTable = {
  checksumsurl: SUMS_FILE.url,
  filesha256: { about: 'file', kind: 'word', get: ({ view, entry }) => SUMS.of(view)?.get(entry) ?? '' },
};
