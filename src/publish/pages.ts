import { getOctokit } from '@actions/github';
import { messageOf } from '../problems/problem.ts';
import { retryRequest } from './retry.ts';

const REQUEST_TIMEOUT = 30_000;

/** The milliseconds between the tries of a request that failed. */
export const API_PAUSES = [500, 2000];

/** An answer of the API. `status` is 0 if there was none. */
export type Reply<Data> = { ok: true; status: number; data: Data } | Refused;
export type Refused = { ok: false; status: number; message: string };

export interface Repository {
  owner: string;
  repo: string;
}

/** A repository's Pages settings. */
export interface PagesSite {
  address?: string;
  /** Set when Pages serves a branch rather than what workflows deploy. `folder` is empty or `docs/`. */
  source?: { branch?: string; folder: string };
}

export interface Deployment {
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
  readonly repository: Repository;
  readonly #octokit: ReturnType<typeof getOctokit>;
  #site: Promise<PagesSite | undefined> | undefined;

  constructor(token: string, repository: Repository) {
    this.#octokit = getOctokit(token);
    this.repository = repository;
  }

  /** Nothing if Pages is off or the token may not read its settings. */
  site(): Promise<PagesSite | undefined> {
    this.#site ??= retryRequest(() => this.#request<SiteData>('GET', ''), API_PAUSES).then((reply) =>
      reply.ok ? siteOf(reply.data) : undefined,
    );
    return this.#site;
  }

  requestBuild(): Promise<Reply<unknown>> {
    return this.#request('POST', '/builds');
  }

  createDeployment(artifactId: number, commit: string, idToken: string, signal: AbortSignal) {
    const body = { artifact_id: artifactId, pages_build_version: commit, oidc_token: idToken };
    return this.#request<Deployment>('POST', '/deployments', body, signal);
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
      const { status, data } = await this.#octokit.request(`${method} /repos/{owner}/{repo}/pages${path}`, {
        ...this.repository,
        ...values,
        request: { signal: stop ? AbortSignal.any([stop, controller.signal]) : controller.signal },
      });
      return { ok: true, status, data: (data || {}) as Data };
    } catch (error) {
      const status = (error as { response?: { status?: number } }).response?.status ?? 0;
      return { ok: false, status, message: messageOf(error).slice(0, 500) };
    } finally {
      clearTimeout(timer);
    }
  }
}

function siteOf({ html_url: url, https_enforced: https, build_type: type, source }: SiteData): PagesSite {
  const folder = source?.path === '/docs' ? 'docs/' : '';
  return {
    address: https ? url?.replace(/^http:/, 'https:') : url,
    source: type === 'legacy' ? { branch: source?.branch, folder } : undefined,
  };
}
