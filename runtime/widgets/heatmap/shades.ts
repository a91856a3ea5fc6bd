import { mix } from '../../screen/color.ts';
import { type Line, span } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import type { Style } from '../../screen/style.ts';
import { type NumberFormat, numberLine } from '../parts/number-format.ts';
import { interpolate, normalize, type Scale } from '../parts/plot/scale.ts';
import { markStyle } from '../parts/shades.ts';
import { styled } from '../parts/styled-lines.ts';
import type { Context } from '../widget.ts';
import type { Options } from './grid.ts';

type HeatmapContext = Context<Options, unknown>;

const SHADES = '░▒▓█';
const RAMP_WIDTH = 12;

/** The glyph and style of a value's tile, and the style for text on it if text would be legible. */
export function shadeOf(
  value: number,
  scale: Scale,
  { options, theme }: HeatmapContext,
): { glyph: string; style: Style; ink?: Style } {
  const { primary, surface, foreground, background } = theme.colors;
  const { fg = primary } = markStyle(options.color ?? primary, value, options.thresholds);
  const fraction = clamp(normalize(scale, value), 0, 1);
  // The glyph shows the shade where colours cannot be mixed or shown. Otherwise it is invisible.
  const glyph = SHADES.charAt(Math.min(SHADES.length - 1, Math.floor(fraction * SHADES.length)));
  const bg = mix(surface, fg, 0.06 + 0.94 * fraction);
  if (bg === undefined) return { glyph, style: { fg } };
  return {
    glyph,
    style: { fg: bg, bg },
    ink: { fg: fraction > 0.55 ? background : foreground, bg },
  };
}

export function legendLine(format: NumberFormat, scale: Scale, context: HeatmapContext): Line {
  const { theme } = context;
  const end = (value: number): Line => styled(numberLine(value, format), theme.ink.muted);
  const ramp = Array.from({ length: RAMP_WIDTH }, (_, step) => {
    const { glyph, style } = shadeOf(interpolate(scale, step / (RAMP_WIDTH - 1)), scale, context);
    return span(glyph, style);
  });
  return [...end(scale.min), span(' '), ...ramp, span(' '), ...end(scale.max)];
}
