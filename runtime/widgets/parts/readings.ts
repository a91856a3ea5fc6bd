/** The figure of each series, for a stat or a gauge that shows several. */
import type { Reducer } from '../../../schema/reducers.ts';
import type { Thresholds } from '../../expressions/resolved-options.ts';
import { reduce } from '../../formats/values/reducers.ts';
import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth } from '../../screen/line.ts';
import type { Text } from '../../screen/text.ts';
import { toLine } from '../../screen/text.ts';
import { labelLine } from './data/align-series.ts';
import { figureUnit } from './data/figures.ts';
import { formatFor } from './data/read-numbers.ts';
import type { Series } from './data/series.ts';
import type { NumberFormat } from './number-format.ts';
import { interpolate, type Scale } from './plot/scale.ts';

interface ReadingOptions extends NumberFormat {
  readonly reduce?: Reducer;
  readonly label?: Text;
  readonly thresholds?: Thresholds;
  readonly 'relative-thresholds'?: boolean;
}

export interface Reading {
  readonly label: Line;
  readonly value: number | null;
  readonly format: NumberFormat;
  readonly series: Series;
}

/** A lone series goes by the widget's `label`, as a single number does. */
export function readingsOf(all: readonly Series[], options: ReadingOptions): Reading[] {
  const reducer = options.reduce ?? 'last';
  return all.map((series) => {
    // Of kept samples, the last is the present one: an older one must not pass for it.
    const value = reduce(
      series.values,
      series.times && reducer === 'last' ? 'last-or-gap' : reducer,
    );
    const label = all.length === 1 ? toLine(options.label) : labelLine(series.label);
    return {
      label: lineWidth(label) > 0 ? label : [],
      value: Number.isFinite(value) ? value : null,
      format: formatFor(options, figureUnit(reducer, series.unit)),
      series,
    };
  });
}

/** The thresholds in the numbers of the data. */
export function absoluteThresholds(options: ReadingOptions, scale: Scale): Thresholds | undefined {
  if (!options['relative-thresholds']) return options.thresholds;
  return options.thresholds
    ?.map((step) => ({ ...step, unit: undefined, from: interpolate(scale, step.from / 100) }))
    .sort((a, b) => a.from - b.from);
}

/** Draws the widget's `label` above several readings, and returns the rest of the area. */
export function underHeading(area: Area, label: Line, count: number): Area {
  if (lineWidth(label) === 0 || count < 2 || area.height < 3) return area;
  area.line(0, 0, label, { align: 'center' });
  return area.sub({ x: 0, y: 1, width: area.width, height: area.height - 1 });
}
