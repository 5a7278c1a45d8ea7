import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanEnv, cli } from '../support/bundle.ts';

/** Waits until `check` gives something true, and returns it. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(25)) {
    const result = await check();
    if (result) return result;
  }
  assert.fail(`never came true: ${check}`);
}

/** Runs `make-index serve` on a free port until the test ends. */
export async function serve(t, root, ...flags) {
  const child = spawn(process.execPath, [cli, 'serve', root, '--port', '0', ...flags], { env: cleanEnv() });
  const exited = once(child, 'exit');
  const stop = () => {
    child.kill();
    return exited;
  };
  t.after(stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [, url] = await eventually(() => {
    assert.equal(child.exitCode, null, output);
    return /Serving at (\S+)/.exec(output);
  });
  const { hostname, port } = new URL(url);
  /** Sends the path as it is given, which fetch would not. */
  const get = async (path, options = {}) => {
    const [response] = await once(request({ hostname, port, path, ...options }).end(), 'response');
    const bytes = await buffer(response);
    return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
  };
  const shows = (path, text) => eventually(async () => (await get(path)).text.includes(text));
  return { url, port, get, shows, stop, output: () => output };
}
