/** Chooses round tick values for numeric axes, and labels them. */
import { formatNumber } from '../../../formats/format-number.ts';
import { type Line, lineWidth } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import { toLine } from '../../../screen/text.ts';
import { isBytes, type NumberFormat, numberLine, unitSuffix } from '../number-format.ts';
import { type Bounds, clampFinite, halfSpan, type Scale } from './scale.ts';

export interface Tick {
  readonly value: number;
  readonly label: Line;
}

export interface Axis extends Scale {
  readonly ticks: readonly Tick[];
}

const DECIMAL_STEPS = [1, 2, 2.5, 5, 10, 20, 25, 50, 100];
const BINARY_STEPS = [1, 2, 4, 8, 16];
const SI_PREFIXES = ['', 'k', 'M', 'G', 'T', 'P', 'E'];
const BYTE_UNITS = [' B', ' KiB', ' MiB', ' GiB', ' TiB', ' PiB', ' EiB'];
/** The floating-point error to tolerate, as a fraction of a step. */
const EPSILON = 1e-6;

/** Turns 0.30000000000000004 into 0.3. */
export function stripFloatNoise(value: number): number {
  return Number.isInteger(value) ? value + 0 : clampFinite(Number(value.toPrecision(14)));
}

/** Round step sizes in rising order, from the smallest that cuts a scale into at most `maxParts`. */
export function niceSteps(scale: Scale, maxParts: number, format: NumberFormat): number[] {
  const minStep = (halfSpan(scale) / maxParts) * 2;
  const precision = Math.max(Math.abs(scale.min), Math.abs(scale.max)) * 1e-12;
  if (!(minStep > Math.max(precision, 1e-307) && minStep < 1e308)) return [];
  const isBinary = isBytes(format.unit);
  const base = isBinary
    ? 2 ** Math.max(0, Math.floor(Math.log2(minStep)))
    : Number(`1e${Math.floor(Math.log10(minStep))}`);
  return (isBinary ? BINARY_STEPS : DECIMAL_STEPS)
    .map((step) => step * base)
    .filter(
      (step) =>
        step >= minStep * (1 - EPSILON) && step < Infinity && (step > 3 || !isQuarter(step)),
    );
}

/** 25 and 250 are round, but 2.5 and 0.25 cost every label a decimal. */
function isQuarter(step: number): boolean {
  return step.toExponential(1).startsWith('2.5');
}

function multiples(scale: Scale, step: number): number[] {
  const first = Math.ceil(scale.min / step - EPSILON);
  const count = Math.floor(scale.max / step + EPSILON) - first + 1;
  return Array.from({ length: count }, (_, index) => stripFloatNoise((first + index) * step));
}

function decimalsOf(value: number): number {
  const [digits = '', exponent = '0'] = String(stripFloatNoise(value)).split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** Labels ticks consistently: with one prefix, and as many decimals as it takes to tell them apart. */
export function labelTicks(values: readonly number[], format: NumberFormat): Tick[] {
  const { unit } = format;
  const size = Math.max(0, ...values.map(Math.abs));
  const [base, names] = isBytes(unit) ? [1024, BYTE_UNITS] : [1000, SI_PREFIXES];
  const decimalsAt = (power: number): number =>
    Math.max(0, ...values.map((value) => decimalsOf(value / base ** power)));
  const isScaled = isBytes(unit) || size >= 10_000;
  let power = isScaled ? clamp(Math.floor(Math.log(size) / Math.log(base) + EPSILON), 0, 6) : 0;
  while (power > 0 && decimalsAt(power) > 2) power--;

  const decimals = decimalsAt(power);
  const after = isBytes(unit) ? (unit?.slice('bytes'.length) ?? '') : unitSuffix(unit);
  const write = (value: number): string => {
    if (value === 0) return isBytes(unit) ? '0' : `0${after}`;
    if (size >= 1e21 || size < 1e-4) return Number(value.toPrecision(12)).toExponential() + after;
    return formatNumber(value / base ** power, Math.min(decimals, 15)) + names[power] + after;
  };
  return values.map((value) => ({
    value,
    label: format.format ? numberLine(value, format) : toLine(write(value)),
  }));
}

/** An axis over `rows` rows, whose ends move out to round numbers unless `bounds` fixes them. */
export function verticalAxis(
  scale: Scale,
  bounds: Bounds,
  rows: number,
  format: NumberFormat,
): Axis {
  const maxParts = Math.max(1, Math.floor((rows - 1) / 2));
  const ideal = clamp(rows / 4, 1, 6);
  let best = { scale, values: [scale.min, scale.max], cost: Infinity };
  for (const step of niceSteps(scale, clamp(maxParts, 5, 10), format)) {
    const outward = (end: number, way: 1 | -1): number =>
      clampFinite(stripFloatNoise(way * Math.ceil((way * end) / step - EPSILON) * step));
    const wide = {
      min: bounds.min === undefined ? outward(scale.min, -1) : scale.min,
      max: bounds.max === undefined ? outward(scale.max, 1) : scale.max,
    };
    const all = multiples(wide, step);
    // A short axis has no room for every tick, but finer steps still bring its ends closer.
    const isCrowded = all.length - 1 > maxParts;
    const values = isCrowded
      ? all.filter((value, at) => !value || !at || at === all.length - 1)
      : all;
    const parts = values.length - 1;
    if (parts < 1) continue;
    const unused = 1 - halfSpan(scale) / halfSpan(wide);
    const isUneven = rows % parts > 0 && (rows - 1) % parts > 0;
    const cost =
      unused * 2.5 + Math.abs(Math.log(parts / ideal)) + (isUneven || isCrowded ? 0.2 : 0);
    if (cost < best.cost) best = { scale: wide, values, cost };
  }
  if (best.cost < Infinity) return { ...best.scale, ticks: labelTicks(best.values, format) };
  return {
    ...scale,
    ticks: best.values.map((value) => ({ value, label: numberLine(value, format) })),
  };
}

/** As many round ticks as have room for their labels in `columns` columns. */
export function horizontalTicks(scale: Scale, columns: number, minStep = 0): Tick[] {
  const maxParts = clamp(columns / 9, 2, 12);
  for (const step of niceSteps(scale, maxParts, {})) {
    if (step < minStep) continue;
    const values = multiples(scale, step);
    // Integers of this size on an x axis are usually years, which take no thousands separator.
    const ticks = values.every((value) => Number.isInteger(value) && Math.abs(value) < 10_000)
      ? values.map((value) => ({ value, label: toLine(value) }))
      : labelTicks(values, {});
    const room = (step / 2 / halfSpan(scale)) * columns;
    if (ticks.every(({ label }) => lineWidth(label) + 2 <= room)) return ticks;
  }
  return [];
}
