/** Shows how a value has changed since the previous sample. */
import { DataError } from '../../formats/data-error.ts';
import { type Line, span } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import { latestNumber } from './data/read-numbers.ts';
import { type NumberFormat, numberLine } from './number-format.ts';
import { clampFinite } from './plot/scale.ts';
import { styled } from './styled-lines.ts';

/**
 * Returns undefined in place of a DataError. For reading the previous sample, whose error has been
 * shown already and must not fail the current one.
 */
export function unlessDataError<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** `▲ 2`, `▼ 2` or `±0`; empty if either number is missing. */
export function changeLine(now: number, before: number, format: NumberFormat, theme: Theme): Line {
  if (Number.isNaN(now) || Number.isNaN(before)) return [];
  const amount = numberLine(Math.abs(clampFinite(now - before)), format);
  const arrow = now === before ? '±' : now > before ? '▲ ' : '▼ ';
  return styled([span(arrow), ...amount], theme.ink.muted);
}

/** The change from the second last value to the last, skipping missing values before it. */
export function lastChangeLine(values: Float64Array, format: NumberFormat, theme: Theme): Line {
  const before = latestNumber(values.subarray(0, -1)) ?? Number.NaN;
  return changeLine(values.at(-1) ?? Number.NaN, before, format, theme);
}
