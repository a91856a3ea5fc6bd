import { shortLine } from '../formats/short-text.ts';
import { lineText, lineWidth } from '../screen/line.ts';
import { clamp } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { formatValue, MAX_BAR_HEIGHT, type Options } from './gauge/format-value.ts';
import { isAmount } from './parts/data/command-output.ts';
import { formatFor, latestNumber, targetUnit } from './parts/data/read-numbers.ts';
import { readSingle } from './parts/data/series.ts';
import { describeShare } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { findMapping, type Mapping, mappedLine } from './parts/mappings.ts';
import { withThresholdMark } from './parts/number-format.ts';
import { withPerSeries } from './parts/per-series.ts';
import { type Easing, easedPosition, easeTo } from './parts/plot/easing.ts';
import { drawLabelAndValue } from './parts/plot/label-and-value.ts';
import { drawMeter } from './parts/plot/meter.ts';
import { normalize } from './parts/plot/scale.ts';
import { markStyle } from './parts/shades.ts';
import type { Context, Widget } from './widget.ts';

interface State extends Easing {
  /** The latest number in the data, if there is one. */
  value: number | null;
  unit?: string;
  mapping?: Mapping;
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

const singleGauge: Widget<Options, State> = {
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

export const gauge = withPerSeries(
  singleGauge,
  ({ data }) => data,
  async () => (await import('./gauge/per-series.ts')).gaugePerSeries,
);
