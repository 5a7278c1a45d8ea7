import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { SYMBOLS } from '../src/features/list.ts';
import { hasMark } from '../src/ownership/mark.ts';
import { makeIndex, project } from './support/bundle.ts';
import { listTree, makeTree, readText } from './support/tree.ts';

const DOCS = listTree(join(project, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const PAGES = ['README.md', ...DOCS];

const all = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))].sort();

test('docs/problems.md lists every problem code, and no other', () => {
  const listed = all(readText(project, 'docs/problems.md'), /^\| `([a-z]+\/[a-z\d-]+)` \|/gm);
  const source = listTree(join(project, 'src'))
    .map((path) => readText(project, 'src', path))
    .join('\n');
  // Packages, media types and git's refs have the same shape as a code.
  const codes =
    /(?<!from |import\()'((?!(?:application|audio|video|font|image|refs)\/|text\/(?:html|plain|event-stream)')[a-z]+\/[a-z\d-]+)'/g;
  assert.deepEqual(listed, all(source, codes));
});

test('docs/templates.md describes every symbol, and no other', () => {
  const rows = readText(project, 'docs/templates.md')
    .split('## Symbols')[1]
    .match(/^\| `[^|]*/gm);
  assert.deepEqual(all(rows.join(''), /`(\w+)`/g), [...SYMBOLS.keys()].sort());
});

test("the README's table names every page of docs/", () => {
  const named = all(readText(project, 'README.md'), /^\| \[[^\]]+\]\((docs\/[^)]+)\)/gm);
  assert.deepEqual(named, DOCS);
});

test('every sample of a whole page has the mark, and the first one keeps a hand-written page', () => {
  const samplesIn = (page) =>
    Array.from(readText(project, page).matchAll(/^```html\n(.*?)^```/gms), (match) => match[1]);
  for (const page of PAGES) {
    const whole = samplesIn(page).filter((sample) => /<!DOCTYPE|<html|<title|@\(files\)/i.test(sample));
    for (const sample of whole) assert.ok(hasMark('index.html', sample), `${page}:\n${sample}`);
  }
  const root = makeTree({ '.index.html': samplesIn('docs/templates.md')[0], 'own/index.html': 'Mine' });
  assert.equal(makeIndex([root, '--fail-on', 'warning']).status, 0);
  assert.match(readText(root, 'index.html'), /<a href="own">/);
  assert.equal(readText(root, 'own/index.html'), 'Mine');
});

test("the README's workflow is the one that init writes", () => {
  const workflow = readText(project, 'src/features/theme/static/workflow.yml');
  assert.ok(readText(project, 'README.md').includes(workflow));
});

test('every link between the docs leads to a file and a heading', () => {
  const prose = (path) => readText(project, path).replace(/```.*?```/gs, '');
  const anchors = (path) =>
    all(prose(path), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = PAGES.flatMap((page) =>
    all(prose(page).replace(/`[^`]*`/g, ''), /\]\((?!https?:)([^)]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(project, target)) || (anchor && !anchors(target).includes(anchor));
    }),
  );
  assert.deepEqual(dead, []);
});
