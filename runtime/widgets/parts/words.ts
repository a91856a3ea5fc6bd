/** Shared wording for the descriptions that widgets give to a screen reader. */

import type { Thresholds } from '../../expressions/resolved.ts';
import { formatNumber } from '../../formats/quantity.ts';
import { lineText } from '../../screen/line.ts';
import { outOf } from './counts.ts';
import { latest } from './data/readings.ts';
import { type NumberFormat, numberLine, percentText, stepReached } from './numbers.ts';
import { extentOf, type Scale } from './plot/scale.ts';

export const NO_DATA = 'no data';
const MAX_LINES = 40;

/** Joins the non-empty parts with commas, which a screen reader speaks as pauses. */
export function phrase(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** `1 row`, `3 rows` */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `3 of 10` */
export function placeIn(index: number, count: number): string {
  return outOf(index + 1, count);
}

/** A line for each of the first `MAX_LINES` items, then one that counts the rest. */
export function listed(count: number, lineAt: (index: number) => string): string[] {
  const lines = Array.from({ length: Math.min(count, MAX_LINES) }, (_, index) => lineAt(index));
  return withOmittedCount(lines, count - MAX_LINES);
}

/** Appends `and 3 more` if any lines were omitted. */
export function withOmittedCount(lines: string[], omitted: number): string[] {
  return omitted > 0 ? [...lines, `and ${formatNumber(omitted)} more`] : lines;
}

/** `182 ms, warning` */
export function numberWords(
  value: number | null,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (value === null || Number.isNaN(value)) return NO_DATA;
  return phrase(lineText(numberLine(value, format)), stepReached(value, thresholds)?.level);
}

/** A value as a part of its scale: `42%`, or `3 GiB of 8 GiB, 37.5%`. */
export function shareWords(
  value: number | null,
  scale: Scale,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (value === null || Number.isNaN(value)) return NO_DATA;
  const percent = percentText(scale, value);
  const isPercent = scale.min === 0 && scale.max === 100;
  const amount = numberWords(value, format);
  const words = isPercent
    ? format.unit === undefined && !format.format
      ? percent
      : amount
    : phrase(`${amount} of ${numberWords(scale.max, format)}`, percent);
  return phrase(words, stepReached(value, thresholds)?.level);
}

/** `low 3, high 9`; empty if the two are equal. */
export function rangeWords({ min, max }: Scale, format: NumberFormat): string {
  return min < max ? `low ${numberWords(min, format)}, high ${numberWords(max, format)}` : '';
}

/** The newest value of a series, and the series' range. */
export function trendWords(
  values: Float64Array,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (latest(values) === null) return NO_DATA;
  const newest = numberWords(values.at(-1) ?? null, format, thresholds);
  return phrase(newest, rangeWords(extentOf(values), format));
}
