/** Reads data as separate series, and reduces each to one figure. */
import type { Reducer } from '../../../../schema/reducers.ts';
import { metricLegends, metricsIn } from '../../../formats/metric-labels.ts';
import { isRecord } from '../../../formats/record.ts';
import { keepsUnit, reduce } from '../../../formats/values/reducers.ts';
import { isCollection, readCells } from './read-numbers.ts';
import { type ReadOptions, readSeries, type Series } from './series.ts';

/** Like `readSeries`, but each of a query's rows, and each number of a map, is a series of its own. */
export function separateSeries(value: unknown, options: ReadOptions): Series[] {
  const metrics = metricsIn(value);
  const isMap = isRecord(value) && !Object.values(value).some(isCollection);
  if ((!metrics && !isMap) || options.x !== undefined || options.y !== undefined)
    return readSeries(value, options).map((series) => ({
      ...series,
      label: series.group ?? series.label,
    }));
  const entries = isMap ? Object.entries(value) : [];
  const labels = metrics ? metricLegends(metrics) : entries.map(([label]) => label);
  const cells = metrics ? metrics.map((metric) => metric.value) : entries.map(([, cell]) => cell);
  const { values, unit } = readCells(cells, options);
  return labels.map((label, at) => ({ label, unit, values: values.subarray(at, at + 1) }));
}

/** The unit of a figure of a series that is in `unit`. */
export function figureUnit(reducer: Reducer, unit: string | undefined): string | undefined {
  if (reducer === 'diff-percent') return '%';
  return keepsUnit(reducer) ? unit : undefined;
}

/** One series that has a figure for each of `all`, keyed by their labels. */
export function figuresOf(all: readonly Series[], reducer: Reducer): Series {
  const units = new Set(all.flatMap(({ unit }) => unit ?? []));
  return {
    keys: all.map(({ label }) => label),
    values: Float64Array.from(all, ({ values }) => reduce(values, reducer)),
    unit: figureUnit(reducer, units.size === 1 ? [...units][0] : undefined),
  };
}
