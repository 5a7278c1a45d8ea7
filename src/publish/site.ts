import { copyFileSync, linkSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildResult, Output, PublishedFile } from '../build/types.ts';

/** A file of the site: generated and in memory, or published and on disk. */
export type SiteFile = Output | PublishedFile;

export function siteFiles(result: BuildResult): SiteFile[] {
  return [...result.outputs, ...result.files()];
}

export function sizeOf(file: SiteFile): number {
  return 'content' in file ? file.content.length : file.size;
}

/** The folders that a path lies in, outermost first: `a` and `a/b` for `a/b/c`. */
export function foldersAbove(path: string): string[] {
  return Array.from(path.matchAll(/\//g), (slash) => path.slice(0, slash.index));
}

/** Every folder that holds one of the files, each after its parent. */
export function foldersOf(files: readonly { path: string }[]): Set<string> {
  const folders = new Set<string>();
  for (const { path } of files) {
    if (folders.has(path.slice(0, Math.max(0, path.lastIndexOf('/'))))) continue;
    for (const folder of foldersAbove(path)) folders.add(folder);
  }
  return folders;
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
