/** Reads the format, size and orientation of a PNG or JPEG file. */
import type { Size } from '../../screen/rect.ts';
import { DataError } from '../data-error.ts';

export const MAX_MEGAPIXELS = 20;
export const MAX_IMAGE_BYTES = 32 * 1024 * 1024;

export interface ImageHeader extends Size {
  readonly format: 'PNG' | 'JPEG';
  /** As Exif numbers it: 1 is upright. */
  readonly orientation: number;
}

const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
const JPEG_SIGNATURE = '\xff\xd8\xff';
const EXIF_SEGMENT = 0xe1;
const ORIENTATION_TAG = 0x112;

export function damagedImageError(format: ImageHeader['format']): DataError {
  return new DataError(`the ${format} image is damaged or cut short`);
}

function pngHeader(bytes: Buffer): ImageHeader {
  if (bytes.length < 33 || bytes.toString('latin1', 12, 16) !== 'IHDR')
    throw damagedImageError('PNG');
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  return { format: 'PNG', width, height, orientation: 1 };
}

/** Exif holds a TIFF file, whose first directory has entries of 12 bytes. */
function orientationIn(segment: Buffer): number | undefined {
  if (segment.length < 14 || segment.toString('latin1', 0, 6) !== 'Exif\0\0') return undefined;
  const tiff = new DataView(segment.buffer, segment.byteOffset + 6, segment.length - 6);
  const isLittleEndian = segment.toString('latin1', 6, 8) === 'II';
  const first = tiff.getUint32(4, isLittleEndian) + 2;
  if (first > tiff.byteLength) return undefined;
  const end = Math.min(tiff.byteLength, first + 12 * tiff.getUint16(first - 2, isLittleEndian));
  for (let at = first; at + 12 <= end; at += 12) {
    if (tiff.getUint16(at, isLittleEndian) === ORIENTATION_TAG)
      return tiff.getUint16(at + 8, isLittleEndian);
  }
  return undefined;
}

function jpegHeader(bytes: Buffer): ImageHeader {
  let orientation = 1;
  let at = 2;
  while (at + 9 <= bytes.length && bytes[at] === 0xff) {
    const marker = bytes.readUInt8(at + 1);
    // The size is in the SOF marker of a baseline, extended or progressive image.
    if (marker >= 0xc0 && marker <= 0xc2) {
      const [height, width] = [bytes.readUInt16BE(at + 5), bytes.readUInt16BE(at + 7)];
      return { format: 'JPEG', width, height, orientation };
    }
    if (marker >= 0xc3 && marker <= 0xcf && marker !== 0xc4) {
      throw new DataError('only baseline and progressive JPEG images can be shown');
    }
    // Any number of 0xff may pad the space before a marker.
    const end = marker === 0xff ? at + 1 : at + 2 + bytes.readUInt16BE(at + 2);
    if (marker === EXIF_SEGMENT) {
      orientation = orientationIn(bytes.subarray(at + 4, end)) ?? orientation;
    }
    at = end;
  }
  throw damagedImageError('JPEG');
}

/** Reads no pixels, so an image that is too large is refused at once. */
export function readHeader(file: Uint8Array): ImageHeader {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const start = bytes.toString('latin1', 0, 8);
  if (start !== PNG_SIGNATURE && !start.startsWith(JPEG_SIGNATURE)) {
    throw new DataError('not a PNG or JPEG image');
  }
  const header = start === PNG_SIGNATURE ? pngHeader(bytes) : jpegHeader(bytes);
  const { format, width, height } = header;
  if (width === 0 || height === 0) throw damagedImageError(format);
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw new DataError(
      `the image is ${width}×${height}, over the limit of ${MAX_MEGAPIXELS} megapixels`,
    );
  }
  return header;
}
