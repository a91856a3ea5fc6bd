import type * as schema from '../../../schema/widgets/gauge.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { lineWidth, span } from '../../screen/line.ts';
import {
  type NumberFormat,
  numberLine,
  percentText,
  thresholdStyle,
} from '../parts/number-format.ts';
import { emphasised, styled } from '../parts/styled-lines.ts';
import type { Context } from '../widget.ts';

export type Options = Resolved<typeof schema.gauge>;

export const MAX_BAR_HEIGHT = 3;
/** Room for `42.5%`, so that the bar keeps its length as the number changes. */
const PERCENT_WIDTH = 5;

/** Formats the value with as much detail as fits in `room`, and returns the width to reserve for it. */
export function formatValue(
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
    const suffix = widest + lineWidth(outOf) <= room ? outOf : [];
    return {
      value: [...emphasised(amount, reached), ...suffix],
      valueWidth: widest + lineWidth(suffix),
    };
  }

  const text = percentText(options, value);
  const percent = emphasised([span(text.padStart(PERCENT_WIDTH))], reached);
  const valueWidth = widest + lineWidth(outOf) + 1 + PERCENT_WIDTH;
  if (isPercent || valueWidth > room)
    return { value: emphasised([span(text)], reached), valueWidth: PERCENT_WIDTH };
  return {
    value: [...styled(amount, theme.ink.muted), ...outOf, span(' '), ...percent],
    valueWidth,
  };
}
