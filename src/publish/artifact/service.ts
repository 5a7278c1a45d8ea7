// Makes the requests of GitHub's artifact client, which cannot upload a zip that it did not compress itself.
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { HttpClient } from '@actions/http-client';
import { messageOf } from '../../problems/problem.ts';
import { mayPass, retryRequest } from '../retry.ts';
import { inChunks, mapAhead } from './chunks.ts';

const SERVICE = '/twirp/github.actions.results.api.v1.ArtifactService';
const PROTOCOL_VERSION = 7;
const STORAGE_VERSION = '2026-04-06';
const BLOCK = 8 * 2 ** 20;
const ONE_DAY = 86_400_000;
const PAUSES = [2000, 8000, 20_000, 35_000];

export interface ServiceAccess {
  url: string;
  /** The job's runtime token. */
  token: string;
  blocksAtOnce: number;
  /** How many milliseconds a request may make no progress. */
  timeout: number;
  /** Called with each secret that the service gives. */
  onSecret(secret: string): void;
}

/** How the service names an attempt of a run, and a job of it. */
export interface JobIds {
  workflow_run_backend_id: string;
  workflow_job_run_backend_id: string;
}

interface ListedArtifact extends JobIds {
  database_id: string;
  name: string;
}

/** A request that failed. `status` is 0 if there was no answer. */
export class ServiceError extends Error {
  readonly status: number;

  constructor(status: number, answer: string) {
    super(`${status ? `HTTP ${status}: ` : ''}${answer.replace(/\s+/g, ' ').slice(0, 500)}`);
    this.status = status;
  }
}

/** The ids that a runtime token holds, if it is one. */
export function jobIdsOf(token: string): JobIds | undefined {
  const claims = Buffer.from(token.split('.')[1] ?? '', 'base64url').toString();
  const [, run, job] = /Actions\.Results:([^\s":]+):([^\s":]+)/.exec(claims) ?? [];
  return run && job ? { workflow_run_backend_id: run, workflow_job_run_backend_id: job } : undefined;
}

/** The artifacts of the current run. */
export class ArtifactService {
  readonly #access: ServiceAccess;
  readonly #job: JobIds;
  readonly #client: HttpClient;

  constructor(access: ServiceAccess, job: JobIds) {
    this.#access = access;
    this.#job = job;
    this.#client = new HttpClient('makeindex-action', [], { socketTimeout: access.timeout });
  }

  /** Stores a zip for one day, and returns the artifact's id. */
  async upload(name: string, zip: AsyncIterable<Uint8Array>): Promise<number> {
    const { signed_upload_url: url } = await this.#call<{ signed_upload_url?: string }>('CreateArtifact', {
      name,
      expires_at: new Date(Date.now() + ONE_DAY).toISOString(),
      version: PROTOCOL_VERSION,
      mime_type: 'application/zip',
    });
    if (!url) throw new Error('the service gave no address to upload to');
    const signature = new URL(url).searchParams.get('sig');
    if (signature)
      for (const secret of [signature, encodeURIComponent(signature)]) this.#access.onSecret(secret);

    const stored = await this.#store(url, zip);
    const { artifact_id: id } = await this.#call<{ artifact_id?: string }>('FinalizeArtifact', {
      name,
      ...stored,
    });
    if (!id) throw new Error('the service gave the artifact no id');
    return Number(id);
  }

  /** Deletes what earlier attempts of the run uploaded under the name of the artifact `id`. Returns their ids. */
  async deleteOlder(name: string, id: number): Promise<string[]> {
    const listing = await this.#call<{ artifacts?: ListedArtifact[] }>('ListArtifacts', {
      name_filter: name,
    });
    const older = (listing.artifacts ?? []).filter(
      (item) => item.name === name && Number(item.database_id) < id,
    );
    for (const { workflow_run_backend_id, workflow_job_run_backend_id } of older)
      await this.#call('DeleteArtifact', { workflow_run_backend_id, workflow_job_run_backend_id, name });
    return older.map((item) => item.database_id);
  }

  async #store(url: string, zip: AsyncIterable<Uint8Array>): Promise<{ size: string; hash: string }> {
    const hash = createHash('sha256');
    let size = 0;
    const blockIds = mapAhead(inChunks(zip, BLOCK), this.#access.blocksAtOnce, async (block) => {
      // The ids of one blob must have one length.
      const id = btoa(String(size).padStart(12, '0'));
      hash.update(block);
      size += block.length;
      await this.#put(`${url}&comp=block&blockid=${encodeURIComponent(id)}`, block, {
        'content-type': 'application/octet-stream',
      });
      return id;
    });
    let list = '';
    for await (const id of blockIds) list += `<Latest>${id}</Latest>`;
    const xml = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?><BlockList>${list}</BlockList>`;
    await this.#put(`${url}&comp=blocklist`, Buffer.from(xml), {
      'content-type': 'application/xml',
      'x-ms-blob-content-type': 'application/zip',
    });
    return { size: String(size), hash: `sha256:${hash.digest('hex')}` };
  }

  async #put(url: string, body: Buffer, headers: Record<string, string>): Promise<void> {
    const send = () => this.#send('PUT', url, body, { ...headers, 'x-ms-version': STORAGE_VERSION });
    const { status, answer } = await retryRequest(send, PAUSES);
    if (status !== 201) throw new ServiceError(status, /<Message>(.*)/.exec(answer)?.[1] ?? answer);
  }

  async #call<Data>(method: string, values: object): Promise<Data> {
    const url = new URL(`${SERVICE}/${method}`, this.#access.url).href;
    const body = Buffer.from(JSON.stringify({ ...this.#job, ...values }));
    const headers = { authorization: `Bearer ${this.#access.token}`, 'content-type': 'application/json' };
    const { status, answer, data } = await retryRequest(async () => {
      const reply = await this.#send('POST', url, body, headers);
      const data = parseAnswer(reply.answer);
      // An answer that is not JSON is a proxy's, not the service's.
      return { ...reply, data, status: data || mayPass(reply.status) ? reply.status : 0 };
    }, PAUSES);
    if (status !== 200) throw new ServiceError(status, String(data?.msg ?? answer));
    return data as Data;
  }

  async #send(method: string, url: string, body: Buffer, headers: Record<string, string>) {
    try {
      const sized = { ...headers, 'content-length': body.length };
      const { message } = await this.#client.request(method, url, Readable.from(body), sized);
      return { status: message.statusCode ?? 0, answer: await text(message) };
    } catch (error) {
      // A timeout's message quotes the address, whose query holds the signature.
      return { status: 0, answer: messageOf(error).replace(/\?\S*/, '') };
    }
  }
}

/** The service's JSON may spell a key as `artifact_id` or as `artifactId`. The result has the first spelling. */
function parseAnswer(answer: string): Record<string, unknown> | undefined {
  const respell = (key: string) => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  try {
    return JSON.parse(answer.replace(/"\w+"\s*:/g, respell));
  } catch {
    return undefined;
  }
}
