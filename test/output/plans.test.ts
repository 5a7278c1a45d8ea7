import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { build } from '../../src/index.ts';
import { clean } from '../../src/pipeline/clean.ts';
import { makeIndex } from '../support/bundle.ts';
import { makeClone, publish } from '../support/clone.ts';
import { git } from '../support/git.ts';
import { makePicture } from '../support/pictures.ts';
import { lastChanges, pushTo } from '../support/remote.ts';
import { BASE, NAMES, NOW, told } from '../support/site.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../support/tree.ts';

const SITE = { 'hr/pay.md': '# Made-up salaries', 'ok.txt': 'ok' };
const EXCLUDING = { exclude: ['hr/'], baseUrl: BASE };
const naming = (out, pattern) => listTree(out).filter((path) => pattern.test(path + readText(out, path)));
const edit = (out, pattern, change) => {
  for (const path of listTree(out).filter((path) => pattern.test(path)))
    writeTree(out, { [path]: change(readText(out, path)) });
};

test('our pages of an excluded file leave a mirror although a later step has edited them', async () => {
  const [root, out] = [makeTree(SITE), makeTree()];
  await build({ root, out, baseUrl: BASE });
  edit(out, /\.html$/, (text) => `${text}<!-- statistics -->`);
  assert.deepEqual(told(await build({ root, out, ...EXCLUDING })), []);
  assert.deepEqual(naming(out, /salaries|pay\.md/), []);
});

for (const [how, prepare, left] of [
  ['it was there before', async (out, run) => [writeTree(out, SITE), await run()], ['hr/pay.md']],
  [
    'it was edited there',
    async (out, run) => [await run(), writeTree(out, { 'hr/pay.md': 'new' })],
    ['hr/pay.md'],
  ],
  [
    'a later step compressed it',
    async (out, run) => [await run(), writeTree(out, { 'hr/pay.md.html.gz': '' })],
    ['hr/pay.md.html.gz'],
  ],
  [
    'a later step compressed the pages that name it',
    async (out, run) => {
      await run();
      for (const path of [
        'index.html',
        'hr/index.html',
        'sitemap.xml',
        'makeindex-assets/search.js',
        'newsfeed.rss',
      ])
        writeTree(out, { [`${path}.gz`]: gzipSync(readText(out, path)) });
    },
    ['hr/index.html.gz', 'index.html.gz', 'makeindex-assets/search.js.gz', 'sitemap.xml.gz'],
  ],
  [
    'a build kept a copy of the page that names it',
    async (out, run) => {
      await run();
      edit(out, /^index\.html$/, (text) => text.replace(/<meta name="generator".*/, ''));
      await run();
    },
    ['.makeindex-replaced/1/index.html'],
  ],
  [
    'a build kept a copy',
    async (out, run) => [await run(), writeTree(out, { 'hr/pay.md': 'new' }), await run()],
    ['.makeindex-replaced/1/hr/pay.md'],
  ],
  [
    'the manifest is lost',
    async (out, run) => [
      await run({ jsonIndex: true, checksums: true }),
      fs.rmSync(join(out, '.makeindex-manifest')),
    ],
    ['hr/SHA256SUMS', 'hr/index.html', 'hr/index.json', 'hr/pay.md', 'hr/pay.md.html', 'index.json'],
  ],
]) {
  test(`each build names an excluded file that stays in a mirror because ${how}`, async () => {
    const [root, out] = [makeTree(SITE), makeTree()];
    const run = (options) => build({ root, out, baseUrl: BASE, ...options });
    await prepare(out, run);
    const before = readTree(out);
    assert.deepEqual([(await run({ ...EXCLUDING, failOn: 'warning' })).ok, readTree(out)], [false, before]);
    for (const options of [{ checkOnly: true }, {}, {}]) {
      const result = await run({ ...EXCLUDING, ...options });
      assert.deepEqual(told(result), ['warning output/still-public']);
      assert.deepEqual(result.problems[0].message.split(': ').at(-1).split(', ').sort(), left);
    }
    for (const path of left) fs.rmSync(join(out, path));
    assert.deepEqual([told(await run(EXCLUDING)), naming(out, /salaries|pay\.md/)], [[], []]);
  });
}

test("a server's own files get no warning for a pattern or a name, but a copied credential does", async () => {
  const same = {
    '.htaccess': '',
    '.env': `API_KEY=${'k3Zq9'.repeat(6)}`,
    CNAME: 'example.org',
    'docs/logo.png': 'a',
  };
  const root = makeTree({ 'ok.txt': '', 'app.cfg': 'staging', ...same });
  const out = makeTree({
    'access.log': '',
    'app.cfg': 'live',
    'docs/index.html': 'Another program',
    ...same,
  });
  const { problems } = await build({
    root,
    out,
    baseUrl: BASE,
    exclude: ['*.log', '*.cfg', 'docs/', 'CNAME'],
  });
  assert.deepEqual(
    problems.map(({ severity, message }) => [severity, ...message.split(': ').at(-1).split(', ').sort()]),
    [
      ['warning', '.env'],
      ['notice', 'CNAME', 'app.cfg', 'docs/logo.png'],
    ],
  );
});

test('a credential in a mirror is named after it has left the root, and one that is deleted must be replaced', async () => {
  const key = ['BEGIN', 'END']
    .map((edge) => `-----${edge} OPENSSH PRIVATE KEY-----\n`)
    .join('bWFkZS11cA==\n');
  const [root, out] = [makeTree({ a: '', id_rsa: key, 'b/id_rsa': key }), makeTree({ id_rsa: key })];
  await build({ root, out, include: ['/b/id_rsa'] });
  fs.rmSync(join(root, 'id_rsa'));
  assert.deepEqual(told(await build({ root, out })), [
    'warning output/still-public',
    'warning file/credential b/id_rsa',
    'notice output/was-public',
  ]);
});

test('in place, a compressed page and an unrecorded one are named if they tell of what is excluded', async () => {
  const root = makeTree({
    '.index.html': `<html><body><ul>@(files){<li><a href="@(fileurl)">x</a>}</ul>`,
    ...SITE,
  });
  await build({ root });
  fs.rmSync(join(root, '.makeindex-record'));
  writeTree(root, {
    'index.html.gz': gzipSync(`<!-- generated by makeindex-action -->${readText(root, 'index.html')}`),
  });
  assert.deepEqual(told(await build({ root, ...EXCLUDING })).slice(0, 2), [
    'warning output/old-page hr/index.html',
    'warning output/old-list index.html.gz',
  ]);
});

test('an edited file that the site no longer has stays with a notice, and an adopted one is copied once it is edited', async () => {
  const root = makeTree({ '.index.html': NAMES, gone: 'a', adopted: 'a' });
  const out = makeTree({ adopted: 'a' });
  await build({ root, out });
  writeTree(out, { gone: 'edited', adopted: 'edited' });
  fs.rmSync(join(root, 'gone'));
  assert.deepEqual(
    (await build({ root, out })).problems.map(({ code }) => code),
    ['output/edited', 'output/left-behind'],
  );
  assert.deepEqual(
    [readText(out, 'gone'), readText(out, '.makeindex-replaced/1/adopted')],
    ['edited', 'edited'],
  );
});

test('a mirror leaves the pages of another mirror within it', async () => {
  const [root, out] = [makeTree({ 'api/a.txt': '', 'b.txt': '' }), makeTree()];
  await build({ root, out });
  await build({ root: makeTree({ 'c.txt': '' }), out: join(out, 'api') });
  fs.rmSync(join(root, 'api'), { recursive: true });
  await build({ root, out });
  assert.match(readText(out, 'api/index.html'), /c\.txt/);
});

test('without their record, thumbnails are dropped, and lists that name an excluded file get a warning', async () => {
  const root = makeTree({ 'a/private.jpg': makePicture('jpg'), 'a/k.txt': '' });
  await build({ root, thumbnails: true, jsonIndex: true, checksums: true });
  assert.equal(listTree(root).filter((path) => path.endsWith('.webp')).length, 1);
  fs.rmSync(join(root, '.makeindex-record'));
  assert.deepEqual(told(await build({ root, out: makeTree() })), ['notice output/old-list index.json']);
  for (const out of [makeTree(), undefined]) {
    const result = await build({ root, out, exclude: ['private.jpg'] });
    assert.deepEqual(told(result), [
      'warning output/old-list a/SHA256SUMS',
      'warning output/old-list a/index.json',
      'notice output/old-list index.json',
    ]);
    assert.deepEqual(
      listTree(result.path).filter((path) => path.endsWith('.webp')),
      [],
    );
  }
  const own = makeTree({ SHA256SUMS: `${'0'.repeat(64)}  big.iso\n`, 'big.iso': '' });
  assert.deepEqual(told(await build({ root: own, exclude: ['*.iso'] })), [
    'notice output/old-list SHA256SUMS',
  ]);
});

for (const where of ['in place', 'in a mirror']) {
  test(`${where}, an empty site gets a warning only if it replaces one with entries`, async () => {
    const root = makeTree();
    const options = { root, out: where === 'in place' ? undefined : makeTree(), failOn: 'warning' };
    assert.deepEqual(told(await build(options)), []);
    await build({ ...options, root: writeTree(root, { 'a.txt': '' }) });
    fs.rmSync(join(root, 'a.txt'));
    assert.deepEqual(told(await build(options)), ['warning output/empty-site']);
    await build({ ...options, failOn: 'error' });
    assert.deepEqual(told(await build(options)), []);
  });
}

test('a file that changes after its checksum was taken is named', async () => {
  const root = makeTree({ 'log.txt': 'one', 'still.txt': '' });
  const review = () => [fs.appendFileSync(join(root, 'log.txt'), 'two')].slice(1);
  const { problems } = await build({ root, out: makeTree(), baseUrl: BASE, checksums: true, review });
  assert.deepEqual(
    problems.map(({ code, message }) => [code, message.split(': ').at(-1)]),
    [['checksum/changed', 'log.txt']],
  );
});

test('clean removes the lock of a dead build even if nothing else is left', async () => {
  const root = makeTree({ a: '', '.makeindex-lock': '1 another-machine\n' });
  fs.utimesSync(join(root, '.makeindex-lock'), 1e9, 1e9);
  for (const isDryRun of [true, false])
    assert.deepEqual((await clean({ root }, isDryRun)).removed, ['.makeindex-lock']);
  assert.deepEqual(listTree(root), ['a']);
});

test('a dry run prints each change and whose it is, and does not even make the output folder', () => {
  const root = makeTree({ '.index.html': NAMES, 'a.txt': '', 'b.txt': '' });
  const out = join(makeTree(), 'site');
  assert.equal(makeIndex([root, '--out', out, '--dry-run']).status, 0);
  assert.equal(fs.existsSync(out), false);
  makeIndex([root, '--out', out]);
  writeTree(out, { CNAME: '', 'a.txt': 'edited' });
  fs.renameSync(join(root, 'b.txt'), join(root, 'c.txt'));
  const lines = makeIndex([root, '--out', out, '--dry-run', '--quiet']).stdout.split('\n');
  assert.deepEqual(lines.slice(1, -1), [
    "add      c.txt  (this site's)",
    'replace  a.txt  (edited since a build wrote it; a copy goes to .makeindex-replaced/1/)',
    "replace  index.html  (this site's)",
    "delete   b.txt  (this site's)",
    "leave    CNAME  (someone else's)",
    '1 to add, 2 to replace, 1 to delete, 1 to leave.',
  ]);
});

test('a dry run of a commit in place leaves the clone as it is, to the byte, and says what the commit then has', () => {
  const { clone, bare } = makeClone();
  pushTo(bare, 'main', { 'newer.txt': '' });
  fs.utimesSync(join(clone, 'a.txt'), 1e9, 1e9);
  const state = () => [readTree(clone), readTree(join(clone, '.git')), git(bare, ['show-ref'])];
  const before = state();
  const { plans, changed } = publish(clone, ['--dry-run']);
  assert.deepEqual([state(), changed], [before, false]);
  publish(clone);
  const added = lastChanges(bare).map((change) => change.replace('A ', 'add '));
  for (const { steps } of plans)
    assert.deepEqual(steps.map(({ action, path }) => `${action} ${path}`).sort(), added);
  assert.deepEqual(
    plans.map(({ destination }) => destination),
    ['root', 'branch'],
  );
});

const PATHS = ['a.txt', 'b.md', 'd/c.txt', 'd/index.html', 'd/index.json', 'e/f/g.txt'];
const path = fc.constantFrom(...PATHS);
const event = fc.oneof(
  fc.record({ write: path }),
  fc.record({ remove: path }),
  fc.record({ theirs: fc.constantFrom(...PATHS, 'index.html', 'x.txt') }),
  { weight: 2, arbitrary: fc.record({ exclude: fc.subarray(['d/', '*.md']), jsonIndex: fc.boolean() }) },
);

test("in a folder, no build loses someone's file, and each does just what its dry run says", async () => {
  const isBookkeeping = (path) => /^\.makeindex-(manifest|replaced)/.test(path);
  const play = async (isInPlace, hasMark, events) => {
    const root = makeTree(hasMark ? { 'a.txt': '' } : { 'a.txt': '', '.index.html': `<ul>${NAMES}</ul>` });
    const site = isInPlace ? root : makeTree();
    for (const [index, { write, remove, theirs, ...options }] of events.entries()) {
      if (write) writeTree(root, { [write]: `source ${index}` });
      if (remove) fs.rmSync(join(root, remove), { force: true });
      if (theirs) writeTree(site, { [theirs]: `<h1>theirs ${index}</h1>` });
      if (!options.exclude) continue;
      const request = { root, out: isInPlace ? undefined : site, now: NOW, ...options };
      const before = readTree(site);
      const dry = await build({ ...request, dryRun: true });
      assert.deepEqual(readTree(site), before);
      const real = await build(request);
      const after = readTree(site);
      assert.deepEqual([dry.ok, dry.problems], [real.ok, real.problems]);
      const happened = Object.keys({ ...before, ...after })
        .filter((path) => before[path] !== after[path] && !isBookkeeping(path))
        .map((path) => `${!(path in before) ? 'add' : path in after ? 'replace' : 'delete'} ${path}`);
      const planned = dry.plan.steps.filter(({ action }) => real.ok && action !== 'leave');
      assert.deepEqual(planned.map(({ action, path }) => `${action} ${path}`).sort(), happened.sort());
      for (const text of Object.values(before).filter((text) => text.startsWith('<h1>theirs')))
        assert.ok(Object.values(after).includes(text), `${text} is lost`);
    }
  };
  const events = fc.array(event, { minLength: 8, maxLength: 14 });
  await fc.assert(fc.asyncProperty(fc.boolean(), fc.boolean(), events, play), { seed: 1, numRuns: 60 });
});
