// The benchmark's inputs. The same sizes always give the same trees.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { makePdf } from '../../test/support/documents.ts';
import { git } from '../../test/support/git.ts';
import { BASE, feedTemplate, sitemapTemplate } from '../../test/support/site.ts';
import { makeTree, writeTree } from '../../test/support/tree.ts';

const STEMS = [
  'Buoy',
  'current',
  'depth',
  'ebb',
  'Flood',
  'gauge',
  'harbour',
  'isobar',
  'neap',
  'Surge',
  'swell',
];
const TYPES = ['bin', 'csv', 'png', 'txt', 'zip'];
const SUBFOLDERS = 12;

export const TEMPLATES = {
  '.index.html': `<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>Index of /@(pwd){/}</title>
<h1>Index of /@(pwd){/}</h1>@(content)<ol>
@(files){<li><a href="@(filehref)">@(filename)</a> (@(filealt))@(filesize) @(filedesc)</li>
}</ol></html>
`,
  '.sitemap.xml': sitemapTemplate(`<url><loc>${BASE}@(pwd){/}</loc></url>`),
  '.newsfeed.rss': feedTemplate(
    `<title>@(title)</title><link>${BASE}@(pwd){/}@(newsname)</link><description>@(news)</description>`,
  ),
};

const scatter = (n: number): number => Math.imul(n + 1, 0x9e3779b1) >>> 8;

/** Every folder and one file in five is described, and one file in 500 has news. */
export function siteTree(files: number, filesPerFolder: number): string {
  const folders = [makeTree(TEMPLATES)];
  for (let n = 0; n < files; n++) {
    const index = Math.floor(n / filesPerFolder);
    const stem = STEMS[scatter(n) % STEMS.length];
    if (n % filesPerFolder === 0) {
      folders[index] ??= join(folders[Math.floor((index - 1) / SUBFOLDERS)], `${stem}-${index}`);
      writeTree(folders[index], { 'index.d': `Records of the ${stem} programme.\n` });
    }
    const path = join(folders[index], `${stem}-${scatter(n) % 1e6}-${n}.${TYPES[scatter(n) % TYPES.length]}`);
    fs.writeFileSync(path, '-'.repeat(1 + (scatter(n) % 2000)));
    if (n % 5 === 0) fs.writeFileSync(`${path}.d`, `Taken at the <b>${stem}</b> mooring, hourly.\n`);
    if (n % 500 === 0) fs.writeFileSync(`${path}.news`, `${2010 + (scatter(n) % 15)}-06-15\nRelease ${n}\n`);
  }
  return folders[0];
}

/** Each folder has an ignore file, with patterns that match, that match nothing and that are mistyped. */
export function ignoreFileTree(folders: number): string {
  const root = makeTree();
  for (let n = 0; n < folders; n++) {
    writeTree(join(root, `group-${Math.floor(n / 20)}`, `run-${n}`), {
      '.makeindexignore': `*.tmp\n!kept.tmp\nraw/\nold-${n}.csv\nreprot-${n}.txt\n`,
      ...Object.fromEntries(['a.tmp', 'kept.tmp', 'data.csv', `report-${n}.txt`].map((name) => [name, '-'])),
    });
  }
  return root;
}

/** Only the first commit has it, so the whole log must be read to date it. */
export const OLDEST_FILE = 'oldest.txt';

/** 2,000 files in 40 folders; each commit changes three of them. */
export function repository(commits: number): string {
  const root = makeTree();
  git(root, ['init', '--initial-branch=main']);
  const file = (path: string, text: string) => `M 644 inline ${path}\ndata ${text.length}\n${text}\n`;
  const stream = Array.from({ length: commits }, (_, n) => {
    const changes = [0, 1, 2]
      .map((k) => scatter(3 * n + k) % 2000)
      .map((id) => file(`folder-${id % 40}/file-${id}.txt`, `${n}`));
    if (n === 0)
      changes.push(file('.index.html', '@(files){@(filename) @(lastmod)\n}'), file(OLDEST_FILE, ''));
    return `commit refs/heads/main\ncommitter Bench <bench@example.org> ${1.5e9 + n * 3600} +0000\ndata 0\n${changes.join('')}`;
  });
  execFileSync('git', ['fast-import', '--quiet'], { cwd: root, input: stream.join('') });
  git(root, ['reset', '--hard']);
  // Packed as a clone would be.
  git(root, ['repack', '-adf']);
  return root;
}

export function pdfLibrary(count: number): string {
  const paper = (n: number) =>
    makePdf({
      title: `On the ${STEMS[n % STEMS.length]}, part ${n}`,
      author: 'Survey Section',
      date: '2020-02-03',
      pages: 12,
      padding: 200_000,
    });
  return makeTree(
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n % 20}/paper-${n}.pdf`, paper(n)])),
  );
}
