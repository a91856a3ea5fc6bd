import { inflateSync } from 'node:zlib';
import { type Bitmap, blankBitmap, fitSize, resizeBitmap } from '../../screen/bitmap.ts';
import { damagedImageError, type ImageHeader, MAX_MEGAPIXELS, readHeader } from './header.ts';

/** A larger image is reduced to this, which bounds the memory and the work of each later resize. */
const MAX_SIZE = { width: 1920, height: 1920 };

/**
 * Checks what pngjs does not: it obeys a second header, inflates an interlaced image without limit,
 * and fills in for missing pixels. Returns the file without any bytes after its last chunk, which
 * pngjs would refuse.
 */
function checkedPng(bytes: Buffer, { width, height }: ImageHeader): Buffer {
  const compressed = [];
  let end = 8;
  for (let type = ''; type !== 'IEND'; ) {
    const start = end;
    type = bytes.toString('latin1', start + 4, start + 8);
    end += 12 + bytes.readUInt32BE(start);
    if (type === 'IHDR' && start > 8) throw damagedImageError('PNG');
    if (type === 'IDAT') compressed.push(bytes.subarray(start + 8, end - 4));
  }
  const channels = [1, 0, 3, 1, 2, 0, 4][bytes.readUInt8(25)] ?? 0;
  const minLength =
    height * (1 + Math.ceil((width * channels * Math.min(16, bytes.readUInt8(24))) / 8));
  // Interlacing makes under twice the rows, each with a filter byte and perhaps a part-filled one.
  const maxOutputLength = minLength + 4 * height + 64;
  const { length } = inflateSync(Buffer.concat(compressed), { maxOutputLength });
  if (length < minLength) throw damagedImageError('PNG');
  return bytes.subarray(0, end);
}

async function decodePixels(bytes: Buffer, header: ImageHeader): Promise<Bitmap> {
  if (header.format === 'PNG') {
    const { PNG } = (await import('pngjs')).default;
    return PNG.sync.read(checkedPng(bytes, header));
  }
  const { decode } = (await import('jpeg-js')).default;
  return decode(bytes, { useTArray: true, maxResolutionInMP: MAX_MEGAPIXELS });
}

function applyOrientation(bitmap: Bitmap, orientation: number): Bitmap {
  if (orientation < 2 || orientation > 8) return bitmap;
  const { width, height, data } = bitmap;
  const isOnSide = orientation >= 5;
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  const result = blankBitmap(isOnSide ? { width: height, height: width } : bitmap);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = ((flipsY ? height - 1 - y : y) * width + (flipsX ? width - 1 - x : x)) * 4;
      const to = (isOnSide ? x * height + y : y * width + x) * 4;
      result.data.set(data.subarray(from, from + 4), to);
    }
  }
  return result;
}

/** Blocks for seconds on a photograph, so call it in a worker. */
export async function decodeImage(file: Uint8Array): Promise<Bitmap> {
  const header = readHeader(file);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const { width, height, data } = await decodePixels(bytes, header).catch(() => {
    throw damagedImageError(header.format);
  });
  const whole = { width, height, data };
  const fits = width <= MAX_SIZE.width && height <= MAX_SIZE.height;
  return applyOrientation(
    fits ? whole : resizeBitmap(whole, fitSize(whole, MAX_SIZE)),
    header.orientation,
  );
}
