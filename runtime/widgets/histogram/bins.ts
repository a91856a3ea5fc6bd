import { clamp } from '../../screen/rect.ts';
import type { NumberFormat } from '../parts/numbers.ts';
import { type Bounds, bounded, finite, halfSpan, type Scale, slotOf } from '../parts/plot/scale.ts';
import { roundSteps, tidy } from '../parts/plot/ticks.ts';

/** Ranges of one width, from `min` to `max`, and how many numbers each holds. */
export interface Bins extends Scale {
  readonly counts: readonly number[];
}

interface Wishes extends Bounds {
  readonly bins?: number;
}

function ranges(
  sorted: Float64Array,
  wishes: Wishes,
  most: number,
  format: NumberFormat,
): Scale & { count: number } {
  const scale = bounded({ min: sorted[0] ?? 0, max: sorted.at(-1) ?? 0 }, wishes);
  if (wishes.bins !== undefined) return { ...scale, count: Math.min(wishes.bins, most) };

  const wanted = Math.min(most, clamp(Math.ceil(Math.sqrt(sorted.length) * 2), 5, 60));
  // Ranges narrower than 1 would make whole numbers look like a comb.
  const isWhole = sorted.every(Number.isInteger);
  for (const round of roundSteps(scale, wanted, format)) {
    const step = isWhole ? Math.max(1, round) : round;
    const below = (value: number): number => Math.floor(value / step + 1e-9) * step;
    const min = wishes.min === undefined ? tidy(below(scale.min)) : scale.min;
    const max = wishes.max === undefined ? tidy(finite(below(scale.max) + step)) : scale.max;
    const count = Math.max(1, Math.round((halfSpan({ min, max }) / step) * 2));
    if (count <= most) return { min, max, count };
  }
  return { ...scale, count: wanted };
}

/** Counts sorted numbers into at most `most` ranges. */
export function binsOf(
  sorted: Float64Array,
  wishes: Wishes,
  most: number,
  format: NumberFormat,
): Bins {
  const { count, ...scale } = ranges(sorted, wishes, most, format);
  const counts = new Array<number>(count).fill(0);
  for (const value of sorted) {
    if (value < (wishes.min ?? value) || value > (wishes.max ?? value)) continue;
    const bin = slotOf(scale, value, count);
    counts[bin] = (counts[bin] ?? 0) + 1;
  }
  return { ...scale, counts };
}
