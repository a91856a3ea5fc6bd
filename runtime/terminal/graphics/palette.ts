import { type Bitmap, HALF_OPAQUE } from '../../screen/bitmap.ts';
import type { Rgb } from '../../screen/color.ts';
import { clamp } from '../../screen/rect.ts';
import { paced } from './pace.ts';

export const CLEAR = -1;
const CHANNELS = [0, 1, 2] as const;
/** More pixels than this tell little more about a picture's colours. */
const SAMPLES = 20_000;

interface Group {
  readonly colors: Rgb[];
  readonly mean: Rgb;
  /** The channel in which the colours differ most, and by how much in all. */
  readonly channel: 0 | 1 | 2;
  readonly spread: number;
}

function groupOf(colors: Rgb[]): Group {
  const average = (channel: 0 | 1 | 2): number =>
    colors.reduce((sum, color) => sum + color[channel], 0) / colors.length;
  const mean: Rgb = [average(0), average(1), average(2)];
  const spreads = CHANNELS.map((channel) =>
    colors.reduce((sum, color) => sum + (color[channel] - mean[channel]) ** 2, 0),
  );
  const spread = Math.max(...spreads);
  return { colors, mean, spread, channel: CHANNELS[spreads.indexOf(spread)] ?? 0 };
}

/** Splits the most varied group of colours at its mean, until there are enough. */
export async function choosePalette({ data }: Bitmap, most: number): Promise<Rgb[]> {
  const pixels = data.length / 4;
  const colors: Rgb[] = [];
  for (let index = 0; index < Math.min(pixels, SAMPLES); index++) {
    // Steps of the golden ratio fall in with no pattern of the picture's own.
    const at = 4 * (pixels <= SAMPLES ? index : Math.floor(((index * 0.6180339887) % 1) * pixels));
    if ((data[at + 3] ?? 0) < HALF_OPAQUE) continue;
    colors.push([data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0]);
  }
  const groups = [groupOf(colors.length > 0 ? colors : [[0, 0, 0]])];
  await paced(most - 1, () => {
    const widest = groups.reduce((a, b) => (b.spread > a.spread ? b : a));
    const { colors: all, mean, channel, spread } = widest;
    if (spread === 0) return;
    const low = all.filter((color) => color[channel] <= mean[channel]);
    const high = all.filter((color) => color[channel] > mean[channel]);
    groups.splice(groups.indexOf(widest), 1, groupOf(low), groupOf(high));
  });
  return groups.map(({ mean }) => mean);
}

function nearestIn(palette: readonly Rgb[]): (red: number, green: number, blue: number) => number {
  const known = new Int16Array(1 << 18).fill(-1);
  return (red, green, blue) => {
    const key = ((red >> 2) << 12) | ((green >> 2) << 6) | (blue >> 2);
    if (known[key] === -1) {
      let least = Infinity;
      palette.forEach((color, index) => {
        const distance = (color[0] - red) ** 2 + (color[1] - green) ** 2 + (color[2] - blue) ** 2;
        if (distance >= least) return;
        least = distance;
        known[key] = index;
      });
    }
    return known[key] ?? 0;
  };
}

/** Each pixel's place in the palette, or `CLEAR`. What it misses by goes right and down. */
export async function dither(bitmap: Bitmap, palette: readonly Rgb[]): Promise<Int16Array> {
  const { width, height, data } = bitmap;
  const nearest = nearestIn(palette);
  const indexes = new Int16Array(width * height).fill(CLEAR);
  let owed = new Float32Array((width + 2) * 3);
  await paced(height, (y) => {
    const below = new Float32Array(owed.length);
    for (let x = 0; x < width; x++) {
      const at = (y * width + x) * 4;
      if ((data[at + 3] ?? 0) < HALF_OPAQUE) continue;
      const slot = (x + 1) * 3;
      const wanted = (channel: number): number =>
        clamp((data[at + channel] ?? 0) + (owed[slot + channel] ?? 0), 0, 255);
      const index = nearest(wanted(0), wanted(1), wanted(2));
      indexes[y * width + x] = index;
      for (let channel = 0; channel < 3; channel++) {
        const quarter = (wanted(channel) - (palette[index]?.[channel] ?? 0)) / 4;
        const here = slot + channel;
        owed[here + 3] = (owed[here + 3] ?? 0) + 2 * quarter;
        below[here - 3] = (below[here - 3] ?? 0) + quarter;
        below[here] = quarter;
      }
    }
    owed = below;
  });
  return indexes;
}
