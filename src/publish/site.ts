import { copyFileSync, linkSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldersOf } from '../io/paths.ts';
import type { BuildResult, Output, PublishedFile } from '../pipeline/types.ts';

/** A file of the site: generated and in memory, or published and on disk. */
export type SiteFile = Output | PublishedFile;

export function siteFiles(result: BuildResult): SiteFile[] {
  return [...result.outputs, ...result.files()];
}

export function sizeOf(file: SiteFile): number {
  return 'content' in file ? file.content.length : file.size;
}

/** Lays the site out in a new folder. Published files are hard links where possible, so they take no space. */
export function linkSite(files: readonly SiteFile[], target: string): void {
  for (const folder of ['', ...foldersOf(files)]) mkdirSync(join(target, folder), { recursive: true });
  for (const file of files) {
    const path = join(target, file.path);
    if ('content' in file) writeFileSync(path, file.content);
    else linkOrCopy(realpathSync.native(file.source), path);
  }
}

function linkOrCopy(source: string, target: string): void {
  try {
    linkSync(source, target);
  } catch {
    copyFileSync(source, target);
  }
}
