import { lookup } from 'mrmime';

/** Types that mrmime lacks. */
const OWN_TYPES = new Map([
  ['ico', 'image/x-icon'],
  ['tar', 'application/x-tar'],
  ['flac', 'audio/flac'],
  ['mkv', 'video/x-matroska'],
]);

export function mediaTypeOf(path: string): string {
  const extension = /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
  // mrmime's table is a plain object, which also answers for `constructor`.
  const known = extension in Object.prototype ? undefined : lookup(extension);
  return OWN_TYPES.get(extension) ?? known ?? 'application/octet-stream';
}
