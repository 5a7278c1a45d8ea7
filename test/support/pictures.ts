import { crc32, deflateSync } from 'node:zlib';
import Vips from 'wasm-vips';

const vips = await Vips({ dynamicLibraries: [] });
vips.concurrency(1);

export const RED = [255, 0, 0];
export const BLUE = [0, 0, 255];

/** The left half is `colour`, and the right half white. */
export function makePicture(
  format,
  { width = 800, height = 600, colour = RED, orientation = 1, artist = '', profile = '' } = {},
) {
  const half = (values) => vips.Image.black(width / 2, height).newFromImage(values);
  const image = half(colour)
    .join(half([255, 255, 255]), 'horizontal')
    .copy({ interpretation: 'srgb' });
  image.setInt('orientation', orientation);
  if (artist) image.setString('exif-ifd0-Artist', artist);
  return Buffer.from(
    (profile ? image.iccTransform(profile, { input_profile: 'srgb' }) : image).writeToBuffer(`.${format}`),
  );
}

/** A picture's size, and its top right and top left pixels, rounded to the nearest pure colour. */
export function inspectPicture(bytes) {
  const image = vips.Image.newFromBuffer(bytes);
  const colourAt = (x) =>
    image
      .getpoint(x, 2)
      .slice(0, 3)
      .map((value) => (value > 127 ? 255 : 0));
  return { width: image.width, height: image.height, left: colourAt(2), right: colourAt(image.width - 3) };
}

export function pngChunk(type, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A black PNG, in which a byte stands for thousands of pixels. With `rows`, its data ends after so many. */
export function blackPng(side, rows = side) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]);
  header.writeUInt32BE(side, 0);
  header.writeUInt32BE(side, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(Buffer.alloc((1 + Math.ceil(side / 8)) * rows))),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A progressive JPEG that claims this size. A decoder must hold all of such a picture in memory. */
export function hungryJpeg(side) {
  const bytes = Buffer.from(vips.Image.black(64, 64, { bands: 3 }).jpegsaveBuffer({ interlace: true }));
  const frame = bytes.indexOf(Buffer.from([0xff, 0xc2]));
  bytes.writeUInt16BE(side, frame + 5);
  bytes.writeUInt16BE(side, frame + 7);
  return bytes;
}
