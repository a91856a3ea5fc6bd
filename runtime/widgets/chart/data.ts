/** Reads a chart's options and data into series that are ready to draw. */

import type * as schema from '../../../schema/widgets/chart.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { Decimal } from '../../formats/number.ts';
import type { Color } from '../../screen/color.ts';
import type { Theme } from '../../theme/theme.ts';
import { type AlignedSeries, alignSeries, type Points } from '../parts/data/align-series.ts';
import { inCommonUnit, targetUnit } from '../parts/data/read-numbers.ts';
import { readTracked, type Series, trackedCacheKeys } from '../parts/data/series.ts';
import { Memo } from '../parts/memo.ts';
import { extentOf, type Scale } from '../parts/plot/scale.ts';

export type Options = Resolved<typeof schema.chart>;
export type Kind = Options['kind'];
type SeriesOptions = NonNullable<Options['series']>[number];

/** A series, ready to draw. */
export interface Trace {
  readonly label: unknown;
  readonly color: Color;
  readonly kind: Kind;
  readonly points: Points;
  readonly extent: Scale;
}

export interface ChartData extends Pick<AlignedSeries, 'axis' | 'labels'> {
  readonly traces: readonly Trace[];
  readonly unit?: string;
}

/** Caches of the parsed series, one for each input, and of their positions on the x axis. */
export interface DataMemos {
  readonly inputs: Memo<Series[]>[];
  readonly placed: Memo<
    AlignedSeries & {
      readonly extents: readonly Scale[];
      readonly units: ReadonlySet<string | undefined>;
    }
  >;
  /** The unit of the last sample, which the next is converted to. */
  unit?: string;
}

function seriesOptions({ data, series = [], x, label }: Options): SeriesOptions[] {
  if (series.length === 0) return [{ data, x, label }];
  // A series that only names a field takes it from the chart's own data.
  const inputs = series.map((each) => ({
    ...each,
    data: each.data ?? (each.y === undefined ? undefined : data),
    x: each.x ?? x,
  }));
  const isOwnDataUsed = series.some((each) => !each.data && each.y !== undefined);
  return data && !isOwnDataUsed ? [{ data, x, label }, ...inputs] : inputs;
}

export function chartData(
  options: Options,
  memos: DataMemos,
  theme: Theme,
  decimal?: Decimal,
): ChartData {
  const inputs = seriesOptions(options);
  memos.inputs.length = inputs.length;
  const unit = targetUnit(options, memos.unit);
  const read = inputs.map(({ data, x, y = options.y }, index) => {
    memos.inputs[index] ??= new Memo();
    return memos.inputs[index].get([x, y, decimal, unit, ...trackedCacheKeys(data)], () =>
      data ? readTracked(data, { x, y, decimal, unit, splitsRuns: true }) : [],
    );
  });
  // A series without data still has its colour and its place in the legend.
  const all = inputs.flatMap((input, index) => {
    const found = read[index]?.length ? read[index] : [{ values: new Float64Array(0) }];
    return found.map((series: Series) => ({ series, own: found.length === 1 ? input : {}, input }));
  });
  const { axis, labels, points, extents, units } = memos.placed.get([read.length, ...read], () => {
    const series = inCommonUnit(all.map((each) => each.series));
    const placed = alignSeries(series, decimal);
    const units = new Set(series.filter(({ values }) => values.length).map((each) => each.unit));
    return { extents: placed.points.map(({ ys }) => extentOf(ys)), units, ...placed };
  });

  const traces = all.flatMap(({ series, own, input }, index): Trace[] => {
    const [line, extent] = [points[index], extents[index]];
    if (!line || !extent) return [];
    const color = own.color ?? (index === 0 ? options.color : undefined) ?? theme.series(index);
    const kind = input.kind ?? options.kind;
    return [{ label: own.label ?? series.label, color, kind, points: line, extent }];
  });
  memos.unit = units.size === 1 ? [...units][0] : undefined;
  return { axis, labels, traces, unit: memos.unit };
}
