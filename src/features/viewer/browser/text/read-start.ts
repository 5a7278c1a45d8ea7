import type { ListedFile } from '../files.ts';
import { LoadFailure } from '../stage.ts';
import { say } from '../wording.ts';

export const MOST_BYTES = 512 * 1024;

export interface FileStart {
  bytes: Uint8Array;
  /** The file goes on. */
  isCut: boolean;
}

/** Reads no more than the viewer shows, also from a server that ignores `Range`. */
export async function readStart(file: ListedFile, signal: AbortSignal): Promise<FileStart> {
  const unreachable = (): never => {
    throw new LoadFailure(say('unreachable'));
  };
  // A range is sent uncompressed, so it pays only for a large file. One byte more shows whether it goes on.
  const headers = (file.bytes ?? 0) > MOST_BYTES ? { Range: `bytes=0-${MOST_BYTES}` } : undefined;
  const response = await fetch(file.link.href, { headers, signal }).catch(unreachable);
  if (!response.ok) throw new Error(say('refused', { status: response.status }));

  const buffer = new Uint8Array(MOST_BYTES + 1);
  const reader = response.body?.getReader();
  let length = 0;
  while (reader && length < buffer.length) {
    const { value } = await reader.read().catch(unreachable);
    if (!value) break;
    const piece = value.subarray(0, buffer.length - length);
    buffer.set(piece, length);
    length += piece.length;
  }
  await reader?.cancel();
  return { bytes: buffer.subarray(0, Math.min(length, MOST_BYTES)), isCut: length > MOST_BYTES };
}
