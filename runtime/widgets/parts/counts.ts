/** Formats counts and positions, for the screen and for screen readers. */
import { formatNumber } from '../../formats/format-number.ts';

/** `3 of 10` */
export function outOf(some: number, all: number): string {
  return `${formatNumber(some)} of ${formatNumber(all)}`;
}

/** `3/120`, for a bottom border. */
export function positionCaption(index: number, count: number): string | undefined {
  return count > 0 ? `${formatNumber(index + 1)}/${formatNumber(count)}` : undefined;
}

/** `3 marked`; empty if none is. */
export function markedText(count = 0): string {
  return count > 0 ? `${formatNumber(count)} marked` : '';
}

/** `+3 more`, for items that did not fit. */
export function moreText(count: number): string {
  return `+${formatNumber(count)} more`;
}
