/** Reduces a bitmap to a palette of colours, for sixel. */
import { ALPHA_THRESHOLD, type Bitmap } from '../../screen/bitmap.ts';
import type { Rgb } from '../../screen/color.ts';
import { clamp } from '../../screen/rect.ts';
import { runTimeSliced } from './time-slice.ts';

export const TRANSPARENT = -1;
const CHANNELS = [0, 1, 2] as const;
/** The palette is chosen from at most this many pixels; more would barely improve it. */
const MAX_SUBSET_PIXELS = 20_000;

interface Cluster {
  readonly colors: Rgb[];
  readonly mean: Rgb;
  /** The channel in which the colours vary most. `spread` is its sum of squared deviations. */
  readonly channel: 0 | 1 | 2;
  readonly spread: number;
}

function createCluster(colors: Rgb[]): Cluster {
  const average = (channel: 0 | 1 | 2): number =>
    colors.reduce((sum, color) => sum + color[channel], 0) / colors.length;
  const mean: Rgb = [average(0), average(1), average(2)];
  const spreads = CHANNELS.map((channel) =>
    colors.reduce((sum, color) => sum + (color[channel] - mean[channel]) ** 2, 0),
  );
  const spread = Math.max(...spreads);
  return { colors, mean, spread, channel: CHANNELS[spreads.indexOf(spread)] ?? 0 };
}

/** Chooses a palette by repeatedly splitting the most varied cluster of colours at its mean. */
export async function choosePalette({ data }: Bitmap, maxColors: number): Promise<Rgb[]> {
  const pixels = data.length / 4;
  const colors: Rgb[] = [];
  for (let index = 0; index < Math.min(pixels, MAX_SUBSET_PIXELS); index++) {
    // Golden-ratio steps avoid aliasing with any regular pattern in the picture.
    const at =
      4 * (pixels <= MAX_SUBSET_PIXELS ? index : Math.floor(((index * 0.6180339887) % 1) * pixels));
    if ((data[at + 3] ?? 0) < ALPHA_THRESHOLD) continue;
    colors.push([data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0]);
  }
  const clusters = [createCluster(colors.length > 0 ? colors : [[0, 0, 0]])];
  await runTimeSliced(maxColors - 1, () => {
    const widest = clusters.reduce((a, b) => (b.spread > a.spread ? b : a));
    const { colors: all, mean, channel, spread } = widest;
    if (spread === 0) return;
    const low = all.filter((color) => color[channel] <= mean[channel]);
    const high = all.filter((color) => color[channel] > mean[channel]);
    clusters.splice(clusters.indexOf(widest), 1, createCluster(low), createCluster(high));
  });
  return clusters.map(({ mean }) => mean);
}

function createColorMatcher(
  palette: readonly Rgb[],
): (red: number, green: number, blue: number) => number {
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

/** Returns each pixel's palette index, or `TRANSPARENT`. Errors are diffused right and down. */
export async function dither(bitmap: Bitmap, palette: readonly Rgb[]): Promise<Int16Array> {
  const { width, height, data } = bitmap;
  const nearest = createColorMatcher(palette);
  const indexes = new Int16Array(width * height).fill(TRANSPARENT);
  let errors = new Float32Array((width + 2) * 3);
  await runTimeSliced(height, (y) => {
    const below = new Float32Array(errors.length);
    for (let x = 0; x < width; x++) {
      const at = (y * width + x) * 4;
      if ((data[at + 3] ?? 0) < ALPHA_THRESHOLD) continue;
      const slot = (x + 1) * 3;
      const wanted = (channel: number): number =>
        clamp((data[at + channel] ?? 0) + (errors[slot + channel] ?? 0), 0, 255);
      const index = nearest(wanted(0), wanted(1), wanted(2));
      indexes[y * width + x] = index;
      for (let channel = 0; channel < 3; channel++) {
        const quarter = (wanted(channel) - (palette[index]?.[channel] ?? 0)) / 4;
        const here = slot + channel;
        errors[here + 3] = (errors[here + 3] ?? 0) + 2 * quarter;
        below[here - 3] = (below[here - 3] ?? 0) + quarter;
        below[here] = quarter;
      }
    }
    errors = below;
  });
  return indexes;
}
