import type * as schema from '../../schema/widgets/sparkline.ts';
import type { Resolved } from '../expressions/resolved.ts';
import type { Tracked } from '../formats/history.ts';
import { lineWidth, span } from '../screen/line.ts';
import { toLine } from '../screen/text.ts';
import { drawEmpty } from './parts/empty.ts';
import { drawHeading, strong } from './parts/heading.ts';
import { Memo } from './parts/memo.ts';
import { numberLine, thresholdStyle } from './parts/numbers.ts';
import { formatFor, latest } from './parts/readings.ts';
import {
  historySeries,
  isLoneMetric,
  type ReadOptions,
  readTracked,
  type Series,
  trackedIdentity,
} from './parts/series.ts';
import { drawSpark } from './parts/spark.ts';
import type { Widget } from './widget.ts';

interface State {
  readonly series: Memo<Series | undefined>;
  /** The widest that the value has been, so that the graph beside it keeps still. */
  valueWidth: number;
}

function readOne(data: Tracked, options: ReadOptions): Series | undefined {
  const isMetric = options.y === undefined && isLoneMetric(data.value) && data.history.length > 0;
  return isMetric ? historySeries(data.history) : readTracked(data, options)[0];
}

export const sparkline: Widget<Resolved<typeof schema.sparkline>, State> = {
  state: () => ({ series: new Memo(), valueWidth: 0 }),

  draw(area, { options, state, theme, decimal }) {
    const { data, y, thresholds } = options;
    const series = state.series.get(
      [y, decimal, ...trackedIdentity(data)],
      () => data && readOne(data, { y, decimal }),
    );
    if (!series || latest(series.values) === null) return drawEmpty(area, theme);

    const newest = series.values.at(-1) ?? Number.NaN;
    const format = formatFor(options, series.unit);
    const value = Number.isNaN(newest)
      ? [span('–', theme.ink.muted)]
      : strong(numberLine(newest, format), thresholdStyle(newest, thresholds));
    state.valueWidth = Math.min(Math.max(state.valueWidth, lineWidth(value)), area.width >> 1);
    const label = options.label === undefined ? [] : toLine(options.label);
    const graph = drawHeading(
      area,
      { label, value, valueWidth: state.valueWidth },
      area.height > 1,
    );

    const { min, max, color = theme.colors.primary } = options;
    drawSpark(graph, series, { min, max, color, thresholds }, theme);
  },

  measure: () => ({ height: 1 }),
};
