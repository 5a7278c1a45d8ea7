import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Thumbnailer } from '../../src/features/thumbnails/thumbnailer.ts';
import { makeIndex } from '../support/bundle.ts';
import { BLUE, blackPng, hungryJpeg, inspectPicture, makePicture, RED } from '../support/pictures.ts';
import { brief, render } from '../support/site.ts';
import { listTree, makeTree, readText, writeTree } from '../support/tree.ts';

const WHITE = [255, 255, 255];
const PAGE = { '.index.html': '@(files){@(filename)=@(filethumbnail)\n}' };
const JPEG = makePicture('jpg');
const COLOURS = [RED, BLUE, [0, 255, 0], [0, 0, 0]];
const fourPictures = () =>
  Object.fromEntries(COLOURS.map((colour, n) => [`${n}.png`, makePicture('png', { colour })]));

function run(root, ...flags) {
  const { status, stdout, stderr } = makeIndex([root, '--format', 'json', ...flags]);
  assert.equal(status, 0, stdout + stderr);
  return JSON.parse(stdout);
}

/** The bytes of the thumbnail that the root's page shows for each name. */
function shown(site) {
  const rows = readText(site, 'index.html').matchAll(/^(.*)=(.+)$/gm);
  return Object.fromEntries(Array.from(rows, ([, name, url]) => [name, fs.readFileSync(join(site, url))]));
}

const thumbnailsIn = (site) =>
  listTree(site).filter((path) => path.startsWith('makeindex-assets/thumbnails/'));

function mirror(files) {
  const [root, out] = [makeTree({ ...PAGE, ...files }), makeTree()];
  return { root, out, problems: run(root, '--out', out).problems };
}

test('each format gets a thumbnail that is upright, never enlarged and free of EXIF data', () => {
  const turned = makePicture('jpg', { orientation: 6, artist: 'Survey Section' });
  assert.ok(turned.includes('Survey Section'));
  const { out, problems } = mirror({
    'a.JPG': JPEG,
    'b.png': makePicture('png'),
    'c.webp': makePicture('webp'),
    'd.gif': makePicture('gif'),
    'misnamed.png': JPEG,
    'small.png': makePicture('png', { width: 40, height: 30 }),
    'turned.jpeg': turned,
    // In Display P3 this green has more than half red, so it rounds to green only if it is converted.
    'wide-gamut.jpg': makePicture('jpg', { colour: [105, 255, 0], profile: 'p3' }),
    'notes.txt': '',
  });
  assert.deepEqual(problems, []);
  const thumbnails = shown(out);
  const usual = { width: 400, height: 300, left: RED, right: WHITE };
  assert.deepEqual(
    Object.fromEntries(Object.entries(thumbnails).map(([name, bytes]) => [name, inspectPicture(bytes)])),
    {
      'a.JPG': usual,
      'b.png': usual,
      'c.webp': usual,
      'd.gif': usual,
      'misnamed.png': usual,
      'small.png': { ...usual, width: 40, height: 30 },
      'turned.jpeg': { width: 300, height: 400, left: RED, right: RED },
      'wide-gamut.jpg': { ...usual, left: [0, 255, 0] },
    },
  );
  assert.doesNotMatch(thumbnails['turned.jpeg'].toString('latin1'), /exif|Survey/i);
});

test('a thumbnail is reused for the same bytes, and for no others of that size and time', () => {
  const padded = (colour) => Buffer.concat([makePicture('jpg', { colour })], 50_000);
  const { root, out } = mirror({ 'a.jpg': padded(RED) });
  const [path] = thumbnailsIn(out);
  // Only a build that does not make it again leaves this stand-in.
  const standIn = makePicture('webp', { width: 20, height: 20 });
  writeTree(out, { [path]: standIn });
  fs.renameSync(join(root, 'a.jpg'), join(root, 'b.jpg'));
  run(root, '--out', out);
  assert.deepEqual(shown(out), { 'b.jpg': standIn });

  writeTree(out, { [path]: standIn.subarray(0, -1) });
  run(root, '--out', out);
  assert.equal(inspectPicture(shown(out)['b.jpg']).width, 400, 'one that was cut short is made again');

  const { atime, mtime } = fs.statSync(join(root, 'b.jpg'));
  fs.utimesSync(join(writeTree(root, { 'b.jpg': padded(BLUE) }), 'b.jpg'), atime, mtime);
  run(root, '--out', out);
  assert.deepEqual(inspectPicture(shown(out)['b.jpg']).left, BLUE);
  assert.equal(thumbnailsIn(out).length, 1);
});

for (const place of ['place', 'an output folder']) {
  test(`in ${place}, the thumbnail of a removed, unlisted or excluded picture goes`, () => {
    const root = makeTree({ ...PAGE, ...fourPictures() });
    const site = place === 'place' ? root : makeTree();
    const flags = site === root ? [] : ['--out', site];
    run(root, '--thumbnails', ...flags);
    assert.equal(thumbnailsIn(site).length, 4);
    const again = run(root, '--thumbnails', ...flags);
    assert.deepEqual([again.written, again.problems], [0, []]);

    fs.rmSync(join(root, '0.png'));
    writeTree(root, { '1.png.d': '', '.makeindexignore': '2.png' });
    run(root, '--thumbnails', ...flags);
    assert.deepEqual([Object.keys(shown(site)), thumbnailsIn(site).length], [['3.png'], 1]);
    run(root, '--no-thumbnails', ...flags);
    assert.deepEqual(thumbnailsIn(site), []);
  });
}

test('damaged and enormous pictures get one notice for each kind, and the rest their thumbnails', () => {
  const { out, problems } = mirror({
    'a-cut.jpg': JPEG.subarray(0, JPEG.length / 2),
    'b-empty.png': '',
    'c-text.gif': 'Not found',
    'd-tiff.jpg': makePicture('tif', { width: 8, height: 8 }),
    'e-hungry.jpg': hungryJpeg(15_000),
    'f-vast.png': blackPng(100_000, 1),
    'g-sound.jpg': JPEG,
  });
  assert.deepEqual(
    problems.map((problem) => `${problem.severity} ${brief(problem)}`),
    ['notice thumbnail/damaged a-cut.jpg', 'notice thumbnail/too-large e-hungry.jpg'],
  );
  assert.match(problems[0].message, /"b-empty.png", "c-text.gif", "d-tiff.jpg"$/);
  assert.match(problems[1].message, /"f-vast.png"$/);
  assert.deepEqual(Object.keys(shown(out)), ['g-sound.jpg']);
  assert.equal(readText(out, 'c-text.gif'), 'Not found');
});

test('many damaged pictures do not use up the memory for the next', async (t) => {
  const damaged = Buffer.concat([JPEG.subarray(0, 100)], 30_000_000);
  const root = makeTree({ damaged, sound: JPEG });
  const thumbnailer = new Thumbnailer();
  t.after(() => thumbnailer.stop());
  for (let n = 0; n < 12; n++)
    assert.equal(await thumbnailer.make(join(root, 'damaged'), damaged.length), 'damaged');
  assert.equal(inspectPicture(await thumbnailer.make(join(root, 'sound'), JPEG.length)).width, 400);
});

test('a picture that outlasts the deadline is given up, and the next is made', async (t) => {
  const root = makeTree({ slow: blackPng(15_000), sound: JPEG });
  t.mock.timers.enable({ apis: ['setInterval'] });
  const thumbnailer = new Thumbnailer();
  t.after(() => thumbnailer.stop());
  const make = (name) => thumbnailer.make(join(root, name), 0);
  await make('sound');
  const slow = make('slow');
  await new Promise(setImmediate);
  t.mock.timers.tick(30_000);
  assert.equal(await slow, 'slow');
  assert.equal(inspectPicture(await make('sound')).width, 400);
});

test('none is made in place, by a check, or for a template that shows none', async () => {
  const made = async (page, options) => {
    const { out, problems } = await render({ ...page, 'a.jpg': JPEG }, options);
    return [Object.keys(out).filter((path) => path.endsWith('.webp')).length, ...problems.map(brief)];
  };
  const out = makeTree();
  const plain = { '.index.html': '@(files){@(filename)}' };
  assert.deepEqual(await made(PAGE, { out }), [1]);
  assert.deepEqual(await made(PAGE, {}), [0]);
  assert.deepEqual(await made(PAGE, { out, checkOnly: true }), [0]);
  assert.deepEqual(await made(plain, { out }), [0]);
  assert.deepEqual(await made(plain, { out, thumbnails: true }), [0, 'thumbnail/unused']);
});

test('an icon sidecar wins, a small SVG is its own thumbnail, and mostly pictures make a gallery', async () => {
  const lines = [];
  const { out } = await render(
    {
      '.index.html': '@(isgallery)@(files){ @(filethumbnail)}',
      'half/a.jpg': JPEG,
      'half/b.jpg': JPEG,
      'half/b.jpg.d.png': '',
      'most/a.svg': '<svg/>',
      'most/b.gif': makePicture('gif', { colour: BLUE }),
      'most/c.txt': '',
    },
    { out: makeTree(), force: true, onProgress: (line) => lines.push(line) },
  );
  const page = (path) => out[path].replace(/\.\.\/makeindex-assets\/thumbnails\/\w+\.webp/g, 'made').trim();
  assert.deepEqual([page('half/index.html'), page('most/index.html')], ['false  made', 'true  a.svg made']);
  assert.ok(lines.includes('Making thumbnail 2 of 2'), lines.join());
});
