/** Linear scales. The arithmetic avoids overflow, even near the largest numbers. */
import { clamp } from '../../../screen/rect.ts';

/** A range of values, such as that of an axis. */
export interface Scale {
  readonly min: number;
  readonly max: number;
}

/** The `min` and `max` options. */
export type Bounds = Partial<Scale>;

/** The extent of an empty set of numbers. Its union with any other extent is that extent. */
export const NO_EXTENT: Scale = { min: Infinity, max: -Infinity };

export function isEmptyExtent({ min, max }: Scale): boolean {
  return min > max;
}

/** Stops floating-point error from putting a value on a cell's edge into the cell before. */
const EPSILON = 1e-9;

export function clampFinite(value: number): number {
  return clamp(value, -Number.MAX_VALUE, Number.MAX_VALUE);
}

/** Half of `max - min`, which unlike the whole difference cannot overflow. */
export function halfSpan({ min, max }: Scale): number {
  return max / 2 - min / 2;
}

/** Maps a value to 0 at `min` and 1 at `max`. Returns 0 if the two are equal. */
export function normalize(scale: Scale, value: number): number {
  const half = halfSpan(scale);
  return half === 0 ? 0 : (value / 2 - scale.min / 2) / half;
}

export function interpolate({ min, max }: Scale, fraction: number): number {
  return min * (1 - fraction) + max * fraction;
}

/** The index, among `count` cells or dots, of the one that holds a value, or else of the nearest. */
export function cellIndex(scale: Scale, value: number, count: number): number {
  return clamp(Math.floor(normalize(scale, value) * count + EPSILON), 0, count - 1);
}

/** The minimum and maximum of the values from index `from` up to `end`, ignoring gaps. */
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

/** Extends an extent to zero if the data still fills a third of it, or if the data is flat. */
export function withZeroIfNear(extent: Scale): Scale {
  const anchored = withZero(extent);
  const half = halfSpan(extent);
  return half > 0 && half < halfSpan(anchored) / 3 ? extent : anchored;
}

/**
 * Overrides an extent's ends with the `min` and `max` options. The result always has `max` above
 * `min`.
 */
export function applyBounds(extent: Scale, bounds: Bounds): Scale {
  const data = extent.min <= extent.max ? extent : { min: 0, max: 0 };
  const { min = data.min, max = data.max } = bounds;
  if (halfSpan({ min, max }) > 0) return { min, max };
  if (bounds.min !== undefined && bounds.max !== undefined && halfSpan({ min, max }) < 0) {
    return { min: max, max: min };
  }
  const growsDown = bounds.min === undefined && bounds.max !== undefined;
  const end = growsDown ? max : min;
  const room = Math.abs(end) > 1e-305 ? Math.abs(end) : 1;
  const other = clampFinite(growsDown ? end - room : end + room);
  if (other === end) return withZero({ min: end, max: end });
  return { min: Math.min(end, other), max: Math.max(end, other) };
}

/** Widens a scale until zero falls between two of its cells, where bars can start from it. */
export function alignZero(scale: Scale, cells: number): Scale {
  if (scale.min >= 0 || scale.max <= 0 || cells < 2) return scale;
  const below = clamp(Math.round(normalize(scale, 0) * cells), 1, cells - 1);
  const each = Math.max(-scale.min / below, scale.max / (cells - below));
  return { min: clampFinite(-each * below), max: clampFinite(each * (cells - below)) };
}
