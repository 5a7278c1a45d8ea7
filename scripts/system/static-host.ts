import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { resolvePath } from '../../src/template/addresses.ts';
import { mediaTypeOf } from '../../src/text/media-type.ts';
import { makeIndex } from '../../test/support/bundle.ts';
import { makeTree } from '../../test/support/tree.ts';

/**
 * The plainest of hosts: it serves a folder on 127.0.0.1, ignores `Range`, and logs the requests. A function
 * in `routes` answers for its path instead, and `headers` go with every answer.
 */
export async function staticHost(folder, headers = {}) {
  const requests = [];
  const routes = new Map();
  const server = createServer((request, response) => {
    const path = resolvePath('', request.url.slice(1)) ?? '';
    const file = path.replace(/(^|\/)$/, '$1index.html');
    const stats = fs.statSync(join(folder, file), { throwIfNoEntry: false });
    requests.push({ path, range: request.headers.range });
    response.setHeaders(new Headers(headers));
    if (routes.has(path)) routes.get(path)(response);
    else if (stats?.isDirectory()) response.writeHead(301, { Location: `${request.url}/` }).end();
    else if (!stats?.isFile()) response.writeHead(404).end();
    else fs.createReadStream(join(folder, file)).pipe(response.setHeader('Content-Type', mediaTypeOf(file)));
  });
  // It lasts as long as the process, and does not keep the process alive.
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    /** Lasts for one test. */
    route(t, path, answer) {
      routes.set(path, answer);
      t.after(() => routes.delete(path));
    },
    close: () => server.close().closeAllConnections(),
  };
}

/** Builds a root into a new folder, and gives that folder. */
export function builtSite(root, ...flags) {
  const out = join(makeTree(), 'out');
  const { status, stderr } = makeIndex([root, '--out', out, ...flags]);
  assert.equal(status, 0, stderr);
  return out;
}
