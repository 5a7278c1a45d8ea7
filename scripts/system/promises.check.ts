// What was written against release 1.0, or stored by it, still works. The branch and the browser have their own checks.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { SYMBOLS } from '../../src/features/list.ts';
import { dist, makeIndex, project } from '../../test/support/bundle.ts';
import { releasedDist, releasedMakeIndex } from '../../test/support/release.ts';
import { BASE, NAMES } from '../../test/support/site.ts';
import { listTree, makeTree, readText, readTree, writeTree } from '../../test/support/tree.ts';

const release = dirname(releasedDist());
const require = createRequire(import.meta.url);

const all = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

function assertStillThere(then, now, atLeast) {
  assert.ok(then.length >= atLeast, `only ${then.length} were found in the release`);
  assert.deepEqual(
    then.filter((each) => !now.includes(each)),
    [],
  );
}

test('every command and flag still exists', () => {
  const commands = all(releasedMakeIndex(['--help']).stdout, /^ {2}([a-z]+) (?:\[DIR\]|FILE)/gm);
  assertStillThere(commands, all(makeIndex(['--help']).stdout, /^ {2}([a-z]+) /gm), 6);
  for (const command of commands) {
    const flags = (run) => all(run([command, '--help']).stdout, /(?<=^ +|, )(--?[a-z][a-z-]*)/gim);
    assertStillThere(flags(releasedMakeIndex), flags(makeIndex), 3);
  }
});

test('every input and output of the Action still exists, and no default has changed', () => {
  const [then, now] = [release, project].map((folder) => parse(readText(folder, 'action.yml')));
  assertStillThere(Object.keys(then.outputs), Object.keys(now.outputs), 3);
  const withDefaults = ({ inputs }) =>
    Object.keys(inputs).map((name) => `${name}=${inputs[name].default ?? ''}`);
  assertStillThere(withDefaults(then), withDefaults(now), 20);
  assert.deepEqual(
    Object.keys(now.inputs).filter((name) => now.inputs[name].required),
    [],
  );
});

test('every symbol still exists', () => {
  const rows = readText(release, 'docs/templates.md')
    .split('## Symbols')[1]
    .match(/^\| `[^|]*/gm);
  assertStillThere(all(rows.join(''), /`(\w+)`/g), [...SYMBOLS.keys()], 70);
});

test('every problem code is still in the bundle', () => {
  const bundle = listTree(dist)
    .filter((path) => path.endsWith('.js'))
    .map((path) => readText(dist, path))
    .join();
  const codes = all(readText(release, 'docs/problems.md'), /^\| `([a-z]+\/[a-z\d-]+)` \|/gm);
  assertStillThere(codes, all(bundle, /["']([a-z]+\/[a-z\d-]+)["']/g), 150);
});

test("every export, and every field of a build's result and of the command's JSON, still exists", async () => {
  const [then, now] = [releasedDist(), dist].map((folder) => require(join(folder, 'index.js')));
  assertStillThere(Object.keys(then), Object.keys(now), 2);
  const types = (folder) => all(readText(folder, 'types/index.d.ts'), /(\w+)(?=,| \})/g);
  assertStillThere(types(releasedDist()), types(join(project, 'dist')), 8);

  const root = makeTree({ 'a/b': '' });
  const fields = async ({ build }) => Object.keys(await build({ root, write: false, baseUrl: BASE }));
  assertStillThere(await fields(then), await fields(now), 10);
  for (const command of ['check', 'build']) {
    const json = (run) => Object.keys(JSON.parse(run([command, root, '--format', 'json']).stdout));
    assertStillThere(json(releasedMakeIndex), json(makeIndex), 3);
  }
});

test('exit codes are the same', () => {
  const [good, warned, broken] = [
    { a: '' },
    { 'content.d': '<a href="x">x</a>' },
    { '.index.html': '@(nope)' },
  ].map(makeTree);
  const runs = [
    [good],
    [warned],
    [warned, '--fail-on', 'warning'],
    [broken],
    [good, '--nope'],
    [join(good, 'gone')],
  ];
  const codes = (run) => runs.map((args) => run(['check', ...args]).status);
  assert.deepEqual(codes(makeIndex), codes(releasedMakeIndex));
  assert.equal(new Set(codes(makeIndex)).size, 3);
});

const SITE = {
  'keep/a.txt': 'a',
  'keep/paper.md': '# Paper',
  'gone/b.txt': 'b',
  'own/index.html': 'mine',
  ...Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`long/${n}`, ''])),
};

function shrink(root) {
  for (const path of ['gone/b.txt', 'keep/paper.md', 'long/0']) fs.rmSync(join(root, path));
}

function rebuild(args) {
  const { ok, problems } = JSON.parse(
    makeIndex([...args, '--fail-on', 'warning', '--format', 'json']).stdout,
  );
  assert.ok(ok, JSON.stringify(problems));
}

test("a mirror that it made is taken over: stale files go, and others' files stay", () => {
  const [root, out, fresh] = [makeTree(SITE), makeTree(), makeTree()];
  releasedMakeIndex([root, '--out', out, '--base-url', BASE, '--catalog']);
  assert.ok(
    ['gone/b.txt', 'long/index.page-2.html', '.recent.html'].every((path) => listTree(out).includes(path)),
  );
  const theirs = { CNAME: 'example.org', 'keep/theirs.html': 'theirs' };
  writeTree(out, theirs);
  shrink(root);
  for (const folder of [out, fresh]) rebuild([root, '--out', folder, '--base-url', BASE]);
  assert.deepEqual(readTree(out), { ...readTree(fresh), ...theirs });
});

test("a build in place that it made is taken over: stale files go, and others' files stay", () => {
  const root = makeTree(SITE);
  releasedMakeIndex([root, '--base-url', BASE, '--catalog']);
  shrink(root);
  const fresh = makeTree(SITE);
  shrink(fresh);
  fs.rmdirSync(join(fresh, 'gone'));
  for (const folder of [root, fresh]) rebuild([folder, '--base-url', BASE]);
  assert.deepEqual(listTree(root), listTree(fresh));
  assert.equal(readText(root, 'own/index.html'), 'mine');
});

test('clean removes what it made in place', () => {
  const root = makeTree(SITE);
  releasedMakeIndex([root, '--base-url', BASE, '--catalog']);
  makeIndex(['clean', root]);
  assert.deepEqual(readTree(root), SITE);
});

test('pages that it made from a template without the mark are rebuilt with no warning', () => {
  const root = makeTree({ '.index.html': `<title>Index of files</title>${NAMES}`, 'a/x': '', 'b/y': '' });
  releasedMakeIndex([root]);
  rebuild([writeTree(root, { 'a/new': '' })]);
  assert.match(readText(root, 'a/index.html'), /new\|x\|/);
});
