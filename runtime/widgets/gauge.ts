import type * as schema from '../../schema/widgets/gauge.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortLine } from '../formats/short-text.ts';
import { lineText, lineWidth, span } from '../screen/line.ts';
import { clamp } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { isAmount } from './parts/data/command-output.ts';
import { formatFor, latestNumber, targetUnit } from './parts/data/read-numbers.ts';
import { readSingle } from './parts/data/series.ts';
import { describeShare } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { findMapping, type Mapping, mappedLine } from './parts/mappings.ts';
import {
  type NumberFormat,
  numberLine,
  percentText,
  thresholdStyle,
  withThresholdMark,
} from './parts/number-format.ts';
import { type Easing, easedPosition, easeTo } from './parts/plot/easing.ts';
import { drawLabelAndValue } from './parts/plot/label-and-value.ts';
import { drawMeter } from './parts/plot/meter.ts';
import { normalize } from './parts/plot/scale.ts';
import { markStyle } from './parts/shades.ts';
import { emphasised, styled } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.gauge>;

interface State extends Easing {
  /** The latest number in the data, if there is one. */
  value: number | null;
  unit?: string;
  mapping?: Mapping;
}

const MAX_BAR_HEIGHT = 3;
/** Room for `42.5%`, so that the bar keeps its length as the number changes. */
const PERCENT_WIDTH = 5;

/** Formats the value with as much detail as fits in `room`, and returns the width to reserve for it. */
function formatValue(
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

/** The latest number in the data. A word that has a mapping is no error, and leaves the gauge empty. */
function readValue({ options, state, decimal }: Context<Options, State>) {
  const { data, mappings } = options;
  const own = findMapping(data, mappings);
  if (own && !isAmount(data)) return { value: null, unit: undefined, mapping: own };
  const { values, unit } = readSingle(data, { decimal, unit: targetUnit(options, state.unit) });
  const value = latestNumber(values);
  return { value, unit, mapping: own ?? findMapping(value, mappings) };
}

export const gauge: Widget<Options, State> = {
  state: () => ({ value: null }),

  update(context) {
    const { options, state } = context;
    const { value, unit, mapping } = readValue(context);
    state.value = value;
    state.mapping = mapping;
    state.unit = state.value === null ? state.unit : unit;
    if (state.value !== null) easeTo(clamp(normalize(options, state.value), 0, 1), context);
  },

  draw(area, context) {
    const { options, theme } = context;
    const { value, unit, mapping } = context.state;
    if (value === null && !mapping) return drawEmpty(area, theme);

    const label = options.label === undefined ? [] : toLine(options.label);
    const isAbove = label.length > 0 && area.height > 1;
    const tallest = (options.kind === 'line' ? 1 : MAX_BAR_HEIGHT) + (isAbove ? 1 : 0);
    const height = Math.min(area.height, tallest);
    const body = area.sub({ x: 0, y: (area.height - height) / 2, width: area.width, height });
    const room = isAbove ? area.width - lineWidth(label) - 1 : area.width * 0.4;
    const formatted =
      value === null
        ? { value: shortLine(options.data), valueWidth: 0 }
        : formatValue(value, formatFor(options, unit), room, context);
    const marked = withThresholdMark(
      mappedLine(formatted.value, mapping),
      value,
      options.thresholds,
    );
    const valueWidth = Math.max(formatted.valueWidth, mapping ? lineWidth(marked) : 0);
    const bar = drawLabelAndValue(body, { label, valueWidth, value: marked }, isAbove);

    const style = markStyle(
      options.color ?? theme.colors.primary,
      value,
      options.thresholds,
      mapping,
    );
    drawMeter(bar, options.kind, value === null ? 0 : easedPosition(context), style, theme);
  },

  measure: () => ({ height: 1 }),

  describe(context) {
    const { options } = context;
    const { value, unit, mapping } = readValue(context);
    const format = formatFor(options, unit);
    return {
      label: options.label,
      value:
        mapping && value === null
          ? lineText(mappedLine(shortLine(options.data), mapping))
          : describeShare(value, options, format, options.thresholds),
    };
  },
};
