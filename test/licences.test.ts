import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { allOf } from '../scripts/licences/list.ts';
import { noticesFor } from '../scripts/licences/notices.ts';
import { vipsLibraries } from '../scripts/licences/vips-libraries.ts';
import { dist, project } from './support/bundle.ts';
import { listTree, makeTree, readText } from './support/tree.ts';

const flat = (text) => text.replace(/\s+/g, ' ').trim();
const list = readText(dist, 'licenses.txt');
const scripts = listTree(dist).filter((path) => path.endsWith('.js'));
const code = scripts.map((path) => readText(dist, path)).join('');
const entries = list.split(/^={80}\n/m).slice(1);
const entryOf = (start) => flat(entries.filter((entry) => entry.startsWith(start)).join(''));

/** The packages that end up in each output. This asks esbuild, where the bundle's list asks ncc. */
function packagesByEntry(entryPoints, platform) {
  // ncc sees that nothing uses htmlparser2's DOM packages, and leaves them out. esbuild would keep them.
  const external = code.includes('Directive="directive"') ? [] : ['domelementtype', 'domhandler', 'domutils'];
  const options = { external, bundle: true, format: 'esm', write: false, metafile: true, logLevel: 'error' };
  const { metafile } = buildSync({
    ...options,
    absWorkingDir: project,
    outdir: 'unused',
    entryPoints,
    platform,
  });
  return Object.values(metafile.outputs).map(({ entryPoint, inputs }) => {
    const used = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
    const folders = used.flatMap((path) => path.match(/.*node_modules\/(?:@.*?\/)?.*?\//) ?? []);
    return { entryPoint, packages: [...new Set(folders)].map(describePackage) };
  });
}

function describePackage(folder) {
  const { name, version, license } = JSON.parse(readText(project, folder, 'package.json'));
  const files = fs.readdirSync(join(project, folder)).filter((file) => /^licen[cs]e/i.test(file));
  return {
    title: `${name} ${version}`,
    license,
    texts: files.map((file) => flat(readText(project, folder, file))),
  };
}

const forNode = packagesByEntry(['src/index.ts', 'src/cli.ts', 'src/action.ts', 'src/threads/*.ts'], 'node');
const forBrowsers = packagesByEntry(['src/features/*/browser/*.entry.ts'], 'browser');
const bundled = [...forNode, ...forBrowsers].flatMap(({ packages }) => packages);

test('the list has the licence of each package that the source uses, and of no tool', () => {
  for (const { title, license, texts } of [...bundled, describePackage('node_modules/wasm-vips')]) {
    const entry = entryOf(`${title}\n`);
    assert.ok(entry.includes(`SPDX: ${license} `) && /warrant/i.test(entry), title);
    for (const text of texts) assert.ok(entry.includes(text), title);
  }
  for (const name of ['ignore', 'junk', 'mrmime', 'papaparse']) assert.ok(entryOf(`${name} `), name);
  for (const name of ['typescript', 'fast-check', 'esbuild']) assert.equal(entryOf(`${name} `), '');
  assert.ok(!list.includes(project) && !list.includes('node_modules'));
});

test('the code that packages have taken from others is listed too', () => {
  for (const [trace, start, words] of [
    ['InvalidPDFException', 'PDF.js', /Mozilla Foundation .* Apache License Version 2\.0.* END OF TERMS/],
    ['BrotliDecode', 'Brotli', /Brotli Authors Permission is hereby granted/],
    ['llhttp_execute', 'llhttp', /Fedor Indutny/],
    ['mhchem', 'MathJax', /Martin Hensel .* END OF TERMS/],
    ['Sec-WebSocket-Key', 'undici', /Ethan Arrowood .* Luigi Pinca/],
    ['slashes', 'mdurl', /Copyright Joyent/],
  ]) {
    assert.ok(new RegExp(trace, 'i').test(code), `${start} is no longer bundled`);
    assert.match(entryOf(start), words);
  }
  assert.match(entryOf('libvips'), /LGPL-3\.0/);
  assert.match(readText(dist, 'vips', 'LGPL-3.0.txt'), /GNU LESSER GENERAL PUBLIC LICENSE/);
});

test('a script that goes into sites holds the licences of its packages', () => {
  for (const { entryPoint, packages } of forBrowsers) {
    const script = flat(readText(dist, entryPoint.replace(/^src\/(.*)\.entry\.ts$/, '$1.js')));
    for (const { title, texts } of packages)
      for (const text of [title, ...texts]) assert.ok(script.includes(text), `${title} in ${entryPoint}`);
  }
});

test("the image's label names the licences of what is bundled, and no others", () => {
  const label = /image\.licenses="(.*)"/.exec(readText(project, 'Dockerfile'))[1];
  assert.equal(label, /^All together: (.*)/m.exec(list)[1]);
  const idsIn = (expressions) => new Set(expressions.join(' ').match(/(?!AND|OR|WITH)\b\w[\w.+-]*/g));
  const declared = [...bundled.map(({ license }) => license), ...list.match(/(?<=^SPDX: ).*/gm)];
  assert.deepEqual(idsIn([label]), idsIn(declared));
  assert.equal(allOf(['MIT', 'MIT OR CC0-1.0', '(MIT AND Zlib)']), '(MIT OR CC0-1.0) AND MIT AND Zlib');
});

function noticesOfNew(files, license = 'MIT') {
  const manifest = JSON.stringify({ name: '@new/one', version: '1.0.0', license });
  const all = Object.entries({ 'package.json': manifest, 'lib/index.js': '', ...files });
  const root = makeTree(
    Object.fromEntries(all.map(([path, text]) => [`node_modules/@new/one/${path}`, text])),
  );
  return noticesFor([join(root, 'node_modules/@new/one/lib/index.js')]);
}

test('a new package is listed with all its notices', () => {
  const code = '// Copyright (c) 2020 Another\nrun();\n// Nothing legal.\n';
  const files = { COPYING: 'Terms', NOTICE: 'Credit', 'lib/LICENSE': 'Part', 'lib/index.js': code };
  const text = 'Terms\n\nCredit\n\nPart\n\n// Copyright (c) 2020 Another';
  assert.deepEqual(noticesOfNew(files), [{ title: '@new/one 1.0.0', licence: 'MIT', text }]);
});

test('code whose terms are not known stops the bundle', () => {
  for (const files of [{}, { LICENSE: '\n' }, { 'license.js': 'run();' }, { NOTICE: 'Credit' }])
    assert.throws(() => noticesOfNew(files), /@new\/one 1\.0\.0 is bundled, but has no licence text/);
  assert.throws(() => noticesOfNew({ LICENSE: 'Terms' }, 'SEE LICENSE IN LICENSE'), /no SPDX licence/);
  const inlining = { LICENSE: 'Terms', 'lib/index.js': '// node_modules/other/index.js\n' };
  assert.throws(() => noticesOfNew(inlining), /holds the code of other/);
  assert.throws(() => vipsLibraries('| libnew | Own Terms |\n'), /libnew under Own Terms/);
});
