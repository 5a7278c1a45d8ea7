import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { findConvertedFile } from '../../git/line-ends.ts';
import { readFailure } from '../../io/read.ts';
import type { Problem } from '../../problems/problem.ts';
import { namedUpTo } from '../../problems/summarize.ts';
import type { Entry, Folder, Site } from '../../site/model.ts';
import type { Build, Planned } from '../feature.ts';
import { digestFiles, type ListedFile } from './digest-files.ts';

const MOST_NAMED = 5;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

/** Hashes each listed file as it will be published. One that cannot be read is reported, and has no sum. */
export async function sumListedFiles(build: Build, { outputs, pages }: Planned): Promise<Map<Entry, string>> {
  // A page may replace a listed file. Pages show sums, so they cannot have one.
  const replacing = build.settings.overwrite
    ? pages.flatMap((group) => (group.template ? group.pages : []))
    : [];
  const replaced = new Set(replacing.map(({ folder, name }) => folder.path + name));
  const sums = new Map<Entry, string>();
  const onDisk: ListedFile[] = [];
  for (const folder of build.site.folders) {
    for (const entry of folder.entries) {
      const path = folder.path + entry.name;
      const bytes = outputs.get(path);
      if (bytes) sums.set(entry, hash('sha256', bytes));
      else if (entry.kind === 'file' && !entry.extra?.generated && !replaced.has(path))
        onDisk.push({ entry, path });
    }
  }
  for (const [{ entry, path }, digest] of await digestFiles(build, onDisk, 'Computing checksums')) {
    if (typeof digest === 'string') sums.set(entry, digest);
    else build.problems.push(readFailure(path, digest.failure));
  }
  await noteConvertedFiles(build, onDisk);
  return sums;
}

/** In place or under a source URL, readers may get a file from git, and not from this disk. */
async function noteConvertedFiles({ settings, site, problems }: Build, files: ListedFile[]): Promise<void> {
  if (settings.out !== undefined && !settings.sourceUrl) return;
  const sizes = new Map(files.map(({ path, entry }) => [path, entry.size]));
  const file = await findConvertedFile(site.location, sizes);
  if (file === undefined) return;
  problems.push({
    severity: 'notice',
    code: 'checksum/line-ends',
    file,
    message: 'has CRLF line ends here and LF in git, so its checksum is wrong for a copy served from git',
    hint: 'put "* -text" in .gitattributes and run git add --renormalize . so that git stores these same bytes',
  });
}

/** Tells of the files that were written to after their sums were started, as a log still is. */
export function changedSince(started: number, site: Site, sums: ReadonlyMap<Entry, string>): Problem[] {
  const hasChanged = (path: string, { size }: Entry): boolean => {
    const now = statSync(site.sourceOf(path), { throwIfNoEntry: false });
    // Either time alone can be later for another reason: a wrong clock, or a new link to the file.
    return now !== undefined && (now.size !== size || Math.min(now.mtimeMs, now.ctimeMs) > started + 1);
  };
  const changed = site.folders.flatMap(({ path, entries }) =>
    entries
      .filter((entry) => sums.has(entry) && !entry.extra?.generated && hasChanged(path + entry.name, entry))
      .map(({ name }) => path + name),
  );
  if (changed.length === 0) return [];
  return [
    {
      severity: 'notice',
      code: 'checksum/changed',
      message: `a file changed during the build, so its checksum may not match what is published: ${namedUpTo(MOST_NAMED, changed)}`,
      hint: 'build again once nothing writes to it, or exclude it',
    },
  ];
}

/** A folder's SHA256SUMS, in the format of GNU's `sha256sum`. */
export function sumsText({ entries }: Folder, sums: ReadonlyMap<Entry, string>): string {
  const lines = entries.flatMap((entry) => {
    const sum = sums.get(entry);
    return sum ? sumLine(sum, entry.name) : [];
  });
  return lines.join('');
}

function sumLine(sum: string, name: string): string {
  // A lone dash would make `sha256sum -c` read its standard input.
  if (name === '-') return `${sum}  ./-\n`;
  const escaped = name.replace(/[\\\n\r]/g, (character) => ESCAPES[character] ?? character);
  return `${escaped === name ? '' : '\\'}${sum}  ${escaped}\n`;
}
