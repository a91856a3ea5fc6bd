import { clamp } from '../../../screen/rect.ts';

/** The numbers at the two ends of a direction. */
export interface Scale {
  readonly min: number;
  readonly max: number;
}

/** The `min` and `max` options. */
export type Bounds = Partial<Scale>;

/** The extent of no numbers; any other contains it. */
export const NO_EXTENT: Scale = { min: Infinity, max: -Infinity };

/** Whether an extent is that of no numbers. */
export function holdsNothing({ min, max }: Scale): boolean {
  return min > max;
}

/** Keeps a number that lies just on the edge of a cell from rounding into the one before. */
const NUDGE = 1e-9;

export function finite(value: number): number {
  return clamp(value, -Number.MAX_VALUE, Number.MAX_VALUE);
}

/** Half of the distance between the ends, which unlike the whole cannot overflow. */
export function halfSpan({ min, max }: Scale): number {
  return max / 2 - min / 2;
}

/** Where a value lies: 0 at `min`, 1 at `max`, and 0 if they are the same. */
export function share(scale: Scale, value: number): number {
  const half = halfSpan(scale);
  return half === 0 ? 0 : (value / 2 - scale.min / 2) / half;
}

export function valueAt({ min, max }: Scale, part: number): number {
  return min * (1 - part) + max * part;
}

/** Which of `count` cells or dots holds a value; the nearest, if it is off the scale. */
export function slotOf(scale: Scale, value: number, count: number): number {
  return clamp(Math.floor(share(scale, value) * count + NUDGE), 0, count - 1);
}

/** The least and greatest of the values from index `from` up to `end`, leaving out gaps. */
export function extentOf(values: Float64Array, from = 0, end = values.length): Scale {
  let { min, max } = NO_EXTENT;
  for (let index = from; index < end; index++) {
    const value = values[index] ?? Number.NaN;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

export function union(a: Scale, b: Scale): Scale {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

export function withZero(extent: Scale): Scale {
  return union(extent, { min: 0, max: 0 });
}

/** Takes in zero where that leaves the data a good part of the room, or the data is flat. */
export function withZeroIfNear(extent: Scale): Scale {
  const anchored = withZero(extent);
  const half = halfSpan(extent);
  return half > 0 && half < halfSpan(anchored) / 3 ? extent : anchored;
}

/** An extent with the ends that the options fix. Its `max` is always above its `min`. */
export function bounded(extent: Scale, bounds: Bounds): Scale {
  const data = extent.min <= extent.max ? extent : { min: 0, max: 0 };
  const { min = data.min, max = data.max } = bounds;
  if (halfSpan({ min, max }) > 0) return { min, max };
  if (bounds.min !== undefined && bounds.max !== undefined && halfSpan({ min, max }) < 0) {
    return { min: max, max: min };
  }
  const growsDown = bounds.min === undefined && bounds.max !== undefined;
  const end = growsDown ? max : min;
  const room = Math.abs(end) > 1e-305 ? Math.abs(end) : 1;
  const other = finite(growsDown ? end - room : end + room);
  if (other === end) return withZero({ min: end, max: end });
  return { min: Math.min(end, other), max: Math.max(end, other) };
}

/** Widens a scale until zero falls between two of its cells, where bars can start from it. */
export function zeroOnEdge(scale: Scale, cells: number): Scale {
  if (scale.min >= 0 || scale.max <= 0 || cells < 2) return scale;
  const below = clamp(Math.round(share(scale, 0) * cells), 1, cells - 1);
  const each = Math.max(-scale.min / below, scale.max / (cells - below));
  return { min: finite(-each * below), max: finite(each * (cells - below)) };
}
