// GitHub on loopback: the Pages API, OIDC, the artifact service, and git and LFS over HTTP.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { ArtifactStore } from './artifact-store.ts';
import { git, makeRepository } from './git.ts';
import { serveGit } from './git-server.ts';
import { makeTree } from './tree.ts';

export const TOKEN = 'made-up-token-for-tests';
export const ID_TOKEN = 'made-up-oidc-token';
export const RUNTIME_SIGNATURE = 'made-up-signature-of-a-runtime-token';
export const basic = (token) => Buffer.from(`x-access-token:${token}`).toString('base64');

/** A job's token for the artifact service. It names the attempt of the run, and the job. */
export function runtimeToken(attempt, job) {
  const claims = JSON.stringify({ scp: `Actions.Example Actions.Results:${attempt}:${job}` });
  return `e30.${Buffer.from(claims).toString('base64url')}.${RUNTIME_SIGNATURE}`;
}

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
  /** The same for the next pushes. */
  pushFaults = [];
  readOnly = false;
  /** Runs when a push has been sent, before the repository takes it. */
  beforePush = () => {};
  lfsObjects = new Map();
  storage = new ArtifactStore();
  gitBytesServed = 0;
  #cancelled = new Set();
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

  artifact() {
    return this.storage.unpack();
  }

  async #handle(request, response) {
    const url = new URL(request.url, this.url);
    const body = await buffer(request);
    const send = (status, data, type = 'application/json') =>
      response.writeHead(status, { 'content-type': type }).end(JSON.stringify(data));
    if (url.pathname.startsWith('/account/')) return this.storage.put(request, url, body, response);
    if (!/^\/(repos\/|twirp\/|oidc$)/.test(url.pathname))
      return this.#git(request, url, body, response, send);

    const repository = /^\/repos\/([^/]+\/[^/]+)/.exec(url.pathname)?.[1];
    const path = url.pathname.replace(`/${repository}/`, '/REPOSITORY/').replace(/\/[\da-f]{40}/, '/ID');
    const route = this.#routes()[`${request.method} ${path}`];
    if (!route) return send(404, { message: 'Not Found' });
    const [name, token, answer] = route;
    // Each job has a runtime token of its own, but all have one signature.
    if (request.headers.authorization?.split(/[ .]/).at(-1) !== (this.tokens[repository] ?? token))
      return send(401, { message: 'Bad credentials' });
    const json = body.length > 0 ? JSON.parse(body) : undefined;
    const call = { name, body: json, repository };
    this.calls.push(call);
    const reply = this.replies[name];
    const answered = (typeof reply === 'function' ? await reply(call) : reply) ?? answer(json);
    send(...(this.lostAnswers[name]-- > 0 ? [502, { message: 'Bad Gateway' }] : answered));
  }

  #routes() {
    const { storage } = this;
    const artifacts = (name, answer) => [name, RUNTIME_SIGNATURE, answer];
    return {
      [`GET ${PAGES}`]: ['site', TOKEN, () => [200, { html_url: PAGE_URL, build_type: 'workflow' }]],
      [`POST ${PAGES}/builds`]: ['build', TOKEN, () => [201, { status: 'queued' }]],
      [`POST ${PAGES}/deployments`]: ['deploy', TOKEN, (sent) => this.#deploy(sent.pages_build_version)],
      [`GET ${PAGES}/deployments/ID`]: ['status', TOKEN, () => this.#status()],
      [`POST ${PAGES}/deployments/ID/cancel`]: ['cancel', TOKEN, () => this.#cancel()],
      'GET /oidc': ['oidc', RUNTIME_SIGNATURE, () => [200, { value: ID_TOKEN }]],
      [`POST ${ARTIFACTS}/CreateArtifact`]: artifacts('create', (sent) => storage.create(sent, this.url)),
      [`POST ${ARTIFACTS}/FinalizeArtifact`]: artifacts('finalize', (sent) => storage.finalize(sent)),
      [`POST ${ARTIFACTS}/ListArtifacts`]: artifacts('list', (sent) => storage.list(sent)),
      [`POST ${ARTIFACTS}/DeleteArtifact`]: artifacts('delete', (sent) => storage.delete(sent)),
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
    let status = this.#cancelled.has(this.deploying) ? 'deployment_cancelled' : next;
    if (status === 'succeed' && !this.storage.isDeployable()) status = 'deployment_content_failed';
    if (/succeed|failed|cancelled|lost|perms_error/.test(status)) this.deploying = undefined;
    return typeof status === 'number' ? [status, { message: 'Server Error' }] : [200, { status }];
  }

  /** A commit whose deployment was cancelled stays cancelled. */
  #cancel() {
    if (this.deploying) this.#cancelled.add(this.deploying);
    this.deploying = undefined;
    return [204];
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
    if (url.pathname.endsWith('/git-receive-pack')) {
      if (this.pushFaults.length > 0) return refuse(this.pushFaults.shift(), 'Server Error');
      this.beforePush();
    }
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
