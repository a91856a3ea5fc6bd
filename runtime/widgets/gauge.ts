import type * as schema from '../../schema/widgets/gauge.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { formatNumber, round } from '../formats/quantity.ts';
import type { Area } from '../screen/area.ts';
import { mix } from '../screen/color.ts';
import { lineWidth, span } from '../screen/line.ts';
import { clamp } from '../screen/rect.ts';
import type { Style } from '../screen/style.ts';
import { toLine } from '../screen/text.ts';
import type { Theme } from '../theme/theme.ts';
import { drawBar } from './parts/blocks.ts';
import { drawEmpty } from './parts/empty.ts';
import { drawHeading, strong, styled } from './parts/heading.ts';
import { type NumberFormat, numberLine, thresholdStyle } from './parts/numbers.ts';
import { formatFor, latest } from './parts/readings.ts';
import { finite, share } from './parts/scale.ts';
import { readSingle } from './parts/series.ts';
import { glow, markStyle } from './parts/shades.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.gauge>;

const THICKEST = 3;
/** Room for `42.5%`, so that the bar keeps its length as the number changes. */
const PERCENT_WIDTH = 5;

function drawBlocks(area: Area, part: number, style: Style, theme: Theme): void {
  const { surface, border } = theme.colors;
  // Where the theme gives no colours to mix, the shade glyph alone shows the track.
  const bg = mix(surface, border, 0.35);
  const track = bg === undefined ? theme.ink.border : { fg: border, bg };
  const shading = glow({ bg, ...style }, theme, area.width);
  for (let y = 0; y < area.height; y++) {
    area.text(0, y, '░'.repeat(area.width), track);
    drawBar(area, 0, y, 'right', part * area.width, shading);
  }
}

function drawLine(area: Area, part: number, style: Style, theme: Theme): void {
  const halves = part > 0 ? Math.max(1, Math.round(part * area.width * 2)) : 0;
  area.text(0, 0, '─'.repeat(area.width), theme.ink.border);
  area.text(0, 0, '━'.repeat(halves >> 1) + '╸'.repeat(halves & 1), style);
}

/** The value in words, with as much detail as fits in `room`, and the width that it may come to. */
function reading(
  value: number,
  format: NumberFormat,
  room: number,
  { options, theme }: Context<Options, unknown>,
) {
  const { min, max } = options;
  const reached = thresholdStyle(value, options.thresholds);
  const isPercent = min === 0 && max === 100;
  const [amount, whole] = [numberLine(value, format), numberLine(max, format)];
  const widest = Math.max(lineWidth(amount), lineWidth(whole));
  const outOf = min === 0 && !isPercent ? styled([span(' / '), ...whole], theme.ink.muted) : [];
  if (options.unit !== undefined || options.format) {
    const tail = widest + lineWidth(outOf) <= room ? outOf : [];
    return { value: [...strong(amount, reached), ...tail], valueWidth: widest + lineWidth(tail) };
  }

  const text = `${formatNumber(round(finite(share(options, value) * 100), 1))}%`;
  const percent = strong([span(text.padStart(PERCENT_WIDTH))], reached);
  const valueWidth = widest + lineWidth(outOf) + 1 + PERCENT_WIDTH;
  if (isPercent || valueWidth > room)
    return { value: strong([span(text)], reached), valueWidth: PERCENT_WIDTH };
  return {
    value: [...styled(amount, theme.ink.muted), ...outOf, span(' '), ...percent],
    valueWidth,
  };
}

export const gauge: Widget<Options> = {
  draw(area, context) {
    const { options, theme, decimal } = context;
    const { values, unit } = readSingle(options.data, decimal);
    const value = latest(values);
    if (value === null) return drawEmpty(area, theme);

    const label = options.label === undefined ? [] : toLine(options.label);
    const isAbove = label.length > 0 && area.height > 1;
    const tallest = (options.kind === 'line' ? 1 : THICKEST) + (isAbove ? 1 : 0);
    const height = Math.min(area.height, tallest);
    const body = area.sub({ x: 0, y: (area.height - height) / 2, width: area.width, height });
    const room = isAbove ? area.width - lineWidth(label) - 1 : area.width * 0.4;
    const words = reading(value, formatFor(options, unit), room, context);
    const bar = drawHeading(body, { label, ...words }, isAbove);

    const style = markStyle(options.color ?? theme.colors.primary, value, options.thresholds);
    const draw = options.kind === 'line' ? drawLine : drawBlocks;
    draw(bar, clamp(share(options, value), 0, 1), style, theme);
  },

  measure: () => ({ height: 1 }),
};
