/** Reads data as a group of bars for each label, and formats and colours each bar. */

import type * as schema from '../../../../schema/widgets/bars.ts';
import type { Resolved } from '../../../expressions/resolved-options.ts';
import { type Decimal, lastValue } from '../../../formats/number.ts';
import { type NumberOptions, readNumbers } from '../../../formats/values/unit-converter.ts';
import type { Color } from '../../../screen/color.ts';
import type { Line } from '../../../screen/line.ts';
import { toPlainText } from '../../../screen/text.ts';
import type { Theme } from '../../../theme/theme.ts';
import type { Context } from '../../widget.ts';
import {
  type AlignedSeries,
  alignByLabel,
  firstIndexFrom,
  labelLine,
  positionCount,
} from '../data/align-series.ts';
import { isSingleValue } from '../data/command-output.ts';
import { figuresOf, separateSeries } from '../data/figures.ts';
import {
  formatFor,
  inCommonUnit,
  readCells,
  readNumber,
  targetUnit,
} from '../data/read-numbers.ts';
import { readSeries, type Series } from '../data/series.ts';
import { findMapping, mappedLine } from '../mappings.ts';
import type { Memo } from '../memo.ts';
import {
  isBytes,
  missingValueLine,
  type NumberFormat,
  numberLine,
  thresholdStyle,
  withThresholdMark,
} from '../number-format.ts';
import type { Shading } from '../plot/block-bars.ts';
import { fillPattern, withPattern } from '../plot/fill-patterns.ts';
import { applyBounds, extentOf, NO_EXTENT, type Scale, union } from '../plot/scale.ts';
import { barGradient, barGradientByValue } from '../shades.ts';
import { styled } from '../styled-lines.ts';

export type Options = Resolved<typeof schema.bars>;

/** The options that `bars` shares with `stacked-bars`, `gauge-list` and `donut`. */
export interface BarOptions extends Omit<Options, 'direction' | 'legend' | 'change' | 'series'> {
  readonly series?: readonly Resolved<typeof schema.series>[];
}

/** A group of bars for each label, with one bar in it for each series. */
export interface BarData extends AlignedSeries {
  readonly count: number;
  readonly series: readonly (Series & { readonly color?: Color })[];
  /** The colour of each label, when every entry of the `series` option is a single number. */
  readonly labelColors: readonly (Color | undefined)[];
  readonly extent: Scale;
}

function readBarSeries(options: BarOptions, numbers: NumberOptions) {
  const { data, series = [], x, y, reduce } = options;
  const inputs: NonNullable<BarOptions['series']> = series.length > 0 ? series : [{}];
  const readInputs = (read: typeof readSeries): BarData['series'] =>
    inCommonUnit(
      inputs.flatMap((input) => {
        const all = read(input.data ?? data, { x: input.x ?? x, y: input.y ?? y, ...numbers });
        if (all.length > 1) return all;
        return all.map((one) => ({ ...one, label: input.label ?? one.label, color: input.color }));
      }),
    );
  if (reduce) {
    const all = readInputs(separateSeries);
    return { series: [figuresOf(all, reduce)], labelColors: all.map(({ color }) => color) };
  }
  if (series.length > 0 && data === undefined && series.every((each) => isSingleValue(each.data))) {
    // Each is read alone first, so that one with no number is an error and not a gap.
    for (const each of series) readNumber(each.data, { decimal: numbers.decimal });
    const read = readCells(
      series.map((each) => lastValue(each.data)),
      numbers,
    );
    const keys = series.map(({ label }) => label);
    return { series: [{ ...read, keys }], labelColors: series.map(({ color }) => color) };
  }
  return { series: readInputs(readSeries), labelColors: [] };
}

/** `other` is another sample of the same input, whose unit this one is converted to. */
export function readBars(options: BarOptions, decimal?: Decimal, other?: BarData): BarData {
  const unit = targetUnit(options, other?.series[0]?.unit);
  const { series, labelColors } = readBarSeries(options, { decimal, unit });
  const placed = alignByLabel(series);
  const count = positionCount(placed.points);
  const extent = series.reduce((all, { values }) => union(all, extentOf(values)), NO_EXTENT);
  return { ...placed, count, series, labelColors, extent };
}

export function cachedBarData({
  options,
  state,
  decimal,
}: Context<BarOptions, { readonly data: Memo<BarData> }>): BarData {
  const { data, series, x, y, reduce } = options;
  return state.data.get([data, series, x, y, reduce, decimal, targetUnit(options)], (earlier) =>
    readBars(options, decimal, earlier),
  );
}

export interface Bar {
  readonly value: number;
  readonly text: Line;
  readonly change?: Line;
  shading(cells: number): Shading;
}

/** Access to the bars by group and member. A bar is formatted only when it is requested. */
export interface Groups {
  readonly count: number;
  /** The number of bars in each group. */
  readonly size: number;
  readonly scale: Scale;
  /** Whether values may be rounded and lose their unit. Bytes and the user's own format may not. */
  readonly canAbbreviate: boolean;
  label(group: number): Line;
  bar(group: number, member: number): Bar;
  color(member: number): Color;
}

export function valueOfBar(data: AlignedSeries, group: number, member: number): number {
  const points = data.points[member];
  const at = points ? firstIndexFrom(points, group) : 0;
  return (points?.xs[at] === group ? points.ys[at] : undefined) ?? Number.NaN;
}

/** Unless the options say otherwise, `900ms` beside `1.2s` is shown in its own unit. */
function valueLine(value: number, series: Series | undefined, options: NumberFormat): Line {
  if (series?.written && options.unit === undefined && !options.format) {
    const { cells, decimal = '.' } = series.written;
    const cell = cells[series.values.indexOf(value)];
    const own = readNumbers([cell], { decimal });
    // A comma may be a decimal mark that only the rest of the column shows.
    const isOwn = own.unit && own.unit !== series.unit && !toPlainText(cell).includes(',');
    if (isOwn) return numberLine(own.values[0] ?? value, formatFor(options, own.unit));
  }
  return numberLine(value, formatFor(options, series?.unit));
}

export function createGroups(
  data: BarData,
  options: Omit<BarOptions, 'series'>,
  theme: Theme,
): Groups {
  const { thresholds, mappings } = options;
  const color = (member: number): Color =>
    data.series[member]?.color ??
    (member === 0 ? options.color : undefined) ??
    theme.series(member);
  const shadings = new Map<Color, (value: number) => Shading>();

  function bar(group: number, member: number): Bar {
    const value = valueOfBar(data, group, member);
    const mapping = findMapping(value, mappings);
    const text = Number.isNaN(value)
      ? missingValueLine(theme, mappings)
      : styled(
          withThresholdMark(
            mappedLine(valueLine(value, data.series[member], options), mapping),
            value,
            thresholds,
          ),
          thresholdStyle(value, thresholds),
        );
    const own = data.labelColors[group] ?? color(member);
    // With several series the colour identifies the series, so a threshold or mapping styles only the number.
    const marks = data.series.length > 1 ? undefined : thresholds;
    const mapped = data.series.length > 1 ? undefined : mapping?.style;
    const shading = (cells: number): Shading => {
      if (mapped) return barGradient({ fg: own, ...mapped }, theme, cells);
      const byValue = shadings.get(own) ?? barGradientByValue(own, marks, theme, cells);
      shadings.set(own, byValue);
      return withPattern(byValue(value), fillPattern(member, theme));
    };
    return { value, text, shading };
  }

  const units = data.series.map(({ unit }) => options.unit ?? unit);
  const isPercent = data.extent.min >= 0 && units.every((unit) => unit === '%');
  return {
    count: data.count,
    size: data.series.length,
    scale: applyBounds(union(data.extent, { min: 0, max: isPercent ? 100 : 0 }), options),
    canAbbreviate: !options.format && !mappings && !units.some(isBytes),
    label: (group) => labelLine(data.labels[group]),
    bar,
    color,
  };
}

/** How many bars fit: the first `count` groups, each with its first `size` bars. */
export type VisibleCounts = Pick<Groups, 'count' | 'size'>;

/** The bars that fit, with their values formatted. */
export interface VisibleBars extends VisibleCounts, Pick<Groups, 'scale' | 'canAbbreviate'> {
  readonly groups: readonly { readonly label: Line; readonly bars: readonly Bar[] }[];
}

export function visibleBars(all: Groups, { count, size }: VisibleCounts): VisibleBars {
  const groups = Array.from({ length: count }, (_, group) => ({
    label: all.label(group),
    bars: Array.from({ length: size }, (_, member) => all.bar(group, member)),
  }));
  return { count, size, groups, scale: all.scale, canAbbreviate: all.canAbbreviate };
}
