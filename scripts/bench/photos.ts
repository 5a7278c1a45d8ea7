// Thumbnails of 100 photos. Needs ImageMagick and Linux, and fetches Debian's mate-backgrounds.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { cleanEnv } from '../../test/support/bundle.ts';
import { listTree, makeTree, readText } from '../../test/support/tree.ts';
import { unpackedPackage } from '../system/debian-packages.ts';
import { compare, makeIndex, type Program } from './measure.ts';

const PHOTOS = 100;
const CONVERT_EACH =
  'for photo in *.jpg; do convert -define jpeg:size=800x800 "$photo" -thumbnail 400x400 "$0/$photo"; done';

/** Twelve real photos, enlarged to 12 megapixels and given a camera's grain. A last byte makes each copy differ. */
function photoAlbum(): string {
  const nature = join(unpackedPackage('mate-backgrounds'), 'usr/share/backgrounds/mate/nature');
  const steps =
    '-resize 4000x3000! -seed 1 -attenuate 0.2 +noise Gaussian -sampling-factor 2x2 -quality 92 jpg:-';
  const photos = listTree(nature).map((name) =>
    execFileSync('convert', [join(nature, name), ...steps.split(' ')], { maxBuffer: 2 ** 26 }),
  );
  const root = makeTree();
  for (let n = 0; n < PHOTOS; n++)
    fs.writeFileSync(join(root, `photo-${n}.jpg`), Buffer.concat([photos[n % photos.length], Buffer.of(n)]));
  return root;
}

function residentKiB(pid: number | string): number {
  try {
    const own = Number(/^VmRSS:\s+(\d+)/m.exec(readText(`/proc/${pid}/status`))?.[1] ?? 0);
    const children = readText(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
    return own + sum(children.map(residentKiB));
  } catch {
    return 0;
  }
}

/** GNU time gives only the largest process, and thumbnails are made in several. */
async function peakOfAllMiB({ argv: [command, ...args], prepare }: Program): Promise<number> {
  prepare?.();
  const child = spawn(command, args, { env: cleanEnv(), stdio: 'ignore' });
  let peak = 0;
  const sampler = setInterval(() => {
    peak = Math.max(peak, residentKiB(child.pid));
  }, 20);
  await once(child, 'exit');
  clearInterval(sampler);
  return peak / 1024;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const bytesOf = (folder: string, paths: string[]): number =>
  sum(paths.map((path) => fs.statSync(join(folder, path)).size));

/** The page and every script, style sheet and picture that it names, as if all were scrolled into view. */
function gridBytes(site: string): number {
  const tags = readText(site, 'index.html').matchAll(/(?:\ssrc|rel="stylesheet" href)="(?!data:)([^"?]+)/g);
  const paths = [...new Set(Array.from(tags, ([, url]) => decodeURIComponent(url)))];
  assert.equal(
    paths.filter((path) => path.endsWith('.webp')).length,
    PHOTOS,
    'the page shows every thumbnail',
  );
  return bytesOf(site, ['index.html', ...paths]);
}

export async function benchPhotos(
  report: (name: string, against: string, figures: ReturnType<typeof compare>) => void,
) {
  const [root, out] = [photoAlbum(), join(makeTree(), 'site')];
  const again = { argv: makeIndex(root, '--out', out) };
  const first = { ...again, prepare: () => fs.rmSync(out, { recursive: true, force: true }) };
  const convert = { argv: ['sh', '-ec', CONVERT_EACH, makeTree()], cwd: root };
  const made = compare(first, convert, 3);
  report('100 photos of 12 megapixels', 'convert', { ...made, peakMiB: await peakOfAllMiB(first) });

  const kept = compare(again, undefined, 5);
  const ratio = kept.seconds / made.seconds;
  report('The same, unchanged', 'the first build', { ...kept, ratio, peerSeconds: made.seconds });

  const [grid, originals] = [gridBytes(out), bytesOf(root, listTree(root))];
  const share = `${(grid / 1e6).toFixed(2)} MB, ${((100 * grid) / originals).toFixed(2)}%`;
  console.log(
    `| What a browser loads for their grid | | ${share} of the originals (${Math.round(originals / 1e6)} MB) | |`,
  );
}
