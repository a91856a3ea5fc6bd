/** Formats numbers for display, with their units and threshold styles. */

import type { PerItem, Thresholds } from '../../expressions/resolved-options.ts';
import { formatBytes, formatNumber, round } from '../../formats/format-number.ts';
import { type Line, span } from '../../screen/line.ts';
import type { Style } from '../../screen/style.ts';
import { type Text, toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { findMapping, type Mappings, mappedLine } from './mappings.ts';
import { clampFinite, normalize, type Scale } from './plot/scale.ts';
import { emphasised } from './styled-lines.ts';

export interface NumberFormat {
  readonly unit?: string;
  readonly format?: PerItem<Text>;
  readonly mappings?: Mappings;
}

export function isBytes(unit: string | undefined): boolean {
  return unit === 'bytes' || unit === 'bytes/s';
}

/**
 * A database's decimal is text if a double would round it. It is shown as a number is, unless its
 * whole part is so long that the digits shown might be wrong.
 */
export function roundLongDecimal(value: unknown): unknown {
  const isLong = typeof value === 'string' && value.length > 16 && /^-?\d{1,12}\.\d+$/.test(value);
  return isLong ? Number(value) : value;
}

/** A unit as it follows a number: `42%`, `20°C`, `3/s`, but `12 ms`. */
export function unitSuffix(unit: string | undefined): string {
  if (!unit) return '';
  return /^[%‰°/ ]/.test(unit) ? unit : ` ${unit}`;
}

/** Formats a number according to the `format` and `unit` options. */
export function numberLine(value: number, { unit, format }: NumberFormat): Line {
  const rate = unit === 'bytes/s' ? '/s' : '';
  if (format) return [...toLine(format(value)), span(isBytes(unit) ? rate : unitSuffix(unit))];
  return toLine(isBytes(unit) ? formatBytes(value) + rate : formatNumber(value) + unitSuffix(unit));
}

/** Formats a value that may have a mapping. A tick, a limit or a change has none: see `numberLine`. */
export function mappedNumberLine(value: number, format: NumberFormat): Line {
  return mappedLine(numberLine(value, format), findMapping(value, format.mappings));
}

/** The highest threshold that the value has reached. */
export function thresholdReached(
  value: number | null,
  thresholds?: Thresholds,
): Thresholds[number] | undefined {
  return value === null ? undefined : thresholds?.findLast(({ from }) => value >= from);
}

export function thresholdStyle(value: number | null, thresholds?: Thresholds): Style | undefined {
  return thresholdReached(value, thresholds)?.style;
}

/** Appends the reached threshold's mark, which stands in for colour where colour cannot show it. */
export function withThresholdMark(line: Line, value: number | null, thresholds?: Thresholds): Line {
  const mark = thresholdReached(value, thresholds)?.mark;
  return mark === undefined ? line : [...line, span(mark)];
}

/** A widget's main number: emphasised, in the style of the threshold that it has reached. */
export function headline(line: Line, value: number, thresholds?: Thresholds): Line {
  return emphasised(withThresholdMark(line, value, thresholds), thresholdStyle(value, thresholds));
}

/** The placeholder for a missing number. */
export function missingValueLine(theme: Theme, mappings?: Mappings): Line {
  return mappedLine([span('–', theme.ink.muted)], findMapping(null, mappings));
}

/** A value's position on a scale, as a percentage: `37.5%`. */
export function percentText(scale: Scale, value: number): string {
  return `${formatNumber(round(clampFinite(normalize(scale, value) * 100), 1))}%`;
}
