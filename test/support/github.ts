// GitHub on loopback: the Pages API, OIDC, the artifact service, and git and LFS over HTTP.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { extract } from 'tar-stream';
import { git, makeRepository } from './git.ts';
import { serveGit } from './git-server.ts';
import { makeTree } from './tree.ts';

export const TOKEN = 'made-up-token-for-tests';
export const ID_TOKEN = 'made-up-oidc-token';
export const basic = (token) => Buffer.from(`x-access-token:${token}`).toString('base64');

const claims = Buffer.from(JSON.stringify({ scp: 'Actions.Results:run-1:job-1' })).toString('base64url');
export const RUNTIME_TOKEN = `e30.${claims}.unsigned`;

const PAGES = '/repos/Acme/files/pages';
const ARTIFACTS = '/twirp/github.actions.results.api.v1.ArtifactService';

export class LoopbackGitHub {
  folder = makeTree();
  /** Each call outside git and blob storage, as `{ name, body }`. */
  calls = [];
  /** Replaces the answer to a named call: `[status, body]`, or a function that may return one. */
  replies = {};
  /** What each poll of the deployment gets. The last one repeats; a number is an HTTP error. */
  statuses = ['succeed'];
  readOnly = false;
  /** Runs when a push has been sent, before the repository takes it. */
  beforePush = () => {};
  lfsObjects = new Map();
  keepUploads = true;
  uploadedBytes = 0;
  gitBytesServed = 0;
  #blocks = new Map();
  #zip;
  #server = createServer((request, response) => this.#handle(request, response));

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.#server.address().port}`;
    // The artifact client takes any other name for Enterprise Server. Git resolves this one to loopback.
    this.serverUrl = this.url.replace('127.0.0.1', 'github.localhost');
    return this;
  }

  close() {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** Hosts a repository. `source` is a clone that pushes to `bare` directly. */
  host(files, name = 'Acme/files', date = undefined) {
    const source = makeRepository(files, date);
    const bare = join(this.folder, name);
    git(source, ['clone', '--bare', source, bare]);
    git(bare, ['config', 'uploadpack.allowFilter', 'true']);
    git(source, ['remote', 'add', 'origin', bare]);
    return { source, bare, url: `${this.serverUrl}/${name}` };
  }

  named(name) {
    return this.calls.filter((call) => call.name === name);
  }

  /** The uploaded artifact: the names in its zip, the headers of its tar, and each file's bytes by path. */
  async artifact() {
    const zip = unzipSync(this.#zip);
    const tar = extract();
    tar.end(Buffer.from(zip['artifact.tar']));
    const headers = [];
    const files = {};
    for await (const entry of tar) {
      headers.push(entry.header);
      const content = await buffer(entry);
      if (entry.header.type === 'file') files[entry.header.name.slice(2)] = content;
    }
    return { zipped: Object.keys(zip), headers, files };
  }

  async #handle(request, response) {
    const url = new URL(request.url, this.url);
    const body = await buffer(request);
    const send = (status, data, type = 'application/json') =>
      response.writeHead(status, { 'content-type': type }).end(JSON.stringify(data));
    if (url.pathname.startsWith('/account/')) return this.#store(url, body, response);
    if (url.pathname.startsWith('/Acme/')) return this.#git(request, url, body, response, send);

    const route = this.#routes()[`${request.method} ${url.pathname.replace(/\/[\da-f]{40}/, '/ID')}`];
    if (!route) return send(404, { message: 'Not Found' });
    const [name, token, answer] = route;
    if (request.headers.authorization?.split(' ')[1] !== token)
      return send(401, { message: 'Bad credentials' });
    const json = body.length > 0 ? JSON.parse(body) : undefined;
    this.calls.push({ name, body: json });
    const reply = this.replies[name];
    send(...((typeof reply === 'function' ? await reply() : reply) ?? answer(json)));
  }

  #routes() {
    const page = 'https://files.example.org/';
    const upload = { ok: true, signed_upload_url: `${this.url}/account/container/blob?sig=signed` };
    return {
      [`GET ${PAGES}`]: ['site', TOKEN, () => [200, { html_url: page, build_type: 'workflow' }]],
      [`POST ${PAGES}/builds`]: ['build', TOKEN, () => [201, { status: 'queued' }]],
      [`POST ${PAGES}/deployments`]: [
        'deploy',
        TOKEN,
        (sent) => [200, { id: sent.pages_build_version, page_url: page }],
      ],
      [`GET ${PAGES}/deployments/ID`]: ['status', TOKEN, () => this.#status()],
      [`POST ${PAGES}/deployments/ID/cancel`]: ['cancel', TOKEN, () => [204]],
      'GET /oidc': ['oidc', RUNTIME_TOKEN, () => [200, { value: ID_TOKEN }]],
      [`POST ${ARTIFACTS}/CreateArtifact`]: ['create', RUNTIME_TOKEN, () => [200, upload]],
      [`POST ${ARTIFACTS}/FinalizeArtifact`]: ['finalize', RUNTIME_TOKEN, (sent) => this.#finalize(sent)],
    };
  }

  #status() {
    const status = this.statuses.length > 1 ? this.statuses.shift() : this.statuses[0];
    return typeof status === 'number' ? [status, { message: 'Server Error' }] : [200, { status }];
  }

  #store(url, body, response) {
    if (url.searchParams.get('comp') === 'block') {
      this.uploadedBytes += body.length;
      if (this.keepUploads) this.#blocks.set(url.searchParams.get('blockid'), body);
    } else if (this.keepUploads) {
      const ids = Array.from(body.toString().matchAll(/<Latest>(.*?)</g), (match) => match[1]);
      this.#zip = Buffer.concat(ids.map((id) => this.#blocks.get(id)));
    }
    response.writeHead(201).end();
  }

  #finalize({ hash, size }) {
    const intact = this.keepUploads
      ? hash === `sha256:${createHash('sha256').update(this.#zip).digest('hex')}`
      : Number(size) === this.uploadedBytes;
    return intact ? [200, { ok: true, artifact_id: '42' }] : [400, { msg: 'the upload is not intact' }];
  }

  async #git(request, url, body, response, send) {
    const refuse = (status, text) =>
      response
        .writeHead(status, { 'content-type': 'text/plain', 'www-authenticate': 'Basic realm="GitHub"' })
        .end(text);
    const [sent, ...more] = request.headersDistinct.authorization ?? [];
    if (more.length > 0) return refuse(400, 'Duplicate header: "Authorization"');
    if (sent?.split(' ')[1] !== basic(TOKEN)) return refuse(401, 'Invalid username or token.');
    if (this.readOnly && request.url.includes('git-receive-pack')) {
      return refuse(403, 'Write access to repository not granted.');
    }
    if (url.pathname.endsWith('/lfs/objects/batch')) {
      const download = (oid) => ({ href: `${this.url}/Acme/lfs-objects/${oid}` });
      const missing = { error: { code: 404, message: 'Object does not exist on the server' } };
      const objects = JSON.parse(body).objects.map((item) => ({
        ...item,
        ...(this.lfsObjects.has(item.oid) ? { actions: { download: download(item.oid) } } : missing),
      }));
      return send(200, { objects }, 'application/vnd.git-lfs+json');
    }
    if (url.pathname.includes('/lfs-objects/'))
      return response.end(this.lfsObjects.get(url.pathname.slice(-64)));
    if (url.pathname.endsWith('/git-receive-pack')) this.beforePush();
    const served = await serveGit(this.folder, request, body, response);
    this.gitBytesServed += served;
  }
}

/** A GitHub that lasts as long as the test, hosting `files` as Acme/files. */
export async function startGitHub(test, files) {
  const github = await new LoopbackGitHub().start();
  test.after(() => github.close());
  return Object.assign(github, { repository: github.host(files) });
}
