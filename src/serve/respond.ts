import { readFile, realpath, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pathInside } from '../io/paths.ts';
import { resolvePath } from '../template/addresses.ts';
import { escapeAttribute } from '../text/escape.ts';
import { encodePath } from '../text/url.ts';
import type { SiteState } from './live-site.ts';
import { messagePage, overlay } from './overlay.ts';
import { type Body, contentType, send } from './send.ts';
import type { Snapshot } from './snapshot.ts';

const HTML = contentType('page.html');
const NOT_FOUND_PAGE = '404.html';
/** A larger page is streamed as it is, without the overlay. */
const MOST_PAGE_BYTES = 2 ** 25;

/** Answers a request as a static host would once the site is published. */
export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
  state: SiteState,
): Promise<void> {
  const { snapshot } = state;
  // A script that fetches a page, as for a zip, wants it as it will be published.
  const isFetched = request.headers['sec-fetch-dest'] === 'empty';
  const sendPage = async (status: number, page: Body) =>
    send(request, response, status, HTML, isFetched ? page : await withOverlay(page, state));
  const redirect = (path: string) =>
    void response.writeHead(302, { Location: url.origin + path + url.search }).end();
  if (!snapshot) {
    const advice = 'This page reloads when the problems are mended.';
    return sendPage(500, Buffer.from(messagePage('The site cannot be built', advice)));
  }

  const { basePath, indexName, contents } = snapshot;
  const indexOf = (folder: string) =>
    [indexName, 'index.html', 'index.htm'].map((name) => folder + name).find((page) => contents.has(page));
  const [base = '', asked = ''] = [basePath, url.pathname].map((path) => resolvePath('', path));
  if (asked.startsWith(base)) {
    const path = asked.slice(base.length);
    const file = asked.endsWith('/') ? indexOf(path) : path;
    const body = file === undefined ? undefined : await bodyOf(snapshot, file);
    if (file !== undefined && body) {
      const type = contentType(file);
      return type === HTML ? sendPage(200, body) : send(request, response, 200, type, body);
    }
    if (indexOf(`${path}/`)) return redirect(`${basePath}${encodePath(path)}/`);
  } else if (base.startsWith(asked.replace(/\/?$/, '/'))) return redirect(basePath);

  const advice = `Nothing is published at this address. <a href="${escapeAttribute(basePath)}">Go to the site.</a>`;
  return sendPage(
    404,
    (await bodyOf(snapshot, NOT_FOUND_PAGE)) ?? Buffer.from(messagePage('Not found', advice)),
  );
}

async function bodyOf({ contents, location, sources }: Snapshot, path: string): Promise<Body | undefined> {
  const content = contents.get(path);
  if (typeof content !== 'string') return content;
  // Since the build, the file may have gone, or become a link to something private.
  try {
    const source = await realpath(content);
    const inside = pathInside(location, source);
    const stats = await stat(source);
    return inside !== undefined && sources.has(inside) && stats.isFile()
      ? { source, size: stats.size }
      : undefined;
  } catch {
    return undefined;
  }
}

async function withOverlay(page: Body, state: SiteState): Promise<Body> {
  if ('source' in page && page.size > MOST_PAGE_BYTES) return page;
  const bytes = 'source' in page ? await readFile(page.source) : page;
  const isUtf16 = (bytes[0] ?? 0) >= 0xfe;
  const added = Buffer.from(overlay(state), isUtf16 ? 'utf16le' : 'utf8');
  return Buffer.concat([bytes, bytes[0] === 0xfe ? added.swap16() : added]);
}
