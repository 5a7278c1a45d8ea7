import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { mediaTypeOf } from '../text/media-type.ts';

/** A file on disk, or bytes. */
export type Body = { source: string; size: number } | Uint8Array;

export function contentType(path: string): string {
  const type = mediaTypeOf(path);
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

/** The first and last byte that a Range header asks for. Several ranges, or a malformed one, get it all. */
function rangeOf(header: string | undefined, size: number): [number, number] | undefined {
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first === '') return last === '' ? undefined : [Math.max(0, size - Number(last)), size - 1];
  if (last === '') return [Number(first), size - 1];
  return Number(last) < Number(first) ? undefined : [Number(first), Math.min(Number(last), size - 1)];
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
  const [start, end] = range ?? [0, size - 1];
  if (range && start > end) return void response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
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
