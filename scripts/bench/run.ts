// Times dist/ (or MAKEINDEX_DIST) as whole processes. Name cases to run only those. Needs tree, git and GNU time.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { project, makeIndex as runCommand } from '../../test/support/bundle.ts';
import { RELEASES } from '../../test/support/release.ts';
import { BASE } from '../../test/support/site.ts';
import { makeTree, writeTree } from '../../test/support/tree.ts';
import { idlLibraries } from '../system/idl-libraries.ts';
import { benchChecksums } from './checksums.ts';
import { benchFirstRows } from './first-rows.ts';
import { bareMarkdown, markdownTree } from './markdown.ts';
import { compare, makeIndex, type Program } from './measure.ts';
import { benchPhotos } from './photos.ts';
import { benchRuns } from './runs.ts';
import { ignoreFileTree, OLDEST_FILE, pdfLibrary, repository, siteTree, TEMPLATES } from './trees.ts';
import { benchUpload, compareUploads } from './upload.ts';

const ROUNDS = 9;
const OUTPUTS = ['index.html', 'sitemap.xml', 'newsfeed.rss', '00Tree.html'];

let wideTree: string | undefined;
function wide(): string {
  wideTree ??= siteTree(100_000, 50);
  return wideTree;
}

function remove(root: string, names: string[]): void {
  execFileSync('find', [
    root,
    '(',
    ...names.flatMap((name) => ['-o', '-name', name]).slice(1),
    ')',
    '-delete',
  ]);
  execFileSync('sync');
}

const firstBuild = (root: string, ...flags: string[]): Program => ({
  argv: makeIndex(root, ...flags),
  prepare: () => remove(root, OUTPUTS),
});

const treeOn = (root: string, stale = OUTPUTS): Program => ({
  argv: ['tree', '-H', '.', '-R', '-L', '1', '-s', '-o', '00Tree.html'],
  cwd: root,
  prepare: () => remove(root, stale),
});

const LATEST = RELEASES.at(-1);

/** The same build by the latest release. */
const withRelease = (build: Program): Program => ({
  ...build,
  argv: build.argv.with(1, join(LATEST.dist(), 'cli.js')),
});

function intoNewFolder(root: string, ...flags: string[]): Program {
  const out = join(makeTree(), 'site');
  return {
    argv: makeIndex(root, '--out', out, ...flags),
    prepare: () => fs.rmSync(out, { recursive: true, force: true }),
  };
}

function report(
  name: string,
  peerName: string,
  { seconds, peakMiB, peerSeconds, ratio }: ReturnType<typeof compare>,
): void {
  const against = ratio ? `${ratio.toFixed(2)} × ${peerName} (${peerSeconds.toFixed(2)} s)` : peerName;
  console.log(`| ${name} | ${seconds.toFixed(2)} s | ${against} | ${Math.round(peakMiB)} MiB |`);
}

const CASES: Record<string, () => unknown> = {
  wide() {
    const build = firstBuild(wide());
    report('Wide tree, first build', 'tree', compare(build, treeOn(wide()), ROUNDS));
    report('The same', `release ${LATEST.version}`, compare(build, withRelease(build), 2 * ROUNDS));
  },
  rebuild() {
    const root = wide();
    const rebuild = { argv: makeIndex(root), prepare: () => remove(root, ['00Tree.html']) };
    report('Wide tree, unchanged', 'tree', compare(rebuild, treeOn(root, ['00Tree.html']), ROUNDS));
    assert.equal(JSON.parse(runCommand([root, '--format', 'json']).stdout).written, 0);
  },
  theme() {
    const root = wide();
    remove(root, Object.keys(TEMPLATES));
    const stale = [...OUTPUTS, '*.js', '*.css', 'makeindex-assets'];
    const build = { argv: makeIndex(root, '--base-url', BASE), prepare: () => remove(root, stale) };
    report('Wide tree, built-in theme', 'tree', compare(build, treeOn(root, stale), ROUNDS));
    report('The same', `release ${LATEST.version}`, compare(build, withRelease(build), 2 * ROUNDS));
    remove(writeTree(root, TEMPLATES), stale);
  },
  rows: benchFirstRows,
  flat: () =>
    report(
      '50,000 files in one folder',
      'the wide tree',
      compare(firstBuild(siteTree(50_000, 50_000)), firstBuild(wide()), ROUNDS),
    ),
  ignore() {
    const check = (folders: number) => ({
      argv: makeIndex('check', ignoreFileTree(folders), '--base-url', BASE),
    });
    report(
      '20,000 folders, each with an ignore file',
      '2,000 such folders',
      compare(check(20_000), check(2000), 3),
    );
  },
  git() {
    const root = repository(10_000);
    const log = { argv: ['git', 'log', '--name-only', '--format=%ct'], cwd: root };
    report('Git dates, 10,000 commits', 'git log', compare(firstBuild(root), log, 2 * ROUNDS));
    fs.rmSync(join(root, OLDEST_FILE));
    report('The same, with no file that old', 'git log', compare(firstBuild(root), log, 2 * ROUNDS));
  },
  example() {
    const node = { argv: [process.execPath, '-e', '0'] };
    const example = intoNewFolder(join(project, 'example'));
    report('The example', 'node -e 0', compare(example, node, 3 * ROUNDS));
  },
  markdown() {
    const root = markdownTree(1000);
    const pages = intoNewFolder(root, '--base-url', BASE, '--previews', '--fail-on', 'warning');
    report('1,000 Markdown pages', 'markdown-it and highlight.js', compare(pages, bareMarkdown(root), 5));
  },
  pdf: () => report('1,000 PDFs', '', compare(firstBuild(pdfLibrary(1000)), undefined, 3)),
  idl: () =>
    report('735 IDL files', '', compare(intoNewFolder(idlLibraries(), '--idl', '--quiet'), undefined, 3)),
  photos: () => benchPhotos(report),
  checksums: () => report('Checksums of 1 GB', 'sha256sum', benchChecksums()),
  upload: async () => report('Uploading 1 GB', '', await benchUpload()),
  async artifact() {
    for await (const { name, bytesRatio, ...result } of compareUploads())
      report(`${name}, ${bytesRatio.toFixed(2)} × the bytes`, 'tar and the official client', result);
  },
  runs() {
    report('Adding a 10 MB run to 50', 'adding it to one', benchRuns());
    report('The same, with single-commit', 'adding it to one', benchRuns('--single-commit'));
  },
  million: () =>
    report(
      '1,000,000 files',
      'the wide tree',
      compare(firstBuild(siteTree(1_000_000, 50)), firstBuild(wide()), 3),
    ),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
assert.ok(
  names.every((name) => name in CASES),
  `the cases are ${Object.keys(CASES).join(', ')}`,
);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
console.log('| Case | Time | Against | Peak memory |\n|---|---|---|---|');
for (const name of names) await CASES[name]();
