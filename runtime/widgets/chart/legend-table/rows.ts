/** The rows of a legend table: each series' name and figures, and their order. */
import { REDUCERS, type Reducer } from '../../../../schema/reducers.ts';
import { keepsUnit, reduce } from '../../../formats/values/reducers.ts';
import { type Line, lineText, span } from '../../../screen/line.ts';
import type { Theme } from '../../../theme/theme.ts';
import { firstIndexFrom, labelIds, labelLine } from '../../parts/data/align-series.ts';
import {
  missingValueLine,
  numberLine,
  thresholdStyle,
  withThresholdMark,
} from '../../parts/number-format.ts';
import type { Scale } from '../../parts/plot/scale.ts';
import { styled } from '../../parts/styled-lines.ts';
import type { ChartData, Options } from '../data.ts';
import { formatOf, thresholdsOf } from '../series-options.ts';

export type SortKey = 'name' | Reducer;

export interface Sort {
  readonly key: SortKey;
  readonly isDescending: boolean;
}

export interface Row {
  /** Identifies the series from one sample to the next. */
  readonly id: string;
  /** The series' index among all the chart's traces. */
  readonly index: number;
  readonly name: Line;
  /** The series' values over the time in view. */
  readonly values: Float64Array;
  /** A cell for each column of figures. */
  readonly cells: readonly Line[];
}

/** The figures that thresholds apply to. A sum or a spread is not a level that the series was at. */
const LEVELS = /^(?:last|first|min|max|avg|median|p\d)/;

export function parseSort(written: string | undefined): Sort | undefined {
  const key = (['name', ...REDUCERS] as const).find((each) => each === written?.replace(/^-/, ''));
  return key && { key, isDescending: written !== key };
}

export function seriesIds({ traces }: ChartData): string[] {
  return labelIds(traces.map(({ group, label }) => group ?? label ?? ''));
}

export function createRows(
  data: ChartData,
  columns: readonly Reducer[],
  inView: Scale,
  options: Options,
  theme: Theme,
): Row[] {
  const ids = seriesIds(data);
  return data.traces.flatMap((trace, index) => {
    if (trace.isUnlisted) return [];
    const { points, label } = trace;
    let end = firstIndexFrom(points, inView.max);
    while (points.xs[end] === inView.max) end++;
    const values = points.ys.subarray(firstIndexFrom(points, inView.min), end);
    const [format, thresholds] = [formatOf(data, trace, options), thresholdsOf(trace, options)];
    const cells = columns.map((reducer) => {
      const figure = reduce(values, reducer);
      if (Number.isNaN(figure)) return missingValueLine(theme);
      if (!keepsUnit(reducer))
        return numberLine(figure, { unit: reducer === 'diff-percent' ? '%' : undefined });
      const line = numberLine(figure, format);
      if (!LEVELS.test(reducer)) return line;
      return styled(
        withThresholdMark(line, figure, thresholds),
        thresholdStyle(figure, thresholds),
      );
    });
    const given = label === undefined ? [] : labelLine(label);
    const name = lineText(given) ? given : [span(`series ${index + 1}`)];
    return { id: ids[index] ?? '', index, name, values, cells };
  });
}

let collator: Intl.Collator | undefined;

/** A series without the figure goes last, in either direction. */
export function sortRows(rows: readonly Row[], sort: Sort | undefined): readonly Row[] {
  if (!sort) return rows;
  const { key } = sort;
  const direction = sort.isDescending ? -1 : 1;
  if (key === 'name') {
    collator ??= new Intl.Collator('en', { numeric: true });
    const { compare } = collator;
    return rows.toSorted((a, b) => direction * compare(lineText(a.name), lineText(b.name)));
  }
  return rows
    .map((row) => ({ row, rank: direction * reduce(row.values, key) }))
    .sort((a, b) => Number(Number.isNaN(a.rank)) - Number(Number.isNaN(b.rank)) || a.rank - b.rank)
    .map(({ row }) => row);
}
