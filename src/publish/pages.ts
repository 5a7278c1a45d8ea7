import { setTimeout as sleep } from 'node:timers/promises';
import { getOctokit } from '@actions/github';
import { messageOf } from '../problems/problem.ts';

const REQUEST_TIMEOUT = 30_000;
const ATTEMPTS = 3;

/** An answer of the API. `status` is 0 if there was none. */
export type Reply<Data> = { ok: true; data: Data } | { ok: false; status: number; message: string };

/** A repository's Pages settings. */
export interface PagesSite {
  address?: string;
  /** Set when Pages serves a branch rather than what workflows deploy. `folder` is empty or `docs/`. */
  source?: { branch?: string; folder: string };
}

interface Deployment {
  id?: string | number;
  page_url?: string;
}

interface SiteData {
  html_url?: string;
  https_enforced?: boolean;
  build_type?: string;
  source?: { branch?: string; path?: string };
}

/** The Pages API of one repository. An HTTP error is a reply, not an exception. */
export class PagesApi {
  readonly #octokit: ReturnType<typeof getOctokit>;
  readonly #repository: { owner: string; repo: string };
  #site: Promise<PagesSite | undefined> | undefined;

  constructor(token: string, repository: { owner: string; repo: string }) {
    this.#octokit = getOctokit(token);
    this.#repository = repository;
  }

  /** Nothing if Pages is off or the token may not read its settings. */
  site(): Promise<PagesSite | undefined> {
    this.#site ??= persist(() => this.#request<SiteData>('GET', '')).then((reply) =>
      reply.ok ? siteOf(reply.data) : undefined,
    );
    return this.#site;
  }

  requestBuild(): Promise<Reply<unknown>> {
    return this.#request('POST', '/builds');
  }

  createDeployment(artifactId: number, commit: string, idToken: string, signal: AbortSignal) {
    const body = { artifact_id: artifactId, pages_build_version: commit, oidc_token: idToken };
    return persist(() => this.#request<Deployment>('POST', '/deployments', body, signal), signal);
  }

  deploymentStatus(id: string, signal: AbortSignal): Promise<Reply<{ status?: string }>> {
    return this.#request('GET', '/deployments/{id}', { id }, signal);
  }

  cancelDeployment(id: string, signal: AbortSignal): Promise<Reply<unknown>> {
    return this.#request('POST', '/deployments/{id}/cancel', { id }, signal);
  }

  async #request<Data>(method: string, path: string, values = {}, stop?: AbortSignal): Promise<Reply<Data>> {
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(new Error('no answer in time')), REQUEST_TIMEOUT);
    try {
      const { data } = await this.#octokit.request(`${method} /repos/{owner}/{repo}/pages${path}`, {
        ...this.#repository,
        ...values,
        request: { signal: stop ? AbortSignal.any([stop, controller.signal]) : controller.signal },
      });
      return { ok: true, data: (data || {}) as Data };
    } catch (error) {
      const status = (error as { response?: { status?: number } }).response?.status ?? 0;
      return { ok: false, status, message: messageOf(error).slice(0, 500) };
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Repeats a request whose failure may pass. */
async function persist<Data>(
  request: () => Promise<Reply<Data>>,
  signal?: AbortSignal,
): Promise<Reply<Data>> {
  for (let attempt = 1; ; attempt++) {
    const reply = await request();
    const mayPass = !reply.ok && (reply.status === 0 || reply.status === 429 || reply.status >= 500);
    if (!mayPass || attempt === ATTEMPTS) return reply;
    await sleep(500 * attempt, undefined, { signal });
  }
}

function siteOf({ html_url: url, https_enforced: https, build_type: type, source }: SiteData): PagesSite {
  const folder = source?.path === '/docs' ? 'docs/' : '';
  return {
    address: https ? url?.replace(/^http:/, 'https:') : url,
    source: type === 'legacy' ? { branch: source?.branch, folder } : undefined,
  };
}
