/** Derived styles for drawing: faded, dimmed, solid, and gradients for bars. */

import type { Thresholds } from '../../expressions/resolved-options.ts';
import { type Color, DEFAULT_COLOR, isRgb, mix } from '../../screen/color.ts';
import { DIM, mergeStyles, type Style } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Mapping } from './mappings.ts';
import { thresholdStyle } from './number-format.ts';
import type { Shading } from './plot/block-bars.ts';

/** The style of a bar or point: that of its mapping or of the threshold reached, over its own colour. */
export function markStyle(
  color: Color,
  value: number | null,
  thresholds?: Thresholds,
  mapping?: Mapping,
): Style {
  return mergeStyles({ fg: color }, mapping?.style ?? thresholdStyle(value, thresholds));
}

/** A style faded towards the background, or `otherwise` in a theme whose colours cannot mix. */
export function faded(style: Style, theme: Theme, share: number, otherwise = style): Style {
  const fg = style.fg === undefined ? undefined : mix(style.fg, theme.colors.background, share);
  return fg === undefined ? otherwise : { ...style, fg };
}

export function dimmed(style: Style): Style {
  return mergeStyles(style, { attributes: DIM });
}

/** For grid lines and tree guides. The terminal's own grey is too strong unless dimmed. */
export function guideStyle(theme: Theme): Style {
  return isRgb(theme.colors.border) ? theme.ink.border : dimmed(theme.ink.border);
}

/** For a full block: many fonts leave a seam between rows, which a matching background closes. */
export function solid(style: Style): Style {
  return style.fg === undefined || style.fg === DEFAULT_COLOR ? style : { ...style, bg: style.fg };
}

const FADE_AT_BASE = 0.36;

/** Shades bars from faint at the base to full colour at `cells` long. Each shade is cached. */
export function barGradient(style: Style, theme: Theme, cells: number): Shading {
  if (faded(style, theme, FADE_AT_BASE) === style) {
    const body = solid(style);
    return (_, isFull) => (isFull ? body : style);
  }
  const tips: Style[] = [];
  const bodies: Style[] = [];
  const depth = FADE_AT_BASE * Math.min(1, (cells - 1) / 4);
  return (cell, isFull) => {
    tips[cell] ??= faded(style, theme, depth * Math.max(0, 1 - cell / Math.max(1, cells - 1)));
    bodies[cell] ??= solid(tips[cell]);
    return isFull ? bodies[cell] : tips[cell];
  };
}

/** Like `barGradient`, for many bars of one colour, each of which may have reached a threshold. */
export function barGradientByValue(
  color: Color,
  thresholds: Thresholds | undefined,
  theme: Theme,
  cells: number,
): (value: number) => Shading {
  const cache = new Map<Style | undefined, Shading>();
  return (value) => {
    const reached = thresholdStyle(value, thresholds);
    const shading =
      cache.get(reached) ?? barGradient(markStyle(color, value, thresholds), theme, cells);
    cache.set(reached, shading);
    return shading;
  };
}
