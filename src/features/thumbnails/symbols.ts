import type { Entry } from '../../site/model.ts';
import { entryUrl, outputUrl } from '../../template/addresses.ts';
import { Fact } from '../../template/fact.ts';
import type { Scope } from '../../template/scope.ts';
import { question, type SymbolTable } from '../../template/symbols/row.ts';

/** The path of each thumbnail that the build makes, by its picture. */
export const THUMBNAILS = new Fact<ReadonlyMap<Entry, string>>();

/** Browsers show these and the build does not read them, so a small one is its own thumbnail. */
const SHOWN_AS_IT_IS = /.\.(?:svg|avif|bmp|ico)$/is;
const MOST_BYTES_AS_IT_IS = 256 * 1024;

function isOwnThumbnail({ kind, name, size, extra }: Entry): boolean {
  return (
    kind === 'file' && size <= MOST_BYTES_AS_IT_IS && extra?.icon === undefined && SHOWN_AS_IT_IS.test(name)
  );
}

function thumbnailUrl(scope: Scope): string {
  const paths = THUMBNAILS.of(scope.view);
  if (!paths) return '';
  return isOwnThumbnail(scope.entry)
    ? entryUrl(scope, scope.entry, false)
    : outputUrl(scope, paths.get(scope.entry));
}

function isGallery({ view, page }: Scope): boolean {
  const paths = THUMBNAILS.of(view);
  if (!paths) return false;
  const entries = page.entries.filter(({ name, extra }) => name !== '..' && !extra?.generated);
  return entries.filter((entry) => paths.has(entry) || isOwnThumbnail(entry)).length > entries.length / 2;
}

export const THUMBNAIL_SYMBOLS: SymbolTable = {
  filethumbnail: { about: 'file', kind: 'url', get: thumbnailUrl },
  hasthumbnails: question('site', ({ view }) => THUMBNAILS.of(view) !== undefined),
  isgallery: question('page', isGallery),
};
