// Each command runs on Linux and on Windows' own Node, in two copies of the example that must stay the same.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { makeIndex, project } from '../../test/support/bundle.ts';
import { listTree, makeTree, readText, writeTree } from '../../test/support/tree.ts';
import { startWine } from './wine.ts';

const wine = startWine();
after(wine.stop);

const FEATURES = ['--previews', '--thumbnails', '--json-index', '--checksums'];
const picture = (format) => execFileSync('convert', ['-size', '900x600', 'gradient:red-blue', `${format}:-`]);
const MORE_FILES = {
  'Île 潮/Quay #1.JPG': picture('jpg'),
  'Île 潮/chart.png': picture('png'),
  'Île 潮/Notes.md':
    '# Notes\r\n\r\n[A report](../papers/reports/2022.md), $x^2$\r\n\r\n```python\r\npass\r\n```\r\n',
};

/** Dates are in the pages, and neither copy is in a repository, so both get the same file times. */
function setTimes(root, paths) {
  for (const path of paths) fs.utimesSync(join(root, path), 1_700_000_000, 1_700_000_000);
}

/** Two folders, each with the example in `site`. The one for Windows is on its drive C. */
function twins() {
  const [linux, windows] = [makeTree(), fs.mkdtempSync(join(wine.driveC, 'My Files '))];
  const edit = (change) => [linux, windows].map((folder) => change(join(folder, 'site')));
  edit((root) => {
    fs.cpSync(join(project, 'example'), root, { recursive: true });
    setTimes(writeTree(root, MORE_FILES), fs.readdirSync(root, { recursive: true }));
  });

  /** Gives what Windows printed. Only the paths of the two machines may differ in it. */
  function run(...args) {
    const expected = makeIndex(args, { cwd: linux });
    const actual = wine.makeIndex(args, { cwd: windows });
    assert.equal(expected.status, 0, expected.stderr);
    assert.equal(actual.status, 0, actual.stderr);
    const drivePath = `C:${windows.slice(wine.driveC.length)}/`;
    const printed = (actual.stdout + actual.stderr).replaceAll('\\', '/').replaceAll(drivePath, '');
    assert.equal(printed, (expected.stdout + expected.stderr).replaceAll(`${linux}/`, ''));
    assert.deepEqual(contentsOf(windows), contentsOf(linux));
    return printed;
  }
  return { linux, windows, edit, run };
}

/** A hash of each file. The manifest knows a file by its path in lower case on Windows, so those keys are left out. */
function contentsOf(folder) {
  const comparable = (path) =>
    path.endsWith('.makeindex-manifest')
      ? readText(folder, path)
          .replace(/^[\w-]{22} /gm, '')
          .split('\n')
          .sort()
          .join()
      : fs.readFileSync(join(folder, path));
  return Object.fromEntries(listTree(folder).map((path) => [path, hash('sha256', comparable(path))]));
}

const writeTimes = (folder) =>
  listTree(folder).map((path) => [path, fs.statSync(join(folder, path)).mtimeMs]);

function assertHasFeatures(site) {
  const paths = listTree(site);
  for (const path of ['Île 潮/Notes.md.html', 'Île 潮/index.json', 'Île 潮/SHA256SUMS', 'newsfeed.rss'])
    assert.ok(paths.includes(path), path);
  const thumbnails = readText(site, 'Île 潮/index.html').match(/makeindex-assets\/[^"]+\.webp/g);
  assert.equal(thumbnails.filter((path) => paths.includes(path)).length, 2);
  assert.match(readText(site, 'Île 潮/Notes.md.html'), /<math.*hljs-keyword/s);
}

test('the Node under Wine is the one for Windows', () => {
  assert.equal(wine.node(['-p', 'process.platform + path.sep']).stdout.trim(), 'win32\\');
});

test('an output folder is built, left alone, updated and cleaned as on Linux', () => {
  const { windows, edit, run } = twins();
  const flags = ['site', '--out', 'out', ...FEATURES];
  const out = join(windows, 'out');
  run(...flags);
  assertHasFeatures(out);
  assert.ok(listTree(out).includes('404.html'));

  const before = writeTimes(out);
  run(...flags);
  assert.deepEqual(writeTimes(out), before);

  edit((root) => {
    fs.rmSync(join(root, 'papers', 'reports', '2023.md'));
    fs.renameSync(join(root, 'Île 潮', 'chart.png'), join(root, 'Île 潮', 'plot.png'));
    setTimes(writeTree(root, { 'notices/New.txt': 'New' }), ['notices/New.txt']);
  });
  run(...flags);
  assert.ok(listTree(out).includes('notices/New.txt'));
  assert.ok(!listTree(out).some((path) => /2023\.md|chart\.png/.test(path)));

  edit((root) => writeTree(join(root, '..', 'out'), { 'data/Mine.txt': 'Mine' }));
  run('clean', 'site', '--out', 'out');
  assert.deepEqual(listTree(out), ['data/Mine.txt']);
});

test('a folder is built in place, left alone and cleaned as on Linux', () => {
  const { windows, run } = twins();
  const root = join(windows, 'site');
  const original = contentsOf(root);
  run('site', ...FEATURES);
  assertHasFeatures(root);
  const before = writeTimes(root);
  run('site', ...FEATURES);
  assert.deepEqual(writeTimes(root), before);
  run('clean', 'site');
  assert.deepEqual(contentsOf(root), original);
});

test('a site that was built on Linux and got CRLF line ends from git is still cleaned', () => {
  const { linux, windows } = twins();
  const root = join(windows, 'site');
  const original = listTree(root);
  assert.equal(makeIndex(['site', ...FEATURES], { cwd: linux }).status, 0);
  for (const path of listTree(join(linux, 'site')).filter((path) => !original.includes(path))) {
    const bytes = fs.readFileSync(join(linux, 'site', path));
    writeTree(root, { [path]: bytes.includes(0) ? bytes : bytes.toString().replace(/\r?\n/g, '\r\n') });
  }
  const { status, stderr } = wine.makeIndex(['clean', 'site'], { cwd: windows });
  assert.equal(status, 0, stderr);
  assert.deepEqual(listTree(root), original);
});

test('a name that changes only in case changes in the output too', () => {
  const folder = fs.mkdtempSync(join(wine.driveC, 'case-'));
  const site = writeTree(join(folder, 'site'), { 'Papers/Notes.md': '# Notes' });
  const build = () => assert.equal(wine.makeIndex(['site', '--out', 'out'], { cwd: folder }).status, 0);
  build();
  fs.renameSync(join(site, 'Papers'), join(site, 'papers'));
  fs.renameSync(join(site, 'papers', 'Notes.md'), join(site, 'papers', 'notes.md'));
  build();
  const notes = listTree(join(folder, 'out')).filter((path) => /notes/i.test(path));
  assert.deepEqual(notes, ['papers/notes.md', 'papers/notes.md.html']);
});

test('list and check say the same as on Linux', () => {
  const { run } = twins();
  assert.match(run('list', 'site', '--exclude', 'data/2023/'), /Île 潮\/Quay #1\.JPG/);
  run('check', 'site', ...FEATURES);
});

test('paths may have a drive, backslashes and another case, and the output may lie in the root', () => {
  const { windows } = twins();
  const root = `C:${windows.slice(wine.driveC.length).replaceAll('/', '\\')}\\site`;
  const flags = ['--out', `${root.toLowerCase()}\\_out\\`, '--idl-overview', 'software\\overview.txt'];
  for (const _ of ['build', 'rebuild']) {
    const { status, stderr } = wine.makeIndex([`${root}\\`, ...flags], { cwd: windows });
    assert.equal(status, 0, stderr);
  }
  const paths = listTree(join(windows, 'site', '_out'));
  assert.ok(paths.includes('Île 潮/Quay #1.JPG'));
  assert.ok(!paths.some((path) => path.startsWith('_out/')));
});
