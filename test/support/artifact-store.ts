// The artifact service and its blob storage, for the loopback GitHub.
import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { extract } from 'tar-stream';

export const UPLOAD_SIGNATURE = 'made-up-signature-of-an-upload';

const runOf = (ids) => ids.workflow_run_backend_id.split('-')[0];
const sameAttempt = (a, b) => a.workflow_run_backend_id === b.workflow_run_backend_id;

export class ArtifactStore {
  /** The finished artifacts. They outlive the attempt of the run that made them. */
  artifacts = [];
  /** The HTTP errors that the next uploads get, one each. With 0, the connection breaks. */
  faults = [];
  keepUploads = true;
  uploadedBytes = 0;
  /** The last upload. */
  zip = undefined;
  #blocks = new Map();
  #nextId = 42;

  create(sent, origin) {
    if (this.artifacts.some((other) => other.name === sent.name && sameAttempt(other, sent)))
      return [409, { msg: 'an artifact with this name already exists on the workflow run' }];
    this.uploadedBytes = 0;
    this.#blocks.clear();
    return [200, { ok: true, signed_upload_url: `${origin}/account/container/blob?sig=${UPLOAD_SIGNATURE}` }];
  }

  put(request, { searchParams }, body, response) {
    const refuse = (status, message) =>
      response.writeHead(status).end(`<Error><Message>${message}\n</Message></Error>`);
    if (this.faults.length > 0) {
      const status = this.faults.shift();
      return status ? refuse(status, 'Storage refuses.') : response.destroy();
    }
    if (searchParams.get('sig') !== UPLOAD_SIGNATURE) return refuse(403, 'The signature is wrong.');
    if (!request.headers['content-length']) return refuse(411, 'The length is missing.');
    if (searchParams.get('comp') === 'block') {
      const id = searchParams.get('blockid');
      if ([...this.#blocks.keys()].some((other) => other.length !== id.length))
        return refuse(400, 'The ids differ in length.');
      this.uploadedBytes += body.length;
      if (this.keepUploads) this.#blocks.set(id, body);
    } else if (this.keepUploads) {
      const ids = Array.from(body.toString().matchAll(/<Latest>(.*?)</g), (match) => match[1]);
      this.zip = Buffer.concat(ids.map((id) => this.#blocks.get(id)));
    }
    response.writeHead(201).end();
  }

  finalize({ hash, size, ...artifact }) {
    const intact = this.keepUploads
      ? hash === `sha256:${createHash('sha256').update(this.zip).digest('hex')}` &&
        Number(size) === this.zip.length
      : Number(size) === this.uploadedBytes;
    if (!intact) return [400, { msg: 'the upload is not intact' }];
    const id = String(this.#nextId++);
    this.artifacts.push({ ...artifact, database_id: id });
    return [200, { ok: true, artifact_id: id }];
  }

  list(sent) {
    const wanted = (artifact) =>
      runOf(artifact) === runOf(sent) && artifact.name === (sent.name_filter ?? artifact.name);
    return [200, { artifacts: this.artifacts.filter(wanted) }];
  }

  delete(sent) {
    const index = this.artifacts.findIndex((artifact) =>
      Object.keys(sent).every((key) => artifact[key] === sent[key]),
    );
    if (index < 0) return [404, { msg: 'artifact not found' }];
    return [200, { ok: true, artifact_id: this.artifacts.splice(index, 1)[0].database_id }];
  }

  tar() {
    return Buffer.from(unzipSync(this.zip)['artifact.tar']);
  }

  /** Pages is known to take only GNU tar's headers for files, folders and long names, each with a name under `./`. */
  isDeployable() {
    const tar = this.tar();
    for (let offset = 0; tar[offset] !== 0; ) {
      const field = (start, end) => tar.toString('latin1', offset + start, offset + end);
      if (field(0, 2) !== './' || !/[05L]/.test(field(156, 157)) || field(257, 265) !== 'ustar  \0')
        return false;
      offset += 512 * (1 + Math.ceil(Number.parseInt(field(124, 135), 8) / 512));
    }
    return true;
  }

  /** The last upload: the names in its zip, the headers of its tar, and each file's bytes by path. */
  async unpack() {
    const tar = extract();
    tar.end(this.tar());
    const headers = [];
    const files = {};
    for await (const entry of tar) {
      headers.push(entry.header);
      const content = await buffer(entry);
      if (entry.header.type === 'file') files[entry.header.name.slice(2)] = content;
    }
    return { zipped: Object.keys(unzipSync(this.zip)), headers, files };
  }
}
