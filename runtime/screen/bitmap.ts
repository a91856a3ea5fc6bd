import type { Rgb } from './color.ts';
import type { Size } from './rect.ts';

/** Red, green, blue and alpha, a byte each, row by row. */
export interface Bitmap extends Size {
  readonly data: Uint8Array;
}

/** Where there is no partial transparency, a pixel is shown if its alpha is at least this. */
export const ALPHA_THRESHOLD = 128;

export function blankBitmap({ width, height }: Size): Bitmap {
  return { width, height, data: new Uint8Array(width * height * 4) };
}

/** Returns the largest size with this aspect ratio that fits in `room`, and at least 1×1. */
export function fitSize(shape: Size, room: Size): Size {
  const scale = Math.min(room.width / shape.width, room.height / shape.height);
  return {
    width: Math.max(1, Math.round(shape.width * scale)),
    height: Math.max(1, Math.round(shape.height * scale)),
  };
}

interface Kernel {
  readonly first: number;
  readonly weights: readonly number[];
}

/**
 * Returns the source pixels and weights for each new pixel. A window of at least one pixel makes
 * enlarging smooth.
 */
function resampleKernels(from: number, to: number): Kernel[] {
  const scale = from / to;
  const radius = Math.max(1, scale) / 2;
  return Array.from({ length: to }, (_, index) => {
    const start = Math.max(0, (index + 0.5) * scale - radius);
    const end = Math.min(from, (index + 0.5) * scale + radius);
    const first = Math.floor(start);
    const weights = [];
    for (let at = first; at < end; at++) {
      weights.push((Math.min(at + 1, end) - Math.max(at, start)) / (end - start));
    }
    return { first, weights };
  });
}

/**
 * Returns a function that computes one row of the resized bitmap, so a caller can yield between
 * rows.
 */
export function createRowResizer(
  { width, height, data }: Bitmap,
  size: Size,
): (y: number) => Uint8Array {
  const columns = resampleKernels(width, size.width);
  const rows = resampleKernels(height, size.height);
  return (y) => {
    const row = new Uint8Array(size.width * 4);
    const { first: top = 0, weights: down = [] } = rows[y] ?? {};
    columns.forEach(({ first, weights: across }, x) => {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let dy = 0; dy < down.length; dy++) {
        let at = ((top + dy) * width + first) * 4;
        for (let dx = 0; dx < across.length; dx++, at += 4) {
          // Weight by alpha too, or the colour of transparent pixels would bleed into edges.
          const weight = (down[dy] ?? 0) * (across[dx] ?? 0) * (data[at + 3] ?? 0);
          red += weight * (data[at] ?? 0);
          green += weight * (data[at + 1] ?? 0);
          blue += weight * (data[at + 2] ?? 0);
          alpha += weight;
        }
      }
      if (alpha === 0) return;
      row[x * 4] = red / alpha + 0.5;
      row[x * 4 + 1] = green / alpha + 0.5;
      row[x * 4 + 2] = blue / alpha + 0.5;
      row[x * 4 + 3] = alpha + 0.5;
    });
    return row;
  };
}

export function resizeBitmap(bitmap: Bitmap, size: Size): Bitmap {
  const result = blankBitmap(size);
  const rowAt = createRowResizer(bitmap, size);
  for (let y = 0; y < size.height; y++) result.data.set(rowAt(y), y * size.width * 4);
  return result;
}

/**
 * Blends partly transparent pixels with a background, in place. Fully transparent ones are kept.
 */
export function flattenAlpha(data: Uint8Array, background: Rgb): void {
  for (let at = 0; at < data.length; at += 4) {
    const share = (data[at + 3] ?? 0) / 255;
    if (share === 0 || share === 1) continue;
    for (let channel = 0; channel < 3; channel++) {
      const under = background[channel] ?? 0;
      data[at + channel] = under + ((data[at + channel] ?? 0) - under) * share + 0.5;
    }
    data[at + 3] = 255;
  }
}
