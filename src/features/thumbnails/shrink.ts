import type Vips from 'wasm-vips';
import { type Outcome, PICTURE_LIMITS, RECIPE } from './recipe.ts';

type Library = Awaited<ReturnType<typeof Vips>>;

/** A file is read by what it holds, whatever its name says, so every other reader is turned off. */
const READERS = ['Jpeg', 'Png', 'Webp', 'Nsgif'].map((format) => `VipsForeignLoad${format}Buffer`);
const OUT_OF_MEMORY = /out of memory|insufficient memory|allocat/i;

/** Loads wasm-vips from its script, and gives the function that makes a thumbnail of a picture's bytes. */
export async function loadShrinker(script: string): Promise<(picture: Uint8Array) => Outcome> {
  // An import would be seen by the bundler, which breaks this library.
  const start: typeof Vips = process.getBuiltinModule('node:module').createRequire(script)(script);
  const vips = await start({ dynamicLibraries: [] });
  vips.concurrency(1);
  vips.Cache.max(0);
  vips.operationBlock('VipsForeignLoad', true);
  for (const reader of READERS) vips.operationBlock(reader, false);
  // The first picture starts the library's threads. If the system refuses them, no user's picture takes the blame.
  thumbnailOf(vips, vips.Image.black(2 * RECIPE.side, 8).jpegsaveBuffer(), false);
  return (picture) => {
    try {
      const { pixels, hasOwnColours } = readHeader(vips, picture);
      return pixels > PICTURE_LIMITS.pixels ? 'enormous' : thumbnailOf(vips, picture, hasOwnColours);
    } catch (thrown) {
      return isOutOfMemory(thrown) ? 'enormous' : 'damaged';
    }
  };
}

/** What the library throws has a message, but is no Error. */
function isOutOfMemory(thrown: unknown): boolean {
  return thrown instanceof Object && 'message' in thrown && OUT_OF_MEMORY.test(String(thrown.message));
}

function readHeader(vips: Library, picture: Uint8Array): { pixels: number; hasOwnColours: boolean } {
  const image = vips.Image.newFromBuffer(picture);
  const pixels = image.width * image.height;
  const hasOwnColours = image.getTypeof('icc-profile-data') !== 0 || image.interpretation === 'cmyk';
  image.delete();
  return { pixels, hasOwnColours };
}

/** It is turned upright and converted to sRGB, because it keeps neither EXIF data nor a colour profile. */
function thumbnailOf(vips: Library, picture: Uint8Array, hasOwnColours: boolean): Uint8Array {
  const { side, quality, effort } = RECIPE;
  const image = vips.Image.thumbnailBuffer(picture, side, {
    height: side,
    size: 'down',
    // Converting takes a third of a photo's time, and any other picture is sRGB already.
    ...(hasOwnColours && { output_profile: 'srgb' }),
    option_string: 'fail_on=error',
  });
  try {
    return image.webpsaveBuffer({ Q: quality, effort, keep: 'none' });
  } finally {
    image.delete();
  }
}
