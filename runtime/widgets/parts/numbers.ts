import type { PerItem, Thresholds } from '../../expressions/resolved.ts';
import { formatBytes, formatNumber } from '../../formats/quantity.ts';
import { type Line, span } from '../../screen/line.ts';
import type { Style } from '../../screen/style.ts';
import { type Text, toLine } from '../../screen/text.ts';

export interface NumberFormat {
  readonly unit?: string;
  readonly format?: PerItem<Text>;
}

export function isBytes(unit: string | undefined): boolean {
  return unit === 'bytes' || unit === 'bytes/s';
}

/** A unit as it follows a number: `42%`, `20°C`, `3/s`, but `12 ms`. */
export function unitSuffix(unit: string | undefined): string {
  if (!unit) return '';
  return /^[%‰°/ ]/.test(unit) ? unit : ` ${unit}`;
}

/** A number as the `format` and `unit` options ask. */
export function numberLine(value: number, { unit, format }: NumberFormat): Line {
  const rate = unit === 'bytes/s' ? '/s' : '';
  if (format) return [...toLine(format(value)), span(isBytes(unit) ? rate : unitSuffix(unit))];
  return toLine(isBytes(unit) ? formatBytes(value) + rate : formatNumber(value) + unitSuffix(unit));
}

/** The highest threshold that the value has reached. */
export function stepReached(
  value: number | null,
  thresholds?: Thresholds,
): Thresholds[number] | undefined {
  return value === null ? undefined : thresholds?.findLast(({ from }) => value >= from);
}

export function thresholdStyle(value: number | null, thresholds?: Thresholds): Style | undefined {
  return stepReached(value, thresholds)?.style;
}

/** A number's text, with the mark of its threshold where colour cannot tell that. */
export function flagged(line: Line, value: number | null, thresholds?: Thresholds): Line {
  const mark = stepReached(value, thresholds)?.mark;
  return mark === undefined ? line : [...line, span(mark)];
}
