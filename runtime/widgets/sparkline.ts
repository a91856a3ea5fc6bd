import type * as schema from '../../schema/widgets/sparkline.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Tracked } from '../formats/history.ts';
import { type Line, lineWidth } from '../screen/line.ts';
import { toLine } from '../screen/text.ts';
import { formatFor, inUnit, latestNumber, targetUnit } from './parts/data/read-numbers.ts';
import {
  historySeries,
  isSingleMetric,
  type ReadOptions,
  readTracked,
  type Series,
  trackedCacheKeys,
} from './parts/data/series.ts';
import { describeTrend, NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { headline, mappedNumberLine, missingValueLine } from './parts/number-format.ts';
import { drawLabelAndValue } from './parts/plot/label-and-value.ts';
import { drawSparkline } from './parts/plot/sparkline.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.sparkline>;

interface State {
  readonly series: Memo<Series | undefined>;
  /** The newest value, formatted. Undefined if the series has no number at all. */
  value?: Line;
  /** The greatest width of the value so far, so that the graph beside it does not shift. */
  valueWidth: number;
}

function readFirstSeries(data: Tracked, options: ReadOptions): Series | undefined {
  const isMetric = options.y === undefined && isSingleMetric(data.value) && data.history.length > 0;
  return isMetric
    ? inUnit(historySeries(data.history), options.unit)
    : readTracked(data, options)[0];
}

function cachedSeries({ options, state, decimal }: Context<Options, State>): Series | undefined {
  const { data, y } = options;
  return state.series.get(
    [y, decimal, targetUnit(options), ...trackedCacheKeys(data)],
    (earlier) =>
      data && readFirstSeries(data, { y, decimal, unit: targetUnit(options, earlier?.unit) }),
  );
}

export const sparkline: Widget<Options, State> = {
  state: () => ({ series: new Memo(), valueWidth: 0 }),

  update(context) {
    const { options, state, theme, size } = context;
    const series = cachedSeries(context);
    state.value = undefined;
    if (!series || latestNumber(series.values) === null) return;

    const newest = series.values.at(-1) ?? Number.NaN;
    state.value = Number.isNaN(newest)
      ? missingValueLine(theme, options.mappings)
      : headline(
          mappedNumberLine(newest, formatFor(options, series.unit)),
          newest,
          options.thresholds,
        );
    state.valueWidth = Math.min(
      Math.max(state.valueWidth, lineWidth(state.value)),
      size.width >> 1,
    );
  },

  draw(area, context) {
    const { options, theme } = context;
    const { value, valueWidth } = context.state;
    const series = cachedSeries(context);
    if (!series || !value) return drawEmpty(area, theme);

    const label = options.label === undefined ? [] : toLine(options.label);
    const graph = drawLabelAndValue(area, { label, value, valueWidth }, area.height > 1);
    const { min, max, thresholds, color = theme.colors.primary } = options;
    drawSparkline(graph, series, { min, max, color, thresholds }, theme);
  },

  measure: () => ({ height: 1 }),

  describe(context) {
    const { options } = context;
    const series = cachedSeries(context);
    const format = formatFor(options, series?.unit);
    return {
      label: options.label,
      value: series ? describeTrend(series.values, format, options.thresholds) : NO_DATA,
    };
  },
};
