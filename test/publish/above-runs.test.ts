import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LINKS, PARENTS, REPORT, SINGLE, STRICT, startBranch } from '../support/runs.ts';
import { POSIX } from '../support/site.ts';

const HOME = { 'home.txt': 'home' };
const COVERAGE = { 'index.html': '<title>Coverage</title>' };

test('a target folder that lacks its variable leaves the runs and their list, and remove undoes it', () => {
  const { put, foldersIn, linksOn, paths, deadLinks } = startBranch();
  const flags = [PARENTS, SINGLE, STRICT, '--keep-last=2'];
  put('pr-1', REPORT, '--keep-last=2');
  put('pr-2', REPORT, '--keep-last=2');
  for (const run of ['runs/1', 'runs/2']) assert.deepEqual(put(run, COVERAGE, ...flags).told, []);
  const before = paths();
  assert.deepEqual(put('runs/', { ...COVERAGE, ...REPORT }, ...flags).told, ['notice publish/above-runs']);
  assert.deepEqual(
    [foldersIn(''), foldersIn('runs')],
    [
      ['pr-1', 'pr-2', 'runs'],
      ['1', '2'],
    ],
  );
  assert.ok(['1/', '2/', 'report.txt'].every((link) => linksOn('runs/index.html').includes(link)));
  put('runs', undefined, '--remove');
  assert.deepEqual([paths(), deadLinks('runs/index.html')], [before, []]);
});

for (const flags of [[], [SINGLE], ['--keep=/runs/']]) {
  test(`a site at the top leaves the runs, their list and their feed, with [${flags}]`, () => {
    const { put, page, linksOn, deadLinks } = startBranch();
    put('runs/1', REPORT, PARENTS, ...flags);
    put('nightly', REPORT, ...flags);
    assert.deepEqual(put('', HOME, STRICT, ...flags).told, ['notice publish/list-replaced']);
    assert.deepEqual([page('runs/1/report.txt'), page('nightly/report.txt')], ['passed', 'passed']);
    assert.ok(linksOn('index.html').includes('home.txt') && linksOn('runs/index.html').includes('1/'));
    assert.deepEqual(deadLinks('runs/index.html'), []);
    assert.match(page('runs.rss'), /runs\/1\//);
    assert.match(page('makeindex-assets-2/search.js'), /runs/);
    const again = put('', HOME, ...flags);
    assert.deepEqual([again.changed, again.told], [false, []]);
  });
}

test('a run that only the history knows of survives too, also when that history goes', () => {
  const { put, paths } = startBranch();
  put('docs', REPORT);
  assert.ok(!paths().includes('.makeindex-runs'));
  put('no-page', { ...REPORT, '.index.html': LINKS }, '--output-index=list.html');
  for (const flags of [[], [SINGLE], [SINGLE]]) put('', { [`${flags}.txt`]: '' }, ...flags);
  assert.ok(
    ['docs/report.txt', 'docs/.nojekyll', 'no-page/report.txt'].every((path) => paths().includes(path)),
  );
});

test("an unlisted folder with a page is the site's own, although it came in a commit by itself", () => {
  const { put, paths } = startBranch();
  const site = { '.index.html': LINKS, ...HOME };
  put('', site);
  put('', { ...site, 'app.d': '', 'app/index.html': 'App' });
  put('', site);
  assert.deepEqual(paths(), ['.nojekyll', 'home.txt', 'index.html']);
});

test("a site's files in another run's folder are not published, with a warning", () => {
  const { put, refused, page, paths } = startBranch();
  put('api', REPORT);
  const site = { 'api/report.txt': 'of the site', 'api/more.txt': '', ...HOME };
  const { message } = refused('warning publish/run-in-the-way', '', site, STRICT);
  assert.match(message, /api\/more\.txt, api\/report\.txt/);
  put('', site, '--overwrite');
  assert.deepEqual([page('api/report.txt'), paths().includes('api/more.txt')], ['passed', false]);
  put('api', undefined, '--remove');
  assert.deepEqual([put('', site).told, page('api/report.txt')], [[], 'of the site']);
});

test("a new run in a site's folder names the files that it deletes, and stops if that is final", () => {
  const { put, refused } = startBranch();
  put('', { 'api/a.txt': '' });
  assert.match(refused('error publish/irreversible', 'api', REPORT, SINGLE).message, /api\/a\.txt/);
  assert.deepEqual(put('api', REPORT).told, ['notice publish/replaced']);
});

const UNLISTING = { 'releases/embargo.zip': '', 'releases/old/a.txt': '', 'releases.d': '', ...HOME };
for (const order of ['first', 'last']) {
  test(`the list of runs does not show what the top site has unlisted, if that is published ${order}`, () => {
    const { put, paths, page, linksOn, theirs } = startBranch();
    if (order === 'first') put('', UNLISTING, SINGLE);
    put('releases/v1', REPORT, PARENTS);
    if (order === 'last') put('', UNLISTING, SINGLE);
    theirs({ 'releases/embargo.sig': '' });
    put('releases/v2', REPORT, PARENTS, '--json-index');
    assert.deepEqual(
      linksOn('releases/index.html').filter((link) => !link.startsWith('.')),
      ['v1/', 'v2/'],
    );
    const generated = paths().filter((path) => /\.(html|js|json|rss|xml)$/.test(path));
    assert.deepEqual(
      generated.filter((path) => /embargo|old\//.test(page(path))),
      [],
    );
  });
}

test("a list that stays in place of the site's page shows the site's listed entries, while they are listed", () => {
  const { put, linksOn } = startBranch();
  const site = {
    '.index.html': LINKS,
    'releases/notes.txt': '',
    'releases/x.zip': '',
    'releases/x.zip.d': '',
  };
  const rows = () => linksOn('releases/index.html').slice(1);
  put('releases/v1', { ...REPORT, '.index.html': LINKS }, PARENTS);
  assert.ok(put('', site).told.includes('notice publish/list-kept'));
  assert.deepEqual(rows(), ['v1/', 'notes.txt']);
  assert.equal(put('', site).changed, false);
  put('releases/v2', { ...REPORT, '.index.html': LINKS }, PARENTS);
  assert.deepEqual(rows(), ['v1/', 'v2/', 'notes.txt']);
  put('', { ...site, 'releases/notes.txt.d': '' });
  assert.deepEqual(rows(), ['v1/', 'v2/']);
});

test("a site's hand-written page takes the place of a list", () => {
  const { put, page } = startBranch();
  put('v1', REPORT, PARENTS);
  assert.deepEqual(put('', { 'index.html': 'Mine' }).told, ['notice publish/list-replaced']);
  assert.deepEqual([page('index.html'), page('v1/report.txt')], ['Mine', 'passed']);
});

test('a symbolic link is listed as what it leads to, and keep-last spares that', POSIX, () => {
  const { put, link, page, foldersIn } = startBranch();
  const report = { ...REPORT, '.index.html': '@(files){@(fileurl) @(filebytes);}' };
  put('1.0', report, PARENTS);
  link({ latest: '1.0/', stable: 'latest', 'last.txt': 'stable/report.txt', broken: 'none', loop: 'loop' });
  put('2.0', report, PARENTS, '--keep-last=1');
  assert.equal(page('index.html'), '1.0/ ;2.0/ ;latest/ ;stable/ ;last.txt 7;');
  assert.deepEqual(foldersIn(''), ['1.0', '2.0']);
  assert.match(put('1.0', undefined, '--remove').problems[0].message, /deleted: last\.txt, latest, stable$/);
});

test("a target folder that lacks its variable spares another workflow's runs, and a site that lies there", () => {
  const { put, refused, foldersIn } = startBranch();
  const flags = [PARENTS, SINGLE, '--keep-last=1'];
  put('docs', HOME);
  for (const run of ['pr-1', 'pr-2']) put(run, REPORT, '--keep-last=9');
  put('nightly/', REPORT, ...flags);
  assert.deepEqual(foldersIn(''), ['docs', 'nightly', 'pr-1', 'pr-2']);
  assert.match(refused('error publish/irreversible', 'docs/', REPORT, ...flags).message, /docs\/home\.txt/);
});

test('a list survives a site above it after its last indexed run has gone', () => {
  const { put, linksOn } = startBranch();
  put('runs/1', REPORT, PARENTS);
  put('runs/2', REPORT, '--keep-last=1');
  put('', HOME);
  assert.ok(linksOn('runs/index.html').includes('2/'));
});

test('a list forgets the description of a run that is published again without it', () => {
  const { put, paths, page } = startBranch();
  put('runs/1', { ...REPORT, 'index.d': 'Embargoed' }, PARENTS);
  put('runs/1', REPORT);
  assert.deepEqual(
    paths().filter((path) => page(path).includes('Embargoed')),
    [],
  );
});

test('a notice names what a site excludes and a run below it serves', () => {
  const { put } = startBranch();
  put('internal', REPORT);
  const { told } = put('', { ...HOME, 'internal/report.txt': '' }, '--exclude=internal/', STRICT);
  assert.deepEqual(told, ['notice output/still-public']);
});
