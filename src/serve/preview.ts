import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { causeOf, codeOf } from '../io/errors.ts';
import type { BuildOptions } from '../options/build-options.ts';
import { ProblemError } from '../problems/problem.ts';
import { LiveSite, type SiteState } from './live-site.ts';
import { EVENTS_PATH, RELOAD_SCRIPT, SCRIPT_PATH } from './overlay.ts';
import { respond } from './respond.ts';
import { contentType, send } from './send.ts';

const LOOPBACK = '127.0.0.1';
/** Any other name may be a foreign site's, pointed at this machine so that its scripts can read the preview. */
const OWN_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d{1,5})?$/i;

export interface PreviewOptions {
  site: BuildOptions;
  /** The first that is free is taken; 0 is any. */
  ports: number[];
  /** Called after each build, with the address of the site's root. */
  onBuild: (state: SiteState, url: string) => void;
}

export interface Preview {
  close(): Promise<void>;
}

/** Serves a site on loopback, and tells open pages of each new build. Resolves after the first. */
export async function startPreview({ site, ports, onBuild }: PreviewOptions): Promise<Preview> {
  const server = createServer();
  const origin = await listen(server, ports);
  const listeners = new Set<ServerResponse>();
  let state: SiteState;
  let live: LiveSite | undefined;

  const announce = (listener: ServerResponse) => listener.write(`retry: 500\ndata: ${state.version}\n\n`);

  async function start(): Promise<void> {
    const baseUrl = async () => (await site.fallback?.baseUrl?.()) || `${origin}/`;
    live = new LiveSite({ ...site, fallback: { ...site.fallback, baseUrl } }, (built) => {
      state = built;
      listeners.forEach(announce);
      onBuild(built, origin + (built.snapshot?.basePath ?? '/'));
    });
    await live.start();
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, headers, url: target = '' } = request;
    const refuse = (status: number, reason: string) =>
      send(request, response, status, contentType('reason.txt'), Buffer.from(`${reason}\n`));
    response.setHeader('Cache-Control', 'no-store');
    const address = `http://${headers.host}${target}`;
    if (!OWN_HOST.test(headers.host ?? '')) return refuse(403, `The preview answers only as ${origin}/`);
    if (!target.startsWith('/') || !URL.canParse(address)) return refuse(400, 'That is not a path.');
    if (method !== 'GET' && method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      return refuse(405, 'The preview can only be read.');
    }
    await started;
    const url = new URL(address);
    if (url.pathname === SCRIPT_PATH)
      return send(request, response, 200, contentType(SCRIPT_PATH), Buffer.from(RELOAD_SCRIPT));
    if (url.pathname !== EVENTS_PATH || method !== 'GET') return respond(request, response, url, state);
    response.writeHead(200, { 'Content-Type': 'text/event-stream' });
    listeners.add(response.on('close', () => listeners.delete(response)));
    announce(response);
  }

  async function close(): Promise<void> {
    for (const listener of listeners) listener.end();
    listeners.clear();
    server.close();
    server.closeAllConnections();
    await live?.close();
  }

  // A browser drops a download whenever it likes, and a file can vanish while it is sent.
  server.on('request', (request, response) => answer(request, response).catch(() => response.destroy()));
  const started = start();
  await started.catch(async (thrown) => {
    await close();
    throw thrown;
  });
  return { close };
}

/** Gives the origin. */
async function listen(server: Server, [port, ...others]: number[]): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  } catch (thrown) {
    if (others.length > 0) return listen(server, others);
    const code = codeOf(thrown);
    throw new ProblemError({
      code: 'serve/port',
      message: `cannot listen on port ${port}: ${code === 'EADDRINUSE' ? 'it is in use' : causeOf(code)}`,
      hint: 'give another with --port, or --port 0 for any that is free',
    });
  }
}
