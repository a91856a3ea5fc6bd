/** What widgets share in describing themselves to a screen reader. */

import type { Thresholds } from '../../expressions/resolved.ts';
import { formatNumber } from '../../formats/quantity.ts';
import { lineText } from '../../screen/line.ts';
import { outOf } from './counts.ts';
import { latest } from './data/readings.ts';
import { type NumberFormat, numberLine, percentText, stepReached } from './numbers.ts';
import { extentOf, type Scale } from './plot/scale.ts';

export const NO_DATA = 'no data';
const MOST_LINES = 40;

/** The parts that say something, with a pause between them. */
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

/** A line for each of the first things, and how many more there are. */
export function listed(count: number, lineAt: (index: number) => string): string[] {
  const lines = Array.from({ length: Math.min(count, MOST_LINES) }, (_, index) => lineAt(index));
  return andMore(lines, count - MOST_LINES);
}

/** Some lines, and a last one for any that are left unsaid. */
export function andMore(lines: string[], unsaid: number): string[] {
  return unsaid > 0 ? [...lines, `and ${formatNumber(unsaid)} more`] : lines;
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

/** How full something is: `42%`, or `3 GiB of 8 GiB, 37.5%`. */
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

/** `low 3, high 9`, unless they are the same. */
export function rangeWords({ min, max }: Scale, format: NumberFormat): string {
  return min < max ? `low ${numberWords(min, format)}, high ${numberWords(max, format)}` : '';
}

/** The newest of a run of numbers, and their range. */
export function trendWords(
  values: Float64Array,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (latest(values) === null) return NO_DATA;
  const newest = numberWords(values.at(-1) ?? null, format, thresholds);
  return phrase(newest, rangeWords(extentOf(values), format));
}
