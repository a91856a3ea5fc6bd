import type * as schema from '../../schema/widgets/histogram.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { formatNumber, percentile, round } from '../formats/format-number.ts';
import type { NumberValues } from '../formats/values/unit-converter.ts';
import { type Line, lineWidth, span } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { type Bins, computeBins } from './histogram/bins.ts';
import { formatFor, targetUnit } from './parts/data/read-numbers.ts';
import { readTracked, trackedCacheKeys } from './parts/data/series.ts';
import {
  describeNumber,
  describeRange,
  formatCount,
  joinPhrases,
  NO_DATA,
} from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { headline, type NumberFormat, numberLine } from './parts/number-format.ts';
import { drawAxes, drawGridLines, layoutAxes } from './parts/plot/axes.ts';
import { drawColumn } from './parts/plot/block-bars.ts';
import { clampFinite, extentOf, interpolate } from './parts/plot/scale.ts';
import { type Axis, labelTicks, stripFloatNoise, verticalAxis } from './parts/plot/ticks.ts';
import { barGradientByValue } from './parts/shades.ts';
import { emphasised } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.histogram>;

interface State {
  readonly sorted: Memo<NumberValues>;
  readonly bins: Memo<Bins>;
}

const PERCENTILES = [50, 95, 99];
const TICK_STRIDES = [1, 2, 4, 5, 10, 20, 25, 50, 100];

function sortedValues({ options, state, decimal }: Context<Options, State>): NumberValues {
  const { data, x } = options;
  return state.sorted.get(
    [x, decimal, targetUnit(options), ...trackedCacheKeys(data)],
    (earlier) => {
      const unit = targetUnit(options, earlier?.unit);
      const [series] = data ? readTracked(data, { y: x, decimal, unit }) : [];
      const values = series?.values.filter((value) => !Number.isNaN(value)) ?? new Float64Array(0);
      return { values: values.sort(), unit: series?.unit };
    },
  );
}

/** A percentile is interpolated between two values, so most of its digits mean nothing. */
function roundPercentile(value: number): number {
  return Math.abs(value) >= 100 ? round(value) : Number(value.toPrecision(3));
}

function summaryLine(
  sorted: Float64Array,
  format: NumberFormat,
  { options, theme, size }: Context<Options, State>,
): Line {
  let line: Line = [
    span('count ', theme.ink.muted),
    ...emphasised([span(formatNumber(sorted.length))]),
  ];
  for (const rank of PERCENTILES) {
    const value = clampFinite(percentile(sorted, rank) ?? 0);
    const number = headline(numberLine(roundPercentile(value), format), value, options.thresholds);
    const longer = [...line, span(`   p${rank} `, theme.ink.muted), ...number];
    if (lineWidth(longer) > size.width) break;
    line = longer;
  }
  return line;
}

function binEdge(bins: Bins, index: number): number {
  const { min, max, counts } = bins;
  const edge = clampFinite(interpolate(bins, index / counts.length));
  return Math.abs(edge) < Math.max(-min, max) * 1e-12 ? 0 : stripFloatNoise(edge);
}

/** Gives every bin `each` columns, with a tick at as many edges as have room for a label. */
function binAxis(bins: Bins, each: number, columns: number, format: NumberFormat): Axis {
  const { length } = bins.counts;
  const step = binEdge(bins, 1) - bins.min;
  const first = Math.round(bins.min / step) || 0;
  // Edges such as thirds get only the decimals that are needed to tell them apart.
  const decimals = Math.min(100, Math.max(0, 2 - Math.floor(Math.log10(step))));
  const edges = Array.from({ length: length + 1 }, (_, index) => index);
  for (const stride of TICK_STRIDES) {
    const chosen = edges.filter((index) => (first + index) % stride === 0);
    const values = chosen.map((index) => Number(binEdge(bins, index).toFixed(decimals)));
    const ticks = labelTicks(values, format).map(({ label }, at) => ({
      label,
      value: (chosen[at] ?? 0) * each,
    }));
    if (ticks.every(({ label }) => lineWidth(label) + 3 <= stride * each))
      return { min: 0, max: columns, ticks };
  }
  return { min: 0, max: columns, ticks: [] };
}

function countAxis(tallest: number, rows: number): Axis {
  const axis = verticalAxis({ min: 0, max: Math.max(1, tallest) }, {}, rows, {});
  const whole = axis.ticks.map(({ value }) => value).filter(Number.isInteger);
  return { ...axis, ticks: labelTicks(whole, {}) };
}

export const histogram: Widget<Options, State> = {
  state: () => ({ sorted: new Memo(), bins: new Memo() }),

  draw(area, context) {
    const { options, state, theme } = context;
    if (isEmpty(area)) return;
    const { values, unit } = sortedValues(context);
    if (values.length === 0) return drawEmpty(area, theme);
    const format = formatFor(options, unit);
    const top = options.legend && area.height >= 5 ? 1 : 0;
    if (top) area.line(0, 0, summaryLine(values, format, context), { align: 'right' });

    // The y axis' width is known only once the bins are counted, so reserve the most that it may need.
    const gutter = Math.min(Math.max(4, formatNumber(values.length).length + 2), area.width * 0.4);
    const maxBins = Math.max(1, Math.floor(area.width - gutter));
    const inputs = [values, options.min, options.max, options.bins, maxBins, format.unit];
    const bins = state.bins.get(inputs, () => computeBins(values, options, maxBins, format));
    const widthIn = (columns: number): number =>
      Math.max(1, Math.floor(columns / bins.counts.length));
    const body = area.sub({ x: 0, y: top, width: area.width, height: area.height - top });
    const axes = layoutAxes(
      body,
      (rows) => countAxis(Math.max(...bins.counts), rows),
      (columns) => binAxis(bins, widthIn(columns), columns, format),
    );
    const plot = drawAxes(body, axes, theme);
    if (plot.area.height > 3) drawGridLines(plot, theme);

    const each = widthIn(plot.area.width);
    const color = options.color ?? theme.colors.primary;
    const shading = barGradientByValue(color, options.thresholds, theme, plot.area.height);
    for (const [index, count] of bins.counts.entries()) {
      for (let column = 0; column < (each >= 3 ? each - 1 : each); column++) {
        drawColumn(plot.area, index * each + column, plot.y, count, shading(binEdge(bins, index)));
      }
    }
  },

  describe(context) {
    const { options } = context;
    const { values, unit } = sortedValues(context);
    if (values.length === 0) return { value: NO_DATA };
    const format = formatFor(options, unit);
    const ranks = PERCENTILES.map((rank) => {
      const value = roundPercentile(clampFinite(percentile(values, rank) ?? 0));
      return `p${rank} ${describeNumber(value, format, options.thresholds)}`;
    });
    return {
      value: joinPhrases(
        formatCount(values.length, 'value'),
        describeRange(extentOf(values), format),
        ...ranks,
      ),
    };
  },
};
