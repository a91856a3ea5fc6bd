/** Approximates an image with coloured half-block or quadrant glyphs. */
import { ALPHA_THRESHOLD, type Bitmap, flattenAlpha, resizeBitmap } from '../../screen/bitmap.ts';
import { type Color, type Rgb, rgb, toRgb } from '../../screen/color.ts';
import type { Size } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';

/** Indexed by a mask of the filled corners: 1 and 2 are the upper ones, 4 and 8 the lower. */
const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';
/** Each way to split the corners into two sets. Halves come first, and so win a tie. */
const PARTITIONS = [12, 10, 8, 4, 2, 6, 14];

export interface Tile {
  readonly codePoint: number;
  readonly style: Style;
}

/** The colour of a quarter of a cell, or undefined where the image is transparent. */
type Corner = Rgb | undefined;

function meanColor(corners: readonly Corner[], mask: number): Rgb {
  let [red, green, blue, count] = [0, 0, 0, 0];
  corners.forEach((corner, index) => {
    if (!corner || !(mask & (1 << index))) return;
    red += corner[0];
    green += corner[1];
    blue += corner[2];
    count++;
  });
  return [Math.round(red / count), Math.round(green / count), Math.round(blue / count)];
}

/** The error of drawing the corners in two colours: the means of those in and outside `mask`. */
function squaredError(corners: readonly Corner[], mask: number): number {
  const [foreground, background] = [meanColor(corners, mask), meanColor(corners, ~mask)];
  return corners.reduce((sum, corner = foreground, index) => {
    const shown = mask & (1 << index) ? foreground : background;
    const [red, green, blue] = [corner[0] - shown[0], corner[1] - shown[1], corner[2] - shown[2]];
    return sum + red ** 2 + green ** 2 + blue ** 2;
  }, 0);
}

function bestPartition(corners: readonly Corner[]): number {
  const losses = PARTITIONS.map((mask) => squaredError(corners, mask));
  return PARTITIONS[losses.indexOf(Math.min(...losses))] ?? 0;
}

function tileOf(corners: readonly Corner[], across: number): Tile {
  const glyph = (mask: number): number => QUADRANTS.charCodeAt(mask);
  const color = (mask: number): Color => rgb(...meanColor(corners, mask));
  const solid = corners.reduce((mask, corner, index) => (corner ? mask | (1 << index) : mask), 0);
  if (solid === 0) return { codePoint: glyph(0), style: {} };
  if (solid !== 15) return { codePoint: glyph(solid), style: { fg: color(solid) } };
  const mask = across === 1 ? 12 : bestPartition(corners);
  return { codePoint: glyph(mask), style: { fg: color(mask), bg: color(~mask) } };
}

/** Converts an image to `size` cells, row by row. A cell has two pixels down, and one or two across. */
export function toTiles(bitmap: Bitmap, size: Size, across: 1 | 2, background: Color): Tile[] {
  const { data, width } = resizeBitmap(bitmap, {
    width: size.width * across,
    height: size.height * 2,
  });
  const under = toRgb(background);
  if (under) flattenAlpha(data, under);
  const pixel = (x: number, y: number): Corner => {
    const at = (y * width + x) * 4;
    if ((data[at + 3] ?? 0) < ALPHA_THRESHOLD) return undefined;
    return [data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0];
  };
  return Array.from({ length: size.width * size.height }, (_, index) => {
    const left = (index % size.width) * across;
    const right = left + across - 1;
    const top = Math.floor(index / size.width) * 2;
    const upper = [pixel(left, top), pixel(right, top)];
    return tileOf([...upper, pixel(left, top + 1), pixel(right, top + 1)], across);
  });
}
