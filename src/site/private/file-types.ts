import type { FileType } from './credentials/kinds.ts';
import { originalName, SETTINGS_TYPES } from './credentials/names.ts';

/** An opaque file is packed or binary, so there is nothing to find in it. */
export type TypeByName = FileType | 'photo' | 'opaque';

const EXTENSIONS: [TypeByName, string][] = [
  ['photo', 'jpe?g|jpe|jfif|hei[cf]|hif|avif|tiff?|png|webp|dng|cr2|nef|arw|orf|rw2|pef'],
  ['log', 'log|har|out|err|stdout|stderr|trace'],
  ['settings', SETTINGS_TYPES],
  ['text', 'txt|text|jsonl|ndjson'],
  ['document', 'md|markdown|mdx|rst|adoc|tex|pod|x?html?|ipynb|rmd|qmd|csv|tsv|diff|patch'],
  [
    'code',
    '[cm]?[jt]sx?|py|rb|php|go|rs|java|kt|cs|[ch](?:pp)?|cc|swift|p[lm]|r|lua|sql|tf|(?:ba|z)?sh|ps1|bat|cmd',
  ],
  [
    'opaque',
    'gif|svg|ico|bmp|pdf|zip|t?gz|bz2|xz|zst|7z|tar|bin|jar|whl|deb|rpm|mp[34]|mov|mkv|webm|ogg|wav|flac|woff2?|[ot]tf|css|map|pyc|class|o|so|dll|exe|wasm|(?:doc|xls|ppt)x?|od[tsp]|parquet|np[yz]|nc|h5|fits',
  ],
];
const TESTS = EXTENSIONS.map(([type, extensions]) => ({ type, test: new RegExp(`^(?:${extensions})$`) }));
const LIKE_A_LOG =
  /(?:^|[^a-z])(?:logs?|output|console(?:text)?|std(?:out|err)|build|ci|jobs?|debug)(?![a-z])/i;
const LIKE_A_COPY = /^(?:\d.*|b64|base64|bkp?|saved?|copy|tmp|new)$|bak|backup|old|orig|[~) ]/;

function afterLastDot(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

/** In lower case. A backup or a rotated log has that of its original. */
export function extensionOf(name: string): string {
  const last = afterLastDot(name);
  return LIKE_A_COPY.test(last) ? afterLastDot(originalName(name)) : last;
}

export function typeOf(extension: string): TypeByName {
  return TESTS.find(({ test }) => test.test(extension))?.type ?? 'unknown';
}

/** CI services also save their logs as `logs/1_build.txt` or `consoleText`. */
export function isLog(path: string, type: TypeByName): boolean {
  return type === 'log' || ((type === 'text' || type === 'unknown') && LIKE_A_LOG.test(path));
}
