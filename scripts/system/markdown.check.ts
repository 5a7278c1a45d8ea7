// Holds our Markdown against cmark-gfm, GitHub's parser: on the examples of its specification, and on real files.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { type Node, textOf } from '../../src/markup/html/tree.ts';
import { decorate } from '../../src/markup/markdown/decorate.ts';
import { splitFrontMatter } from '../../src/markup/markdown/front-matter.ts';
import { parseMarkdown } from '../../src/markup/markdown/parser.ts';
import { sanitizedTree } from '../../src/markup/sanitize.ts';
import { decodeLeniently } from '../../src/text/url.ts';
import { project } from '../../test/support/bundle.ts';
import { unpackedPackage } from './debian-packages.ts';

const CMARK = ['--unsafe', '-e', 'table', '-e', 'strikethrough', '-e', 'autolink'];

/** The elements, addresses and words that a reader meets. cmark-gfm has no mathematics, so formulas are text. */
function shape(node: Node): string {
  if (node.type === 'text' || node.properties.class === 'language-math') return textOf(node);
  const { href, src, start, style } = node.properties;
  const details = [href, src, start, style].flatMap((value) => (value ? ` ${decodeLeniently(value)}` : []));
  return `<${node.tagName}${details.join('')}>${node.children.map(shape).join('')}</>`;
}

function shapeOf(html: string): string {
  const root = sanitizedTree(html);
  decorate(root);
  return shape(root)
    .replace(/\s+/g, ' ')
    .replace(/ ?([<>]) ?/g, '$1');
}

function agrees(text: string): boolean {
  const theirs = execFileSync('cmark-gfm', CMARK, { input: text, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return shapeOf(parseMarkdown(text).html) === shapeOf(theirs);
}

/** By number: four odd ends of bare addresses, and two comments that CommonMark has since allowed. */
const KNOWN_DIFFERENCES = [614, 625, 626, 630, 645, 646];

test('the examples of the GitHub Flavored Markdown specification', (context) => {
  const file = join(unpackedPackage('cmark-gfm'), 'usr/share/doc/cmark-gfm/spec.txt.gz');
  const specification = gunzipSync(fs.readFileSync(file)).toString();
  const examples = Array.from(specification.matchAll(/^`{32} example.*\n([\s\S]*?)^\.$/gm), ([, text]) =>
    text.replaceAll('→', '\t'),
  );
  const differing = examples.flatMap((text, index) => (agrees(text) ? [] : [index + 1]));
  context.diagnostic(`${examples.length - differing.length} of ${examples.length} examples agree`);
  assert.ok(examples.length > 600);
  assert.deepEqual(differing, KNOWN_DIFFERENCES);
});

test('the READMEs of the installed packages', (context) => {
  const packages = join(project, 'node_modules');
  const readmes = fs
    .readdirSync(packages)
    .flatMap((name) => ['README.md', 'readme.md'].map((readme) => join(packages, name, readme)))
    .filter((file) => fs.existsSync(file));
  const differing = readmes.filter((file) => !agrees(splitFrontMatter(fs.readFileSync(file, 'utf8')).body));
  context.diagnostic(`${readmes.length - differing.length} of ${readmes.length} READMEs agree`);
  assert.ok(readmes.length > 100);
  // Most that differ have a mail address after `&lt;`, which is not made a link here.
  assert.ok(differing.length <= 0.05 * readmes.length, differing.join('\n'));
});
