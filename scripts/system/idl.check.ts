// Builds Debian's two IDL libraries with the bundled command, and compares the pages with the sources.
// The sources are read here in the simplest way, and not by the code under test.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { before, test } from 'node:test';
import { HtmlValidate } from 'html-validate';
import { decodeText } from '../../src/text/decode.ts';
import { findLinks, htmlToText } from '../../src/text/html.ts';
import { makeIndex } from '../../test/support/bundle.ts';
import { listTree, makeTree, readText } from '../../test/support/tree.ts';
import { idlLibraries } from './idl-libraries.ts';

const libraries = idlLibraries();
const out = join(makeTree(), 'site');
const sources = listTree(libraries).filter((path) => path.endsWith('.pro'));
const sourceOf = (path) => decodeText(readFileSync(join(libraries, path))).text;
let problems = [];

before(() => {
  const args = [libraries, '--idl', '--out', out, '--base-url', 'https://example.org/', '--format', 'json'];
  const { status, stdout, stderr } = makeIndex(args);
  assert.equal(status, 0, stderr + stdout.slice(0, 2000));
  problems = JSON.parse(stdout).problems;
});

test('every link and fragment leads somewhere', () => {
  const files = new Set(listTree(out));
  const pages = new Map(
    [...files].filter((path) => path.endsWith('.html')).map((path) => [path, readText(out, path)]),
  );
  const ids = new Map([...pages].map(([path, html]) => [path, new Set(html.match(/(?<= id=")[^"]*/g))]));
  const dead = [];
  for (const [path, html] of pages) {
    for (const { url } of findLinks(html).filter(({ url }) => !/^[a-z]+:/i.test(url))) {
      const [address, fragment] = url.split('#').map((part) => decodeURIComponent(part.replace(/\?.*/, '')));
      const target = address ? posix.join(posix.dirname(path), address.replace(/\/$/, '/index.html')) : path;
      if (!files.has(target) || (fragment && !ids.get(target)?.has(fragment))) dead.push(`${path}: ${url}`);
    }
  }
  assert.ok(pages.size > 2 * sources.length);
  assert.deepEqual(dead, []);
});

test('every declared routine is on its page', () => {
  assert.equal(sources.length, 735);
  for (const path of sources) {
    const declared = sourceOf(path).match(/(?<=^[ \t]*(?:pro|function)[ \t]+)[\w$:]+/gim) ?? [];
    const shown = readText(out, `${path}.html`).match(/(?<=class="idl-routine"[^>]*>\s*<h3>)[\w$:]+/g) ?? [];
    assert.deepEqual(shown, declared, path);
  }
});

const HEADING =
  /^;[\s*]*(: ?\w+:|\.\. \w+::|(?<=; ?)[A-Z ]+:$|(NAME|PURPOSE|CATEGORY|EXPLANATION|DESCRIPTION|[\w ./()-]*(PUTS?|KEYWORDR?S?|PARAMETERS?|A[RU]GUMENTS?|RETURNS|VALUES?|RESULTS?))( ?\(\w+\))?\s*(:|$))/i;
const HIDDEN_ENTRY = /^;( +)\w+: in, hidden.*\n(?:;\1 .*\n)*/gm;
/** The one formula whose letters give way to a sign. */
const FORMULA = /(?<=e\.g\. )\$\\leq\$/;

/** The letters and digits of a text. */
const squeeze = (text) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** What a line says, without the tags, headings and attributes that a page words in its own way. */
function piecesOf(line) {
  if (/^;\s*\w+\s*[:,][\s,]*(in|out|optional|required)\b/i.test(line)) return line.split(/[\s,:=]+/);
  const text = line.replace(HEADING, ';').replace(FORMULA, '');
  // An entry's names are shown apart from its text.
  const [, names = '', rest] = /^(;\s*\/?\w+(?:(?:\s*[,/&]\s*| and | or )\/?\w+)*)?(.*)/s.exec(text);
  return [
    ...names.split(/\W+/).filter((word) => !/^(and|or)$/.test(word)),
    ...rest.split(/<(?:https?:|www)[^>]*>`/),
  ];
}

test('no header text is dropped', () => {
  const dropped = [];
  let lines = 0;
  for (const path of sources) {
    const shown = squeeze(htmlToText(readText(out, `${path}.html`)));
    for (const header of sourceOf(path).match(/^[ \t]*;\+.*\n(?:[ \t]*(?:;(?!-).*)?\n)*/gm) ?? []) {
      for (const line of header.replace(HIDDEN_ENTRY, '').split('\n').slice(1)) {
        lines++;
        if (!piecesOf(line.trim()).every((piece) => shown.includes(squeeze(piece))))
          dropped.push(`${path}: ${line}`);
      }
    }
  }
  assert.ok(lines > 50_000);
  assert.deepEqual(dropped, []);
});

test('formulas are typeset, and IDL’s own dollars are not', () => {
  const typeset = sources.filter((path) => readText(out, `${path}.html`).includes('<math'));
  assert.deepEqual(typeset, ['astrolib/al_legend.pro', 'coyote/cgmap_grid.pro']);
  assert.match(htmlToText(readText(out, 'astrolib/al_legend.pro.html')), /\(e\.g\. ≤\)/);
});

test('the warnings are about real faults, and few', () => {
  const places = problems.map(({ file, line, code }) => `${file}:${line} ${code}`);
  for (const known of [
    'astrolib/readfits.pro:106 idl/unknown-argument',
    'coyote/cggreek.pro:58 idl/unknown-argument',
    'coyote/pwd.pro:1 idl/unclosed-header',
  ]) {
    assert.ok(places.includes(known), known);
  }
  const ofHeaders = places.filter((place) => / idl\/un/.test(place));
  assert.ok(ofHeaders.length <= 20, ofHeaders.join('\n'));
});

test('a sample of the pages is valid HTML', async () => {
  const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
  const sample = sources.filter((_path, index) => index % 25 === 0).map((path) => `${path}.html`);
  for (const path of [...sample, 'idl-overview.html', 'idl-categories.html', 'coyote/cgplot.pro.code.html']) {
    const { results } = await validator.validateString(readText(out, path));
    assert.deepEqual(
      results.flatMap(({ messages }) => messages.map(({ message }) => message)),
      [],
      path,
    );
  }
});
