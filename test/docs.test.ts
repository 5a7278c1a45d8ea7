import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { SYMBOLS } from '../src/features/list.ts';
import { project } from './support/bundle.ts';
import { listTree, readText } from './support/tree.ts';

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

test('every link between the docs leads to a file and a heading', () => {
  const pages = [
    'README.md',
    ...listTree(join(project, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const prose = (path) => readText(project, path).replace(/```.*?```/gs, '');
  const anchors = (path) =>
    all(prose(path), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = pages.flatMap((page) =>
    all(prose(page).replace(/`[^`]*`/g, ''), /\]\((?!https?:)([^)]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(project, target)) || (anchor && !anchors(target).includes(anchor));
    }),
  );
  assert.deepEqual(dead, []);
});
