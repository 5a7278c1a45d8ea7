// ImageMagick makes the pictures and judges our thumbnails. They are also made where a host limits memory.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { cleanEnv, cli, project } from '../../test/support/bundle.ts';
import { makePicture } from '../../test/support/pictures.ts';
import { makeTree, readText } from '../../test/support/tree.ts';

const PAGE = { '.index.html': '@(files){@(filename) @(filethumbnail)\n}' };
const ORIGINAL = join(project, 'example/pictures/dawn-low-water.jpg');
const VARIANTS = {
  'cmyk.jpg': '-colorspace CMYK',
  'grey.jpg': '-colorspace Gray',
  'progressive.jpg': '-interlace JPEG',
  'deep.png': '-depth 16 -define png:bit-depth=16',
  'deep-grey.png': '-colorspace Gray -depth 16 -define png:bit-depth=16',
  'interlaced.png': '-interlace PNG',
  'palette.png': '-colors 64',
  'translucent.png': '-alpha set -channel A -evaluate set 50% +channel',
  'animated.gif': '( +clone -negate ) -loop 0',
  'lossless.webp': '-define webp:lossless=true',
};

const convert = (...args) => execFileSync('convert', args, { encoding: 'utf8' });

function build(root, addressKiB = 'unlimited') {
  const out = makeTree();
  const command = [process.execPath, cli, root, '--out', out, '--format', 'json'];
  const options = { env: cleanEnv(), encoding: 'utf8' };
  const run = spawnSync('sh', ['-c', `ulimit -v ${addressKiB} && exec "$@"`, 'sh', ...command], options);
  assert.equal(run.status, 0, run.stderr);
  const rows = Array.from(readText(out, 'index.html').matchAll(/^(\S+) (\S+)$/gm));
  return {
    codes: JSON.parse(run.stdout).problems.map(({ code }) => code),
    thumbnails: rows.map(([, name, url]) => [name, join(out, url)]),
  };
}

test("each kind of picture, and each EXIF orientation, looks like ImageMagick's thumbnail", () => {
  const turned = [2, 3, 4, 5, 6, 7, 8].map((n) => [
    `turned-${n}.jpg`,
    makePicture('jpg', { orientation: n }),
  ]);
  const root = makeTree({ ...PAGE, ...Object.fromEntries(turned) });
  for (const [name, steps] of Object.entries(VARIANTS))
    convert(ORIGINAL, '-resize', '50%', ...steps.split(' '), join(root, name));
  const { codes, thumbnails } = build(root);
  assert.deepEqual([codes, thumbnails.length], [[], turned.length + Object.keys(VARIANTS).length]);
  for (const [name, thumbnail] of thumbnails) {
    const theirs = [
      '(',
      `${join(root, name)}[0]`,
      '-auto-orient',
      '-colorspace',
      'sRGB',
      '-resize',
      '400x400',
      ')',
    ];
    const onGreen = ['-background', 'green', '-alpha', 'remove'];
    const difference = convert(
      thumbnail,
      ...theirs,
      ...onGreen,
      ...'-metric RMSE -compare -format %[distortion] info:'.split(' '),
    );
    // Printing inks cannot give every colour back.
    assert.ok(Number(difference) < (name === 'cmyk.jpg' ? 0.15 : 0.04), `${name} differs by ${difference}`);
  }
});

test('under ulimit -v they are made, or else the build goes on and says why not', () => {
  const root = makeTree({ ...PAGE, 'a.jpg': makePicture('jpg', { width: 4000, height: 3000 }) });
  const outcomeWith = (kiB) => {
    const { codes, thumbnails } = build(root, kiB);
    return [thumbnails.length, ...codes];
  };
  assert.deepEqual(outcomeWith(4 * 2 ** 20), [1]);
  assert.deepEqual(outcomeWith(2 ** 20), [0, 'thumbnail/unavailable']);
});
