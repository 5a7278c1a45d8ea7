// What a release has stored opens whole: its output folders, its templates, and its branches.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { makeIndex } from '../../test/support/bundle.ts';
import { makeClone } from '../../test/support/clone.ts';
import { commit, git } from '../../test/support/git.ts';
import { makePicture } from '../../test/support/pictures.ts';
import { RELEASES } from '../../test/support/release.ts';
import { lastChanges, pathsOn, pushTo, show } from '../../test/support/remote.ts';
import { BASE, NAMES, render } from '../../test/support/site.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../../test/support/tree.ts';
import { replaceFiles, rootWith, twoStates } from '../../test/support/unmarked.ts';
import { assertStillThere, fieldsOf } from './still-there.ts';

const SMALL = {
  'keep/a.txt': 'a',
  'keep/a.txt.d': 'The <b>first</b>',
  'keep/a.txt.news': '2024-05-17\nNews\n',
  'keep/paper.md': '# Paper',
  'keep/home.link': 'https://example.org/',
  'gone/b.txt': 'b',
};
const SITE = {
  ...SMALL,
  'own/index.html': 'mine',
  ...Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`long/${n}`, ''])),
};
const PICTURE = makePicture('png');

function shrink(root) {
  for (const path of ['gone/b.txt', 'keep/paper.md', 'long/0']) fs.rmSync(join(root, path));
}

/** Runs a command that must give no warning, and gives its report. */
function succeed(run, args, cwd = undefined) {
  const { stdout, stderr } = run([...args, '--base-url', BASE, '--fail-on', 'warning', '--format', 'json'], {
    cwd,
  });
  assert.match(stdout, /"ok": ?true/, stdout + stderr);
  return JSON.parse(stdout);
}

const codesOf = ({ problems }) => problems.map(({ code }) => code);

function checkFolders(release) {
  const extras = ['--catalog', ...(release.format < 2 ? [] : ['--json-index', '--checksums', '--previews'])];

  test("its mirror is taken over: stale files go, and others' files stay", () => {
    const [root, out, fresh] = [makeTree({ ...SITE, 'gone/c.png': PICTURE }), makeTree(), makeTree()];
    succeed(release.makeIndex, [root, '--out', out, ...extras]);
    assertStillThere(['gone/b.txt', 'long/index.page-2.html', '.recent.html'], listTree(out), 3);
    const theirs = { CNAME: 'example.org', 'keep/theirs.html': 'theirs' };
    writeTree(out, theirs);
    shrink(root);
    fs.rmSync(join(root, 'gone/c.png'));
    for (const folder of [out, fresh]) succeed(makeIndex, [root, '--out', folder]);
    assert.deepEqual(readTree(out), { ...readTree(fresh), ...theirs });
  });

  test("its build in place is taken over: stale files go, and others' files stay", () => {
    const [root, fresh] = [makeTree(SITE), makeTree(SITE)];
    succeed(release.makeIndex, [root, ...extras]);
    assert.equal(fs.existsSync(join(root, '.makeindex-record')), release.format >= 2);
    for (const folder of [root, fresh]) shrink(folder);
    fs.rmdirSync(join(fresh, 'gone'));
    for (const folder of [root, fresh]) succeed(makeIndex, [folder]);
    assert.deepEqual(listTree(root), listTree(fresh));
    assert.equal(readText(root, 'own/index.html'), 'mine');
  });

  test('clean removes what it made in place', () => {
    const root = makeTree(SITE);
    succeed(release.makeIndex, [root, ...extras]);
    makeIndex(['clean', root]);
    assert.deepEqual(readTree(root), SITE);
  });

  test('its pages from a template without the mark get no warning, whatever the folders held', async () => {
    await fc.assert(
      fc.asyncProperty(twoStates, fc.boolean(), async ([page, before, after], isMirror) => {
        const root = rootWith(page, before);
        assert.ok((await release.library().build({ root, baseUrl: BASE })).ok);
        const out = isMirror ? makeTree() : undefined;
        const { found } = await render(replaceFiles(root, before, after), { out, baseUrl: BASE });
        assert.deepEqual(
          found.filter((code) => code !== 'output/empty-site'),
          [],
        );
      }),
      { seed: 5, numRuns: 60 },
    );
  });

  test('the templates and the config of its init give every page and feed that they gave', () => {
    const [root, then, now] = [makeTree({ ...SMALL, 'keep/c.png': PICTURE }), makeTree(), makeTree()];
    assert.equal(release.makeIndex(['init', root, '--title', 'Tides', ...extras]).status, 0);
    succeed(release.makeIndex, [root, '--out', then]);
    assert.deepEqual(codesOf(succeed(makeIndex, [root, '--out', now])), []);
    const addresses = (out) => listTree(out).filter((path) => !path.startsWith('makeindex-assets/'));
    assertStillThere(addresses(then), addresses(now), 10);
    for (const [name, pattern] of [
      ['sitemap.xml', /<loc>[^<]*/g],
      ['newsfeed.rss', /<guid.*<\/guid>/g],
      ['index.html', /<title>[^<]*/g],
    ])
      assertStillThere(readText(then, name).match(pattern), readText(now, name).match(pattern), 1);
  });
}

function checkRecord(release) {
  test('its record makes files without the mark ours, after a rename too, and no others', () => {
    const inputs = { '.index.html': NAMES, 'a/x': 'x', 'b/y': 'y', 'b/index.json': 'mine' };
    const root = makeTree(inputs);
    const flags = ['--json-index', '--checksums'];
    succeed(release.makeIndex, [root, ...flags]);
    fs.renameSync(join(root, 'a'), join(root, 'c'));
    assert.deepEqual(codesOf(succeed(makeIndex, [writeTree(root, { 'c/new': '' }), ...flags])), [
      'output/kept',
    ]);
    for (const name of ['index.html', 'index.json', 'SHA256SUMS'])
      assert.match(readText(root, 'c', name), /new/);
    makeIndex(['clean', root]);
    assert.deepEqual(listTree(root), ['.index.html', 'b/index.json', 'b/y', 'c/new', 'c/x']);
  });

  test('its record gives the output names that it used', () => {
    const root = makeTree(SMALL);
    succeed(release.makeIndex, [root, '--output-index', 'list.html', '--output-sitemap', 'map.xml']);
    makeIndex(['clean', root]);
    assert.deepEqual(readTree(root), SMALL);
  });

  test('index.json has the same version, entries and values', () => {
    const root = makeTree(SMALL);
    const [then, now] = [release.makeIndex, makeIndex].map((run) => {
      const out = makeTree();
      succeed(run, [root, '--out', out, '--json-index', '--checksums']);
      return ['index.json', 'keep/index.json'].map((path) => JSON.parse(readText(out, path)));
    });
    assertStillThere(fieldsOf(then), fieldsOf(now), 15);
    // A new key is no break.
    const keys = [...new Set(fieldsOf(then).flatMap((field) => field.split(':')[0].match(/\w+/g) ?? []))];
    assert.equal(JSON.stringify(now, keys), JSON.stringify(then, keys));
  });
}

const COMMIT = ['--publish', 'commit'];
const asRun = (number, last) =>
  `--publish commit --branch site --target-folder runs/${number} --index-parents --keep-last ${last}`.split(
    ' ',
  );

function checkCommits(release) {
  test('its commit in place is followed by one that changes only the pages', () => {
    const { clone, bare } = makeClone(SMALL);
    const flags = [...COMMIT, ...(release.format < 2 ? [] : ['--json-index'])];
    succeed(release.makeIndex, flags, clone);
    fs.rmSync(join(clone, 'gone/b.txt'));
    commit(clone, { 'keep/new.txt': '' });
    git(clone, ['push']);
    assert.deepEqual(codesOf(succeed(makeIndex, flags, clone)), []);
    assertStillThere(['D gone/index.html', 'M keep/index.html'], lastChanges(bare), 2);
    assertStillThere(Object.keys(SMALL).slice(0, -1), pathsOn(bare, 'main'), 5);
  });

  test('its branch is replaced without a word, and keeps its CNAME', () => {
    const { clone, bare } = makeClone({ 'site/a.txt': 'a', 'site/gone/b.txt': 'b' });
    const flags = ['site', ...COMMIT, '--branch', 'pages'];
    succeed(release.makeIndex, [...flags, '--cname', 'files.example.org'], clone);
    fs.rmSync(join(clone, 'site/gone'), { recursive: true });
    commit(clone, {});
    assert.deepEqual(codesOf(succeed(makeIndex, flags, clone)), []);
    assert.match(show(bare, 'pages', 'CNAME'), /^files\.example\.org/);
    assert.doesNotMatch(pathsOn(bare, 'pages').join(), /gone/);
  });
}

function checkRuns(release) {
  test('a further run joins its runs: keep-last deletes the oldest, and the pages and the feed keep the rest', () => {
    const { clone, bare } = makeClone(SMALL);
    const publishRun = (run, number, last) => {
      commit(clone, { 'index.d': `Report ${number}` }, `2024-03-0${number}T00:00:00Z`);
      return succeed(run, asRun(number, last), clone);
    };
    const items = () => show(bare, 'site', 'newsfeed.rss').match(/<guid.*<\/guid>|<pubDate>.*/g);
    const trees = () => [2, 3].map((number) => git(bare, ['rev-parse', `site:runs/${number}`]));
    for (const number of [1, 2, 3]) publishRun(release.makeIndex, number, 5);
    assert.ok(pathsOn(bare, 'site').includes('.makeindex-runs'));
    const [itemsThen, treesThen] = [items(), trees()];

    assert.deepEqual(codesOf(publishRun(makeIndex, 4, 3)), ['publish/runs-deleted']);
    assert.deepEqual(trees(), treesThen);
    assert.deepEqual(git(bare, ['ls-tree', '-d', '--name-only', 'site:runs']).match(/^\d+$/gm), [
      '2',
      '3',
      '4',
    ]);
    const reports = (path) => [...new Set(show(bare, 'site', path).match(/Report \d/g))].sort();
    for (const path of ['runs/index.html', 'newsfeed.rss'])
      assert.deepEqual(reports(path), ['Report 2', 'Report 3', 'Report 4'], path);
    assertStillThere(
      itemsThen.filter((line) => !/runs\/1\b|01 Mar/.test(line)),
      items(),
      4,
    );
    assert.match(show(bare, 'site', 'index.html'), /href="runs\/"/);
  });
}

const onSite = (root, ...flags) => [root, ...COMMIT, '--branch', 'gh-pages', ...flags];
const ROOTS = { 'run/report.txt': '', 'home/a.txt': '', 'home/draft.txt': '', 'home/draft.txt.d': '' };

function checkUnrecordedRuns(release) {
  test('the runs that it did not record survive a site at the top, and can be removed', () => {
    const { clone, bare } = makeClone(ROOTS);
    for (const folder of ['runs/1', 'docs'])
      succeed(release.makeIndex, onSite('run', '--target-folder', folder), clone);
    assert.equal(succeed(makeIndex, onSite('run', '--target-folder', 'docs'), clone).problems.length, 0);
    assert.deepEqual(codesOf(succeed(makeIndex, onSite('home', '--single-commit'), clone)), []);
    succeed(makeIndex, onSite('none', '--target-folder', 'runs/1', '--remove'), clone);
    assert.deepEqual(
      pathsOn(bare, 'gh-pages').filter((path) => path.endsWith('report.txt')),
      ['docs/report.txt'],
    );
  });
}

function checkFormerRuns(release) {
  test("a target folder that its site at the top has taken over is that site's", () => {
    const { clone, bare } = makeClone({ ...ROOTS, 'home/sub/pay.csv': '' });
    for (const args of [onSite('run', '--target-folder', 'sub'), onSite('home')])
      succeed(release.makeIndex, args, clone);
    assert.deepEqual(codesOf(succeed(makeIndex, onSite('home', '--exclude', 'sub/'), clone)), []);
    assert.doesNotMatch(pathsOn(bare, 'gh-pages').join(), /sub\//);
  });
}

function checkSharedBranch(release) {
  const squashedRun = (number) =>
    onSite('run', '--target-folder', `runs/${number}`, '--index-parents', '--single-commit');

  test('remove mends its pages and its feed, with their title and address, and it can then add a run', () => {
    const { clone, bare } = makeClone({ ...ROOTS, 'run/.makeindex.yml': 'title: Tides & more\n' });
    for (const number of [1, 2]) succeed(release.makeIndex, squashedRun(number), clone);
    assert.equal(
      makeIndex(onSite('none', '--target-folder', 'runs/1', '--remove'), { cwd: clone }).status,
      0,
    );
    const feed = () =>
      show(bare, 'gh-pages', 'newsfeed.rss')
        .match(/(?<=<link>)[^<]*/g)
        .sort();
    assert.deepEqual(feed(), [BASE, `${BASE}runs/2/`]);
    assert.match(show(bare, 'gh-pages', 'index.html'), /<title>Tides &amp; more</);
    succeed(release.makeIndex, squashedRun(3), clone);
    assert.deepEqual(feed(), [BASE, `${BASE}runs/2/`, `${BASE}runs/3/`]);
  });

  for (const hasTopSite of [false, true]) {
    test(`others' files that it has squashed ${hasTopSite ? 'beside a site' : 'beside runs'} are not destroyed`, () => {
      const { clone, bare } = makeClone(ROOTS);
      const keeping = onSite('home', '--single-commit', '--keep', '/previews/', '--keep', '/runs/');
      pushTo(bare, 'gh-pages', { 'previews/7/index.html': 'theirs' });
      if (hasTopSite) succeed(release.makeIndex, keeping, clone);
      succeed(release.makeIndex, squashedRun(1), clone);
      const { status, stderr } = makeIndex(onSite('home', '--single-commit', '--base-url', BASE), {
        cwd: clone,
      });
      assert.equal(status, 1);
      assert.match(stderr, /for good: previews\/7\/index\.html \(publish\/irreversible\)/);
      commit(clone, { 'home/draft.txt': 'changed' });
      fs.rmSync(join(clone, 'home/a.txt'));
      succeed(makeIndex, keeping, clone);
      assertStillThere(
        ['previews/7/index.html', 'runs/1/report.txt', 'runs/index.html'],
        pathsOn(bare, 'gh-pages'),
        3,
      );
    });
  }
}

for (const release of RELEASES) {
  describe(`Release ${release.version}`, () => {
    checkFolders(release);
    checkCommits(release);
    checkUnrecordedRuns(release);
    checkFormerRuns(release);
    if (release.format < 2) return;
    checkRecord(release);
    checkRuns(release);
    checkSharedBranch(release);
  });
}
