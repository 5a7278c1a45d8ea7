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

const PAGE_URL = 'https://files.example.org/';
const PAGES = '/repos/REPOSITORY/pages';
const ARTIFACTS = '/twirp/github.actions.results.api.v1.ArtifactService';

export class LoopbackGitHub {
  folder = makeTree();
  /** Each call outside git and blob storage, as `{ name, body, repository }`. */
  calls = [];
  /** Replaces the answer to a named call: `[status, body]`, or a function of the call that may return one. */
  replies = {};
  /** What each poll of the deployment gets. The last one repeats; a number is an HTTP error. */
  statuses = ['succeed'];
  /** How many calls of each name take effect, but are answered with a 502. */
  lostAnswers = {};
  /** The commit whose deployment is under way. */
  deploying = undefined;
  /** The repositories that want a token of their own, such as `{ 'Acme/site': 'x' }`. */
  tokens = {};
  /** The HTTP errors that the next requests of git get, one each. */
  gitFaults = [];
  readOnly = false;
  /** Runs when a push has been sent, before the repository takes it. */
  beforePush = () => {};
  lfsObjects = new Map();
  keepUploads = true;
  uploadedBytes = 0;
  gitBytesServed = 0;
  #cancelled = new Set();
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
    if (!/^\/(repos\/|twirp\/|oidc$)/.test(url.pathname))
      return this.#git(request, url, body, response, send);

    const repository = /^\/repos\/([^/]+\/[^/]+)/.exec(url.pathname)?.[1];
    const path = url.pathname.replace(`/${repository}/`, '/REPOSITORY/').replace(/\/[\da-f]{40}/, '/ID');
    const route = this.#routes()[`${request.method} ${path}`];
    if (!route) return send(404, { message: 'Not Found' });
    const [name, token, answer] = route;
    if (request.headers.authorization?.split(' ')[1] !== (this.tokens[repository] ?? token))
      return send(401, { message: 'Bad credentials' });
    const json = body.length > 0 ? JSON.parse(body) : undefined;
    const call = { name, body: json, repository };
    this.calls.push(call);
    const reply = this.replies[name];
    const answered = (typeof reply === 'function' ? await reply(call) : reply) ?? answer(json);
    send(...(this.lostAnswers[name]-- > 0 ? [502, { message: 'Bad Gateway' }] : answered));
  }

  #routes() {
    const upload = { ok: true, signed_upload_url: `${this.url}/account/container/blob?sig=signed` };
    return {
      [`GET ${PAGES}`]: ['site', TOKEN, () => [200, { html_url: PAGE_URL, build_type: 'workflow' }]],
      [`POST ${PAGES}/builds`]: ['build', TOKEN, () => [201, { status: 'queued' }]],
      [`POST ${PAGES}/deployments`]: ['deploy', TOKEN, (sent) => this.#deploy(sent.pages_build_version)],
      [`GET ${PAGES}/deployments/ID`]: ['status', TOKEN, () => this.#status()],
      [`POST ${PAGES}/deployments/ID/cancel`]: ['cancel', TOKEN, () => this.#cancel()],
      'GET /oidc': ['oidc', RUNTIME_TOKEN, () => [200, { value: ID_TOKEN }]],
      [`POST ${ARTIFACTS}/CreateArtifact`]: ['create', RUNTIME_TOKEN, () => [200, upload]],
      [`POST ${ARTIFACTS}/FinalizeArtifact`]: ['finalize', RUNTIME_TOKEN, (sent) => this.#finalize(sent)],
    };
  }

  #deploy(commit) {
    if (this.deploying) {
      const message = `Deployment request failed for ${commit} due to in progress deployment. Please cancel ${this.deploying} first or wait for it to complete.`;
      return [400, { message }];
    }
    this.deploying = commit;
    return [200, { id: commit, page_url: PAGE_URL }];
  }

  #status() {
    const next = this.statuses.length > 1 ? this.statuses.shift() : this.statuses[0];
    const status = this.#cancelled.has(this.deploying) ? 'deployment_cancelled' : next;
    if (/succeed|failed|cancelled|lost|perms_error/.test(status)) this.deploying = undefined;
    return typeof status === 'number' ? [status, { message: 'Server Error' }] : [200, { status }];
  }

  /** A commit whose deployment was cancelled stays cancelled. */
  #cancel() {
    if (this.deploying) this.#cancelled.add(this.deploying);
    this.deploying = undefined;
    return [204];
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
    if (this.gitFaults.length > 0) return refuse(this.gitFaults.shift(), 'Server Error');
    const token =
      this.tokens[
        url.pathname
          .split('/')
          .slice(1, 3)
          .join('/')
          .replace(/\.git$/, '')
      ] ?? TOKEN;
    const [sent, ...more] = request.headersDistinct.authorization ?? [];
    if (more.length > 0) return refuse(400, 'Duplicate header: "Authorization"');
    if (sent?.split(' ')[1] !== basic(token)) return refuse(401, 'Invalid username or token.');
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
