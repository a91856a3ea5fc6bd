/** Shared wording for the descriptions that widgets give to a screen reader. */

import type { Thresholds } from '../../expressions/resolved-options.ts';
import { formatNumber } from '../../formats/format-number.ts';
import { lineText } from '../../screen/line.ts';
import { outOf } from './counts.ts';
import { latestNumber } from './data/read-numbers.ts';
import { findMapping } from './mappings.ts';
import {
  mappedNumberLine,
  type NumberFormat,
  numberLine,
  percentText,
  thresholdReached,
} from './number-format.ts';
import { extentOf, type Scale } from './plot/scale.ts';

export const NO_DATA = 'no data';
const MAX_LINES = 40;

/** Joins the non-empty parts with commas, which a screen reader speaks as pauses. */
export function joinPhrases(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** `1 row`, `3 rows` */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `3 of 10` */
export function formatPosition(index: number, count: number): string {
  return outOf(index + 1, count);
}

/** A line for each of the first `MAX_LINES` items, then one that counts the rest. */
export function describeItems(count: number, lineAt: (index: number) => string): string[] {
  const lines = Array.from({ length: Math.min(count, MAX_LINES) }, (_, index) => lineAt(index));
  return withOmittedCount(lines, count - MAX_LINES);
}

/** Appends `and 3 more` if any lines were omitted. */
export function withOmittedCount(lines: string[], omitted: number): string[] {
  return omitted > 0 ? [...lines, `and ${formatNumber(omitted)} more`] : lines;
}

/** `182 ms, warning` */
export function describeNumber(
  value: number | null,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (value === null || Number.isNaN(value))
    return lineText(findMapping(null, format.mappings)?.line ?? []) || NO_DATA;
  return joinPhrases(
    lineText(mappedNumberLine(value, format)),
    thresholdReached(value, thresholds)?.level,
  );
}

/** A value as a part of its scale: `42%`, or `3 GiB of 8 GiB, 37.5%`. */
export function describeShare(
  value: number | null,
  scale: Scale,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (value === null || Number.isNaN(value) || findMapping(value, format.mappings)?.line)
    return describeNumber(value, format, thresholds);
  const percent = percentText(scale, value);
  const isPercent = scale.min === 0 && scale.max === 100;
  const amount = describeNumber(value, format);
  const words = isPercent
    ? format.unit === undefined && !format.format
      ? percent
      : amount
    : joinPhrases(`${amount} of ${lineText(numberLine(scale.max, format))}`, percent);
  return joinPhrases(words, thresholdReached(value, thresholds)?.level);
}

/** `low 3, high 9`; empty if the two are equal. */
export function describeRange({ min, max }: Scale, format: NumberFormat): string {
  return min < max ? `low ${describeNumber(min, format)}, high ${describeNumber(max, format)}` : '';
}

/** The newest value of a series, and the series' range. */
export function describeTrend(
  values: Float64Array,
  format: NumberFormat,
  thresholds?: Thresholds,
): string {
  if (latestNumber(values) === null) return NO_DATA;
  const newest = describeNumber(values.at(-1) ?? null, format, thresholds);
  return joinPhrases(newest, describeRange(extentOf(values), format));
}
