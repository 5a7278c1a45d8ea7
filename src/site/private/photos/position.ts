import { readSync } from 'node:fs';
import { withFile } from '../../../io/read.ts';
import { type Metadata, metadataOf, type ReadAt } from './metadata.ts';

const HEAD_BYTES = 4096;
/** No more of one file is read, whatever its offsets say. */
const MOST_BYTES = 1024 * 1024;
const XMP_BYTES = 256 * 1024;
const TAG = { gps: 0x8825, xmp: 0x02bc, latitude: 2, longitude: 4 };
const FIELD_BYTES = 12;
/** A coordinate other than zero, as an attribute or an element. */
const XMP_POSITION = /:GPS(?:Lat|Long)itude\s{0,9}(?:=\s{0,9}["']|>)(?:[\s+\-0.,]|\/\d+\b){0,40}[1-9]/i;

/** Whether a picture says where it was taken. One that is damaged or unreadable does not. */
export function holdsPosition(path: string, size: number): boolean {
  try {
    return withFile(path, (descriptor) => {
      for (const metadata of metadataOf(readerOf(descriptor, size), size))
        if (hasPosition(metadata)) return true;
      return false;
    });
  } catch {
    return false;
  }
}

function readerOf(descriptor: number, size: number): ReadAt {
  let allowed = MOST_BYTES;
  const fromDisk: ReadAt = (offset, length) => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - offset, allowed)));
    allowed -= bytes.length;
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
  };
  const head = fromDisk(0, HEAD_BYTES);
  return (offset, length) =>
    Math.min(offset + length, size) <= head.length
      ? head.subarray(offset, offset + length)
      : fromDisk(offset, length);
}

function hasPosition(metadata: Metadata): boolean {
  return 'xmp' in metadata ? XMP_POSITION.test(metadata.xmp) : hasExifPosition(metadata.exif);
}

function hasExifPosition(read: ReadAt): boolean {
  const header = read(0, 8);
  const isLittleEndian = header.toString('latin1', 0, 2) === 'II';
  const numberIn = (bytes: Buffer, at: number, width: number): number => {
    if (at + width > bytes.length) return 0;
    return isLittleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
  };
  const directoryAt = (offset: number): Map<number, { count: number; offset: number }> => {
    const bytes = read(offset + 2, numberIn(read(offset, 2), 0, 2) * FIELD_BYTES);
    const fields = new Map<number, { count: number; offset: number }>();
    for (let at = 0; at < bytes.length; at += FIELD_BYTES)
      fields.set(numberIn(bytes, at, 2), {
        count: numberIn(bytes, at + 4, 4),
        offset: numberIn(bytes, at + 8, 4),
      });
    return fields;
  };
  const main = directoryAt(numberIn(header, 4, 4));
  const [gps, xmp] = [main.get(TAG.gps), main.get(TAG.xmp)];
  if (xmp && XMP_POSITION.test(read(xmp.offset, Math.min(xmp.count, XMP_BYTES)).toString('latin1')))
    return true;
  if (!gps?.offset) return false;
  const fields = directoryAt(gps.offset);
  // A camera without a fix writes zeros. Degrees, minutes and seconds are each a fraction.
  return [fields.get(TAG.latitude), fields.get(TAG.longitude)].some((field) => {
    const parts = field && read(field.offset, Math.min(field.count, 3) * 8);
    return parts && [0, 8, 16].some((at) => numberIn(parts, at, 4) > 0 && numberIn(parts, at + 4, 4) > 0);
  });
}
