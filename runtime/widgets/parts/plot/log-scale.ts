/** A logarithmic y axis, as a linear one over the logarithms of the values. */
import { isBytes, type NumberFormat } from '../number-format.ts';
import type { Bounds, Scale } from './scale.ts';
import { type Axis, labelTicks, stripFloatNoise, type Tick, verticalAxis } from './ticks.ts';

/** Makes every logarithm positive, so that bars and areas rise from the bottom and not from 1. */
const OFFSET = 400;
const EPSILON = 1e-9;
const MIN_ROWS_PER_TICK = 2;
/** Within this many decades, multiples of 1, 2 and 5 are too few to read values by. */
const NARROW_SPAN = 0.7;

/** The position of a value on the axis. Zero or less lies below every scale. */
export function toLog(value: number): number {
  return value <= 0 ? 0 : Math.log10(value) + OFFSET;
}

function fromLog(position: number): number {
  return stripFloatNoise(10 ** (position - OFFSET));
}

/** Multiples of every `stride`th decade, from below the scale to above it. Bytes step to 1 KiB. */
function roundValues(
  scale: Scale,
  multiples: readonly number[],
  stride: number,
  { unit }: NumberFormat,
): number[] {
  const values: number[] = [];
  const first = (Math.floor((scale.min - OFFSET) / stride) - 1) * stride;
  for (let decade = first; decade <= scale.max - OFFSET + stride; decade += stride) {
    const base =
      isBytes(unit) && decade > 0
        ? 10 ** (decade % 3) * 1024 ** Math.floor(decade / 3)
        : Number(`1e${decade}`);
    values.push(...multiples.map((multiple) => stripFloatNoise(multiple * base)));
  }
  return values.filter((value) => value > 0 && value < Number.MAX_VALUE);
}

/** Moves the ends of a scale out to the nearest of `values`, unless `bounds` fixes them. */
function widen(scale: Scale, bounds: Bounds, values: readonly number[]): Scale {
  const positions = values.map(toLog);
  return {
    min: bounds.min ?? positions.findLast((each) => each <= scale.min + EPSILON) ?? scale.min,
    max: bounds.max ?? positions.find((each) => each >= scale.max - EPSILON) ?? scale.max,
  };
}

function placed({ value, label }: Tick): Tick {
  return { value: toLog(value), label };
}

/** Ticks at evenly spaced values, for a scale that holds too few decades. */
function narrowAxis(scale: Scale, bounds: Bounds, rows: number, format: NumberFormat): Axis {
  const values = { min: fromLog(scale.min), max: fromLog(scale.max) };
  const { min, max, ticks } = verticalAxis(values, bounds, rows, format);
  return {
    min: min > 0 ? toLog(min) : scale.min,
    max: toLog(max),
    ticks: ticks.filter(({ value }) => value > 0).map(placed),
  };
}

/** Ticks at decades, and at 2 and 5 between where there is room. `scale` and `bounds` are positions. */
export function logAxis(scale: Scale, bounds: Bounds, rows: number, format: NumberFormat): Axis {
  if (scale.max - scale.min < NARROW_SPAN) return narrowAxis(scale, bounds, rows, format);
  const fine = roundValues(scale, [1, 2, 5], 1, format);
  const close = widen(scale, bounds, fine);
  const rowsPerDecade = rows / (close.max - close.min);
  const stride = Math.ceil(MIN_ROWS_PER_TICK / Math.max(rowsPerDecade, 0.001));
  const hasRoom = rowsPerDecade * Math.log10(2) >= MIN_ROWS_PER_TICK;
  const values = hasRoom ? fine : roundValues(scale, [1], stride, format);
  const within = ({ min, max }: Scale): number[] =>
    values.filter((value) => toLog(value) >= min - EPSILON && toLog(value) <= max + EPSILON);
  const wide = within(close).length < 2 ? widen(scale, bounds, values) : close;
  // Ticks differ too much in size to share a prefix or a number of decimals.
  const ticks = within(wide).flatMap((value) => labelTicks([value], format));
  return { ...wide, ticks: ticks.map(placed) };
}
