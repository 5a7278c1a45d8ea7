import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Header, Pack } from 'tar-stream';
import { foldersOf } from '../io/paths.ts';
import { messageOf, type Problem, ProblemError } from '../problems/problem.ts';
import { type SiteFile, sizeOf } from './site.ts';

const GIB = 2 ** 30;
const TAR_BLOCK = 512;
const CHUNK = 2 ** 20;

/** Throws if Pages would refuse a site of this size, and warns if it might. */
export function checkPagesSize(files: readonly SiteFile[]): Problem[] {
  const bytes = files.reduce((sum, file) => sum + TAR_BLOCK * (1 + Math.ceil(sizeOf(file) / TAR_BLOCK)), 0);
  if (bytes <= GIB) return [];
  const largest = files.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  const size = `the site takes ${(Math.ceil((bytes / GIB) * 100) / 100).toFixed(2)} GB`;
  const hint = `exclude large files (the largest is ${largest.path}), or link to them with source-url`;
  if (bytes > 10 * GIB) {
    throw new ProblemError({
      code: 'pages/too-large',
      message: `${size}; Pages refuses more than 10 GB`,
      hint,
    });
  }
  return [{ severity: 'warning', code: 'pages/large', message: `${size}; Pages supports 1 GB`, hint }];
}

/** Uploads the site as a Pages artifact and returns its id. The tar in `scratch` is the only copy made. */
export async function uploadArtifact(
  files: readonly SiteFile[],
  name: string,
  scratch: string,
): Promise<number> {
  const tar = join(scratch, 'artifact.tar');
  try {
    await writeTar(files, tar);
    return await upload(name, tar, scratch);
  } finally {
    await rm(tar, { force: true });
  }
}

async function upload(name: string, tar: string, folder: string): Promise<number> {
  const { default: client } = await import('@actions/artifact');
  try {
    const { id } = await client.uploadArtifact(name, [tar], folder, {
      retentionDays: 1,
      compressionLevel: 1,
    });
    if (id === undefined) throw new Error('the service gave it no id');
    return id;
  } catch (error) {
    const reason = messageOf(error);
    let hint: string | undefined;
    if (/\(409\)/.test(reason))
      hint = `this run already has an artifact named ${name}; set another artifact-name`;
    if (/GHES/.test(reason)) hint = 'on GitHub Enterprise Server, use "publish: commit" with a branch';
    throw new ProblemError({
      code: 'pages/upload-failed',
      message: `the artifact upload failed: ${reason}`,
      hint,
    });
  }
}

async function writeTar(files: readonly SiteFile[], path: string): Promise<void> {
  const archive = (await import('tar-stream')).pack();
  const output = createWriteStream(path, { highWaterMark: CHUNK });
  // A failure on one side ends the other. The file must be closed before it can be removed.
  for (const side of await Promise.allSettled([addEntries(archive, files), pipeline(archive, output)])) {
    if (side.status === 'rejected') throw side.reason;
  }
}

// Pages takes only plain files and folders, with names that start with "./".
async function addEntries(archive: Pack, files: readonly SiteFile[]): Promise<void> {
  for (const name of ['./', ...Array.from(foldersOf(files), (folder) => `./${folder}/`)]) {
    await addEntry(archive, { name, type: 'directory', mode: 0o755 }, Buffer.alloc(0));
  }
  for (const file of files) {
    try {
      await addFile(archive, file);
    } catch (error) {
      archive.destroy();
      const message = `could not be put in the artifact: ${messageOf(error)}`;
      throw new ProblemError({ code: 'pages/archive-failed', message, file: file.path });
    }
  }
  archive.finalize();
}

function addFile(archive: Pack, file: SiteFile): Promise<void> {
  const header = { name: `./${file.path}`, type: 'file', mode: 0o644, size: sizeOf(file) } as const;
  if ('content' in file) return addEntry(archive, header, Buffer.from(file.content));
  if (file.size <= CHUNK) return addEntry(archive, header, readFileSync(file.source));
  return pipeline(createReadStream(file.source, { highWaterMark: CHUNK }), archive.entry(header));
}

function addEntry(archive: Pack, header: Partial<Header> & { name: string }, content: Buffer): Promise<void> {
  return new Promise((resolve, reject) => {
    archive.entry(header, content, (error) => (error ? reject(error) : resolve())).on('error', reject);
  });
}
