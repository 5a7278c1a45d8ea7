import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { makeIndex } from '../support/bundle.ts';
import { blackPng, makePicture, pngChunk } from '../support/pictures.ts';
import { render, told } from '../support/site.ts';
import { listTree, makeTree } from '../support/tree.ts';

const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));
const big = (width, ...numbers) =>
  bytes(...numbers.map((number) => Buffer.from(number.toString(16).padStart(2 * width, '0'), 'hex')));
const little = (width, ...numbers) => bytes(...numbers.map((number) => big(width, number).reverse()));
/** It stands for the pixels, and is longer than all that may be read. */
const PIXELS = Buffer.alloc(1_200_000, 7);

/** A TIFF block whose GPS directory has a latitude of so many degrees, or no field at all. */
function exif(degrees, { number = big, gap = Buffer.alloc(0) } = {}) {
  const field = (tag, type, count, value) => bytes(number(2, tag, type), number(4, count, value));
  const start = 8 + gap.length;
  return bytes(
    ...[number === big ? 'MM' : 'II', number(2, 42), number(4, start), gap],
    ...[number(2, 1), field(0x8825, 4, 1, start + 18), number(4, 0)],
    ...[number(2, degrees === undefined ? 0 : 1), field(2, 5, 3, start + 36), number(4, 0)],
    number(4, degrees ?? 0, 1, 0, 1, 0, 1),
  );
}
const xmp = (degrees) => `<rdf:Description exif:GPSLatitude="${degrees ?? ''},0.0N"/>`;

const JPEG = makePicture('jpg');
const jpeg = (data) =>
  bytes(JPEG.subarray(0, 2), '\xff\xe1', big(2, data.length + 2), data, JPEG.subarray(2));
const PNG = blackPng(8);
const png = (...chunks) => bytes(PNG.subarray(0, 33), ...chunks, PNG.subarray(33));
const webp = (type, data) =>
  bytes('RIFF\0\0\0\0WEBPVP8 ', little(4, PIXELS.length), PIXELS, type, little(4, data.length), data);

function heif(type, data) {
  const box = (name, ...body) => bytes(big(4, 8 + bytes(...body).length), name, ...body);
  const head = (offset) =>
    bytes(
      box('ftyp', 'heic'),
      box(
        'meta',
        big(4, 0),
        box('iinf', big(4, 0), big(2, 1), box('infe', big(4, 2 << 24), big(2, 9, 0), type)),
        box('iloc', big(4, 1 << 24), big(2, 0x4400, 1, 9, 0, 0, 1), big(4, offset, data.length)),
      ),
    );
  return bytes(head(head(0).length + 8 + PIXELS.length), box('mdat', PIXELS, data));
}

const photos = (degrees) => ({
  'exif.JPG': jpeg(bytes('Exif\0\0', exif(degrees))),
  'xmp.jpeg': jpeg(bytes('http://ns.adobe.com/xap/1.0/\0', xmp(degrees))),
  'exif.png': png(pngChunk('eXIf', exif(degrees))),
  'last.png': png(pngChunk('IDAT', PIXELS), pngChunk('eXIf', exif(degrees))),
  'xmp.png': png(pngChunk('iTXt', bytes('XML:com.adobe.xmp\0\0\0\0\0', xmp(degrees)))),
  'field.png': png(pngChunk('tEXt', bytes(`exif:GPSLatitude\0${degrees ?? 0}/1, 0/1, 0/100`))),
  'profile.png': png(
    pngChunk(
      'zTXt',
      bytes('Raw profile type exif\0\0', deflateSync(`\nexif\n  68\n${exif(degrees).toString('hex')}\n`)),
    ),
  ),
  'exif.webp': webp('EXIF', exif(degrees, { number: little })),
  'xmp.webp': webp('XMP ', xmp(degrees)),
  'scan.tif': exif(degrees, { number: little, gap: PIXELS }),
  'exif.heic': heif('Exif', bytes(big(4, 6), 'Exif\0\0', exif(degrees))),
  'xmp.avif': heif('mime', xmp(degrees)),
});
const PHOTO = photos(50)['exif.JPG'];

test('a position is found in each format, wherever it lies in the file', async () => {
  for (const [name, content] of Object.entries(photos(50)))
    assert.deepEqual(told(await render({ [name]: content })), ['notice file/gps-position'], name);
});

test('a GPS block that is empty or zero is no position', async () => {
  for (const degrees of [0, undefined]) assert.deepEqual(told(await render(photos(degrees))), []);
});

test('one notice names the published photos, under check and without thumbnails too', () => {
  const root = makeTree({
    ...{ 'a.jpg': PHOTO, 'album/b.jpg': PHOTO, 'album/b.jpg.d': '', 'plain.jpg': JPEG },
    ...{ '.c.jpg': PHOTO, 'home/d.jpg': PHOTO, '.makeindexignore': 'home/' },
  });
  for (const command of [
    ['check', root],
    [root, '--out', makeTree(), '--no-thumbnails'],
  ]) {
    const { status, stdout, stderr } = makeIndex([...command, '--fail-on', 'warning']);
    assert.equal(status, 0);
    assert.deepEqual((stdout + stderr).match(/were taken: .*/g), [
      'were taken: a.jpg, album/b.jpg (file/gps-position)',
    ]);
  }
});

test('a thumbnail holds no position', async () => {
  const out = makeTree();
  makeIndex([makeTree({ 'a.jpg': PHOTO, 'b.jpg': photos(50)['xmp.jpeg'] }), '--out', out]);
  const thumbnails = listTree(out).filter((path) => path.endsWith('.webp'));
  assert.equal(thumbnails.length, 2);
  for (const path of thumbnails) assert.doesNotMatch(fs.readFileSync(join(out, path), 'latin1'), /EXIF|XMP /);
});

test('a damaged photo stops no build', async () => {
  const files = {};
  for (const [name, whole] of Object.entries(photos(50))) {
    for (let at = 2; at < 120; at += 3) {
      const start = () => Buffer.from(whole.subarray(0, 400));
      files[`cut-${at}-${name}`] = whole.subarray(0, at);
      files[`zeros-${at}-${name}`] = start().fill(0, Math.min(at, start().length));
      files[`ones-${at}-${name}`] = start().fill(255, Math.min(at, start().length));
    }
  }
  const { ok, found } = await render(files);
  assert.deepEqual([ok, found], [true, []]);
});

test('every picture of the size of a photo is opened, however many there are', async () => {
  const tiles = Array.from({ length: 600 }, (_, n) => [`${n}.jpg`, '-']);
  const { problems } = await render({
    ...Object.fromEntries(tiles),
    'IMG_20260102.jpg': bytes(PHOTO, PIXELS),
    'IMG_20260103.jpg': PHOTO,
  });
  assert.match(problems.find(({ code }) => code === 'file/gps-position').message, /: IMG_20260102\.jpg$/);
});

test('backups of photos are opened too, and the notice names many', async () => {
  const backups = ['a.jpg_original', 'a.jpg.bak', 'a.jfif.1'];
  const names = [...backups, ...Array.from({ length: 50 }, (_, n) => `${n}.jpg`)];
  const { problems } = await render(Object.fromEntries(names.map((name) => [name, PHOTO])));
  const { message } = problems.find(({ code }) => code === 'file/gps-position');
  assert.deepEqual(message.split(': ')[1].split(', '), names.sort());
});
