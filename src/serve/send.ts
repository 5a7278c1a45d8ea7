import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import parseRange from 'range-parser';
import { mediaTypeOf } from '../text/media-type.ts';

/** A file on disk, or bytes. */
export type Body = { source: string; size: number } | Uint8Array;

export function contentType(path: string): string {
  const type = mediaTypeOf(path);
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

/** The one range of bytes that a Range header asks for. Several ranges, or a malformed one, get it all. */
function rangeOf(header: string | undefined, size: number): parseRange.Range | 'unsatisfiable' | undefined {
  if (!header?.startsWith('bytes=')) return undefined;
  const ranges = parseRange(size, header);
  // A range that no size could satisfy runs backwards, and so is malformed.
  if (ranges === -1) return parseRange(Number.MAX_SAFE_INTEGER, header) === -1 ? undefined : 'unsatisfiable';
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
}

/** Answers with the body, or with the part of it that was asked for. */
export async function send(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  type: string,
  body: Body,
): Promise<void> {
  const size = body instanceof Uint8Array ? body.length : body.size;
  const range = status === 200 ? rangeOf(request.headers.range, size) : undefined;
  if (range === 'unsatisfiable')
    return void response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  const { start, end } = range ?? { start: 0, end: size - 1 };
  response.writeHead(range ? 206 : status, {
    'Content-Type': type,
    'Content-Length': end - start + 1,
    'Accept-Ranges': 'bytes',
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === 'HEAD' || size === 0) response.end();
  else if (body instanceof Uint8Array) response.end(body.subarray(start, end + 1));
  else await pipeline(createReadStream(body.source, { start, end }), response);
}
