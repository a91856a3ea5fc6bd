/** Reads a chart's options and data into series that are ready to draw. */

import type * as schema from '../../../schema/widgets/chart.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { Decimal } from '../../formats/number.ts';
import type { Color } from '../../screen/color.ts';
import { toPlainText } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { type AlignedSeries, alignSeries, type Points } from '../parts/data/align-series.ts';
import { inCommonUnit, targetUnit } from '../parts/data/read-numbers.ts';
import { readTracked, type Series, trackedCacheKeys } from '../parts/data/series.ts';
import { Memo } from '../parts/memo.ts';
import type { NumberFormat } from '../parts/number-format.ts';
import { extentOf, type Scale } from '../parts/plot/scale.ts';
import type { Stack } from '../parts/plot/stack.ts';
import { assignSlots, type ColorSlots, sharedFileName, slotColor } from './group-series.ts';

export type Options = Resolved<typeof schema.chart>;
export type Kind = Options['kind'];
export type SeriesOptions = NonNullable<Options['series']>[number];

/** How the values of one series are written, and how they relate to its axis. */
export interface TraceNumbers {
  readonly unit?: string;
  readonly format: NumberFormat;
  /** Turns a value into the unit of `axisFormat`. */
  readonly factor: number;
  readonly axisFormat: NumberFormat;
  readonly hasThresholds: boolean;
}

/** A series, ready to draw. */
export interface Trace {
  readonly label: unknown;
  readonly color: Color;
  readonly kind: Kind;
  readonly points: Points;
  readonly extent: Scale;
  /** Whether the series is drawn in solid blocks, as bars and stacked areas are. */
  readonly isSolid: boolean;
  readonly isStacked: boolean;
  readonly isRight?: boolean;
  readonly isMirrored?: boolean;
  readonly isHidden?: boolean;
  /** Whether the series is left out of the legend. */
  readonly isUnlisted?: boolean;
  readonly joinGaps?: boolean | number;
  /** Set only in a chart that styles its series. In any other they share the chart's. */
  readonly numbers?: TraceNumbers;
  /** For a series from a group of rows: its full name, which `label` may shorten. */
  readonly group?: string;
  /** On the plot only: the line before smoothing, if it is drawn. */
  readonly raw?: Points;
  /** On the plot only: the stack of areas or bars that the series is a layer of. */
  readonly stack?: Stack;
}

export interface ChartData extends Pick<AlignedSeries, 'axis' | 'labels'> {
  readonly traces: readonly Trace[];
  readonly unit?: string;
}

/** Where a trace came from: its item of `series`, and the unit that its data is in. */
export interface Origin {
  readonly input: SeriesOptions;
  readonly unit?: string;
}

/** Applies the styles of `series` and `overrides` to traces, given the origin of each. */
export type Restyle = (
  traces: readonly Trace[],
  origins: readonly Origin[],
  options: Options,
) => Trace[];

/** Caches of the parsed series, one for each input, and of their positions on the x axis. */
export interface DataMemos {
  readonly inputs: Memo<Series[]>[];
  readonly placed: Memo<
    AlignedSeries & {
      readonly extents: readonly Scale[];
      readonly units: ReadonlySet<string | undefined>;
      readonly series: readonly Series[];
    }
  >;
  readonly styled: Memo<Trace[]>;
  readonly colorSlots: ColorSlots;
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

interface Found {
  readonly series: Series;
  readonly input: SeriesOptions;
  /** The options that apply to one series only, so not where an input gives several. */
  readonly own: SeriesOptions;
}

/** A group's name, followed by what tells it from the same group of another field or input. */
function groupName({ series, input }: Found, inputCount: number, ending = ''): string | undefined {
  if (series.group === undefined) return undefined;
  const inputName = inputCount > 1 ? (input.label ?? input.y) : undefined;
  const name = series.group.slice(0, series.group.length - ending.length);
  return [name, inputName ?? [], series.label ?? []].flat().map(toPlainText).join(' ');
}

export function isSolidKind(kind: Kind, isStacked: boolean): boolean {
  return kind === 'bar' || (kind === 'area' && isStacked);
}

export function chartData(
  options: Options,
  memos: DataMemos,
  theme: Theme,
  decimal?: Decimal,
  restyle?: Restyle,
): ChartData {
  const inputs = seriesOptions(options);
  memos.inputs.length = inputs.length;
  const unit = targetUnit(options, memos.unit);
  const groupBy = options['group-by'];
  const read = inputs.map(({ data, x, y = options.y }, index) => {
    memos.inputs[index] ??= new Memo();
    return memos.inputs[index].get([x, y, groupBy, decimal, unit, ...trackedCacheKeys(data)], () =>
      data ? readTracked(data, { x, y, groupBy, decimal, unit, guessesGroups: true }) : [],
    );
  });
  // A series without data still has its colour and its place in the legend.
  const all = inputs.flatMap((input, index) => {
    const found = read[index]?.length ? read[index] : [{ values: new Float64Array(0) }];
    return found.map((series: Series): Found => {
      const isOnly = found.length === 1 && series.group === undefined;
      return { series, own: isOnly ? input : {}, input };
    });
  });
  const groups = all.map((each) => groupName(each, inputs.length));
  const aligned = memos.placed.get([read.length, groups.join(), ...read], () => {
    const ungrouped = all.flatMap(({ series }, index) =>
      series.group === undefined && series.values.length > 0 ? index : [],
    );
    const names = groups.flatMap((name) => name ?? []);
    assignSlots(memos.colorSlots, names, ungrouped, theme.spec.series.length);
    const series = inCommonUnit(all.map((each) => each.series));
    const placed = alignSeries(series, decimal);
    const units = new Set(series.filter(({ values }) => values.length).map((each) => each.unit));
    return { extents: placed.points.map(({ ys }) => extentOf(ys)), units, series, ...placed };
  });

  const { axis, labels, points, extents, units } = aligned;
  const isStacked = Boolean(options.stack);
  const ending = sharedFileName(all.flatMap(({ series }) => series.group ?? []));
  const traces = all.flatMap((found, index): Trace[] => {
    const { series, own, input } = found;
    const [line, extent, group] = [points[index], extents[index], groups[index]];
    if (!line || !extent) return [];
    const slot = group === undefined ? undefined : memos.colorSlots.get(group);
    const themed = slot === undefined ? theme.series(index) : slotColor(slot, theme);
    const color = own.color ?? ((slot ?? index) === 0 ? options.color : undefined) ?? themed;
    const label = groupName(found, inputs.length, ending) ?? own.label ?? series.label;
    const kind = input.kind ?? options.kind;
    const isSolid = isSolidKind(kind, isStacked);
    return [{ label, group, color, kind, isSolid, isStacked, points: line, extent }];
  });
  memos.unit = units.size === 1 ? [...units][0] : undefined;
  if (!restyle) return { axis, labels, traces, unit: memos.unit };
  const styled = memos.styled.get([options, aligned, theme], () => {
    const origins = all.map(({ input }, at) => ({ input, unit: aligned.series[at]?.unit }));
    return restyle(traces, origins, options);
  });
  return { axis, labels, traces: styled, unit: memos.unit };
}
