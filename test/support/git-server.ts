import { spawn } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { cleanEnv } from './bundle.ts';

/** Answers a git request for a repository under `folder` with `git http-backend`. Returns the bytes sent. */
export async function serveGit(folder, request, body, response) {
  const url = new URL(request.url, 'http://localhost');
  const backend = spawn('git', ['http-backend'], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: cleanEnv({
      GIT_PROJECT_ROOT: folder,
      GIT_HTTP_EXPORT_ALL: '1',
      REMOTE_USER: 'tester',
      REQUEST_METHOD: request.method,
      PATH_INFO: url.pathname,
      QUERY_STRING: url.search.slice(1),
      CONTENT_TYPE: request.headers['content-type'],
      HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
      GIT_PROTOCOL: request.headers['git-protocol'],
    }),
  });
  backend.stdin.on('error', () => {}).end(body);
  const reply = await buffer(backend.stdout);
  const end = reply.indexOf('\r\n\r\n');
  const lines = reply.toString('latin1', 0, end).split('\r\n');
  const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
  response.writeHead(Number.parseInt(Status, 10), headers).end(reply.subarray(end + 4));
  return reply.length;
}
