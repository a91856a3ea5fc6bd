import { clamp } from '../../screen/rect.ts';
import type { NumberFormat } from '../parts/number-format.ts';
import {
  applyBounds,
  type Bounds,
  cellIndex,
  clampFinite,
  halfSpan,
  type Scale,
} from '../parts/plot/scale.ts';
import { niceSteps, stripFloatNoise } from '../parts/plot/ticks.ts';

/** Bins of equal width from `min` to `max`, and the count of values in each. */
export interface Bins extends Scale {
  readonly counts: readonly number[];
}

interface BinOptions extends Bounds {
  readonly bins?: number;
}

function chooseBins(
  sorted: Float64Array,
  options: BinOptions,
  maxBins: number,
  format: NumberFormat,
): Scale & { count: number } {
  const scale = applyBounds({ min: sorted[0] ?? 0, max: sorted.at(-1) ?? 0 }, options);
  if (options.bins !== undefined) return { ...scale, count: Math.min(options.bins, maxBins) };

  const wanted = Math.min(maxBins, clamp(Math.ceil(Math.sqrt(sorted.length) * 2), 5, 60));
  // With integer data, bins narrower than 1 would leave empty ones in between.
  const isWhole = sorted.every(Number.isInteger);
  for (const round of niceSteps(scale, wanted, format)) {
    const step = isWhole ? Math.max(1, round) : round;
    const below = (value: number): number => Math.floor(value / step + 1e-9) * step;
    const min = options.min === undefined ? stripFloatNoise(below(scale.min)) : scale.min;
    const max =
      options.max === undefined ? stripFloatNoise(clampFinite(below(scale.max) + step)) : scale.max;
    const count = Math.max(1, Math.round((halfSpan({ min, max }) / step) * 2));
    if (count <= maxBins) return { min, max, count };
  }
  return { ...scale, count: wanted };
}

/** Counts sorted values into at most `maxBins` bins. */
export function computeBins(
  sorted: Float64Array,
  options: BinOptions,
  maxBins: number,
  format: NumberFormat,
): Bins {
  const { count, ...scale } = chooseBins(sorted, options, maxBins, format);
  const counts = new Array<number>(count).fill(0);
  for (const value of sorted) {
    if (value < (options.min ?? value) || value > (options.max ?? value)) continue;
    const bin = cellIndex(scale, value, count);
    counts[bin] = (counts[bin] ?? 0) + 1;
  }
  return { ...scale, counts };
}
