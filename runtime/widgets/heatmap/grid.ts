/** Reads a grid of numbers from data of any shape. */

import type * as schema from '../../../schema/widgets/heatmap.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { DataError } from '../../formats/data-error.ts';
import type { Decimal } from '../../formats/number.ts';
import { field, fieldAt, isRecord } from '../../formats/record.ts';
import { shortText } from '../../formats/short-text.ts';
import { columnNames, decimalAt } from '../../formats/table.ts';
import { formatTime } from '../../formats/time.ts';
import type { NumberOptions } from '../../formats/values/unit-converter.ts';
import { toPlainText } from '../../screen/text.ts';
import { alignByLabel, alignSeries, positionCount } from '../parts/data/align-series.ts';
import { isAmount, isNumeric } from '../parts/data/command-output.ts';
import { withoutOpenBucket } from '../parts/data/open-bucket.ts';
import { chooseFields } from '../parts/data/plot-fields.ts';
import {
  inCommonUnit,
  isCollection,
  isText,
  readCells,
  targetUnit,
} from '../parts/data/read-numbers.ts';
import { requireTextRows } from '../parts/data/rows.ts';
import { readColumn, readSeries, type Series } from '../parts/data/series.ts';
import { clampFinite, extentOf, NO_EXTENT, type Scale, union } from '../parts/plot/scale.ts';
import { DAY_MS } from '../parts/plot/time-ticks.ts';

export type Options = Resolved<typeof schema.heatmap>;

export interface Grid {
  /** Each row has values (`ys`) for some of the column indexes (`xs`). */
  readonly rows: readonly {
    readonly label: unknown;
    readonly xs: Float64Array;
    readonly ys: Float64Array;
  }[];
  readonly columns: number;
  readonly columnLabels: readonly unknown[];
  /** The time of each column, for histogram buckets that have one. */
  readonly times?: Float64Array;
  readonly extent: Scale;
  readonly unit?: string;
}

const MAX_KEPT_LABEL = 8;

/** Reads long-form data, which has one row for each cell of the grid. */
function readLongForm(
  cells: readonly unknown[],
  x: string,
  y: string,
  value: string | undefined,
  numbers: NumberOptions,
): Series[] {
  const { y: numeric } = chooseFields(cells, { x, y: value });
  chooseFields(cells, { y });
  const name =
    value ?? ('value' in Object(cells[0]) ? 'value' : numeric.find((each) => each !== y));
  // With no number to add up, the rows themselves are counted.
  const { values, unit } = readColumn(
    cells.map((cell) => (name === undefined ? 1 : fieldAt(cell, name))),
    cells,
    name ?? '',
    numbers,
  );
  const rows = new Map<string, Map<string, number>>();
  for (const [index, cell] of cells.entries()) {
    const [column, label] = [shortText(fieldAt(cell, x)), shortText(fieldAt(cell, y))];
    const row = rows.get(label) ?? new Map<string, number>();
    const number = values[index] ?? Number.NaN;
    if (!Number.isNaN(number)) row.set(column, clampFinite((row.get(column) ?? 0) + number));
    rows.set(label, row);
  }
  return [...rows].map(([label, row]) => ({
    label,
    unit,
    keys: [...row.keys()],
    values: Float64Array.from(row.values()),
  }));
}

/** Reads wide-form data. Rows are named by `labels`, or else by their first field that holds text. */
function readWideForm(
  rows: readonly unknown[],
  labels: readonly string[] | undefined,
  { unit, decimal }: NumberOptions,
): Series[] {
  const names = columnNames(rows);
  const textField = names.find((name) =>
    rows.some((row) => isText(field(row, name)) && !isAmount(field(row, name))),
  );
  const labelField = labels ? undefined : textField;
  const keys = names.filter((name) => name !== labelField);
  const mark = decimal ?? keys.map((key) => decimalAt(rows, key)).find(Boolean);
  return rows.map((row, index) => ({
    ...readCells(
      keys.map((key) => field(row, key)),
      { unit, decimal: mark },
    ),
    keys,
    label: labelField === undefined ? labels?.[index] : field(row, labelField),
  }));
}

function readText(text: unknown): readonly unknown[] {
  const lines = toPlainText(text)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/[\s,;]+/));
  return lines.flat().every(isNumeric) ? lines : requireTextRows(text);
}

function readRows({ data: given, x, y, value }: Options, numbers: NumberOptions): Series[] {
  const data = isText(given) ? readText(given) : given;
  if (isRecord(data) && !('data' in data) && Object.values(data).every(isRecord)) {
    return readWideForm(Object.values(data), Object.keys(data), numbers);
  }
  if (!Array.isArray(data)) return readSeries(data ?? [], numbers);
  if (data.every(Array.isArray)) return data.map((row) => readCells(row, numbers));
  const [first] = data;
  if (!isRecord(first) || isCollection(field(first, 'data'))) return readSeries(data, numbers);
  const isByCell = x !== undefined || y !== undefined || ('x' in first && 'y' in first);
  if (isByCell) return readLongForm(withoutOpenBucket(data, x), x ?? 'x', y ?? 'y', value, numbers);
  if (value !== undefined)
    throw new DataError('"value" needs "x" and "y", the fields that place each row');
  return readWideForm(data, undefined, numbers);
}

/** Sorts columns that are numbers or times, whatever order the rows gave them in. */
function sortColumns(
  all: readonly Series[],
  decimal?: Decimal,
): Pick<Grid, 'columnLabels'> & { series: Series[] } {
  const { labels } = alignByLabel(all);
  const order = Float64Array.from(labels, (_, index) => index);
  const { axis, points } = alignSeries([{ keys: labels, values: order }], decimal);
  const sorted = [...(points[0]?.ys ?? [])].map((index) => labels[index]);
  const keys = sorted.length === labels.length && labels.length > 0 ? sorted : labels;
  const series = [{ keys, values: order }, ...all];
  // A short label, such as `Q1 2024`, says more than the day that it begins on.
  const isShort = keys.every((key) => shortText(key).length <= MAX_KEPT_LABEL);
  if (axis !== 'time' || keys !== sorted || isShort) return { series, columnLabels: keys };
  const times = [...(points[0]?.xs ?? [])];
  const pattern = (times.at(-1) ?? 0) - (times[0] ?? 0) >= 2 * DAY_MS ? 'MMM D' : 'HH:mm';
  return { series, columnLabels: times.map((time) => formatTime(time, pattern)) };
}

export function readGrid(options: Options, decimal?: Decimal): Grid {
  const all = inCommonUnit(readRows(options, { decimal, unit: targetUnit(options) }));
  const { series, columnLabels } = sortColumns(all, decimal);
  // The first series only sets the order of the columns.
  const rows = alignByLabel(series)
    .points.slice(1)
    .map((points, index) => ({ ...points, label: all[index]?.label }));
  return {
    rows,
    columns: positionCount(rows),
    columnLabels,
    extent: rows.reduce((extent, { ys }) => union(extent, extentOf(ys)), NO_EXTENT),
    unit: all.find(({ unit }) => unit)?.unit,
  };
}
