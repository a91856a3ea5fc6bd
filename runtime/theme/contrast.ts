import type { ColorName } from '../../schema/names.ts';
import { type Color, isRgb, paletteIndex, toRgb } from '../screen/color.ts';

/** WCAG's minimum contrast ratio for ordinary text, at level AA. */
export const MIN_TEXT_CONTRAST = 4.5;

/** The colours that text is written in. */
export const TEXT_COLORS: readonly ColorName[] = [
  'foreground',
  'muted',
  'primary',
  'secondary',
  'success',
  'warning',
  'error',
  'info',
];

function luminance(color: Color): number | undefined {
  // The first sixteen palette colours depend on the user's terminal.
  const channels = isRgb(color) || (paletteIndex(color) ?? 0) >= 16 ? toRgb(color) : undefined;
  if (!channels) return undefined;
  const [red = 0, green = 0, blue = 0] = channels.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * Returns WCAG's contrast ratio, from 1 to 21, or undefined if a colour depends on the terminal.
 */
export function contrast(one: Color, other: Color): number | undefined {
  const [a, b] = [luminance(one), luminance(other)];
  return a === undefined || b === undefined
    ? undefined
    : (Math.max(a, b) + 0.05) / (Math.min(a, b) + 0.05);
}

/** Rounded down, so that a ratio which fails never reads as one that passes. */
export function formatContrast(ratio: number): string {
  return `${(Math.floor(ratio * 10) / 10).toFixed(1)}:1`;
}
