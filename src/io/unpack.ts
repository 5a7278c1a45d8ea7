import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { LIMITS } from '../limits.ts';
import { readHead } from './read.ts';

/** Servers answer with such a copy in place of the file itself. */
const COMPRESSED = /\.(?:gz|br|zst)$/;

export function withoutCompression(path: string): string {
  return path.replace(COMPRESSED, '');
}

/** A file's text, unpacked if its name says that it is gzip or Brotli. One that cannot be read gives nothing. */
export function readUnpacked(path: string): string {
  const unpack = path.endsWith('.gz') ? gunzipSync : path.endsWith('.br') ? brotliDecompressSync : undefined;
  try {
    const bytes = readHead(path, LIMITS.validatedBytes);
    return (unpack?.(bytes, { maxOutputLength: LIMITS.validatedBytes }) ?? bytes).toString();
  } catch {
    return '';
  }
}
