/** Reads series of numbers from data of any shape. */

import { DataError } from '../../../formats/data-error.ts';
import { type History, MAX_SERIES, type Tracked } from '../../../formats/history.ts';
import { isMetricRows, metricLegends, metricsIn } from '../../../formats/metric-labels.ts';
import { lastValue } from '../../../formats/number.ts';
import { field, fieldAt, isRecord } from '../../../formats/record.ts';
import { columnAt, VALUE_COLUMN } from '../../../formats/table.ts';
import { readQuantity } from '../../../formats/values/quantity.ts';
import {
  checkConverts,
  type NumberOptions,
  type NumberValues,
} from '../../../formats/values/unit-converter.ts';
import { isNumeric, isSingleValue, parseOutputItems } from './command-output.ts';
import { withoutOpenBucket } from './open-bucket.ts';
import { chooseFields, type Fields } from './plot-fields.ts';
import {
  type CellValues,
  inUnit,
  isCollection,
  isText,
  readCells,
  readNumber,
} from './read-numbers.ts';
import { groupRows, guessGroups } from './row-groups.ts';
import { toRows } from './rows.ts';

export interface Series extends CellValues {
  readonly label?: unknown;
  /** The name of the group of rows that the series is read from. */
  readonly group?: string;
  /** Each value's x or label, as the data has it. */
  readonly keys?: readonly unknown[];
  /** When each value was sampled, if the series is a history. */
  readonly times?: Float64Array;
}

export interface ReadOptions extends Fields, NumberOptions {
  /** Without `groupBy`, rows that repeat their x for each value of a text field are grouped by it. */
  readonly guessesGroups?: boolean;
}

/** Reads the cells of one column of `rows`, by what its table knows of it. */
export function readColumn(
  cells: readonly unknown[],
  rows: unknown,
  name: string,
  options: NumberOptions,
): NumberValues {
  const column = columnAt(rows, name);
  const read = readCells(cells, {
    unit: options.unit,
    decimal: options.decimal ?? column?.decimal,
  });
  return read.unit || !column?.unit ? read : inUnit({ ...read, unit: column.unit }, options.unit);
}

export function readSeries(value: unknown, options: ReadOptions): Series[] {
  const named = splitNamedSeries(value, options);
  if (!named) return readPlain(value, options);
  return named.flatMap(([label, data]) => {
    const found = readPlain(data, options);
    return found.length === 1 ? found.map((series) => ({ ...series, label })) : found;
  });
}

/** The history of each labelled series of a query. It is kept when the query returns no rows. */
function labelledSeries({ value, history }: Tracked, unit?: string): Series[] | undefined {
  const count = Array.isArray(value) && value.length === 0 ? 0 : metricsIn(value)?.length;
  if (count === undefined || history.members.size === 0) return undefined;
  if (count > MAX_SERIES) {
    throw new DataError(`the data holds ${count} series: narrow it to ${MAX_SERIES} or fewer`);
  }
  const members = [...history.members.values()];
  const legends = metricLegends(members.map(({ metric }) => metric));
  return members.map((member, at) =>
    inUnit({ ...historySeries(member.history), unit: history.unit, label: legends[at] }, unit),
  );
}

/**
 * Whether a value is exactly one labelled series. Throws if it is several, for widgets that show
 * only one.
 */
export function isSingleMetric(value: unknown): boolean {
  const count = metricsIn(value)?.length ?? 0;
  if (count < 2) return count === 1;
  throw new DataError(`the data holds ${count} series: narrow it to one, as with sum(…)`);
}

/** The history of a number or of a query's rows, or else the series in the value itself. */
export function readTracked({ value, history }: Tracked, options: ReadOptions): Series[] {
  const hasFields = options.x !== undefined || options.y !== undefined;
  const members = hasFields ? undefined : labelledSeries({ value, history }, options.unit);
  if (members) return members;
  if (!isSingleValue(value)) return readSeries(value, options);
  const { unit } = readNumber(value, options);
  checkUnit({ value, history });
  return [inUnit({ ...historySeries(history), unit: history.unit ?? unit }, options.unit)];
}

/** Throws if the latest sample is missing from its history, as its unit does not convert. */
export function checkUnit({ value, history }: Tracked): void {
  const quantity = readQuantity(lastValue(value), '.');
  if (!quantity?.amount || !quantity.unit || !history.unit) return;
  if (Number.isNaN(history.valueAt(history.length - 1))) checkConverts(history.unit, quantity.unit);
}

/** Cache keys for tracked data. A history is mutated in place, so its identity alone is not enough. */
export function trackedCacheKeys(data: Tracked | undefined): unknown[] {
  if (!data) return [undefined];
  const { value, history } = data;
  const newest = history.length - 1;
  return [value, history, newest, history.timeAt(newest) || 0, history.valueAt(newest) || 0];
}

export function historySeries(history: History): Series {
  const times = new Float64Array(history.length);
  const values = new Float64Array(history.length);
  for (let index = 0; index < values.length; index++) {
    times[index] = history.timeAt(index);
    values[index] = history.valueAt(index);
  }
  return { times, values, unit: history.unit };
}

/** Reads the one series of a widget that shows a single number, which is the last of the series. */
export function readSingle(value: unknown, options: NumberOptions = {}): NumberValues {
  if (!isCollection(value)) return readNumber(value, options);
  if (isSingleMetric(value)) return readNumber(field(field(value, 0), 'value'), options);
  const [only, ...others] = readSeries(value, options);
  const count = isRecord(value) ? (only?.keys?.length ?? 0) : 0;
  if (others.length > 0 || count > 1) {
    throw new DataError('the data holds several numbers: pick one, with a binding or jq');
  }
  return only ?? readNumber(null);
}

export function isNamedSeries(item: unknown): boolean {
  return isRecord(item) && isCollection(field(item, 'data'));
}

/** Splits data that holds several series into `[label, data]` pairs. Undefined for any other data. */
function splitNamedSeries(
  value: unknown,
  { x, y, groupBy }: Fields,
): [unknown, unknown][] | undefined {
  const items: readonly unknown[] = Array.isArray(value) ? value : [value];
  if (items.length > 0 && items.every(isNamedSeries)) {
    return items.map((item) => [field(item, 'label'), field(item, 'data')]);
  }
  if (isRecord(value) && (x ?? y ?? groupBy) === undefined) {
    const lists = Object.entries(value).filter(([, item]) => Array.isArray(item));
    return lists.length > 0 ? lists : undefined;
  }
  // A few long lists of numbers are a series each; many short ones are points.
  const isLong = (item: unknown): boolean =>
    Array.isArray(item) && item.length > Math.max(2, items.length) && isNumeric(item[0]);
  return Array.isArray(value) && items.every(isLong)
    ? items.map((item) => [undefined, item])
    : undefined;
}

function readPlain(value: unknown, options: ReadOptions): Series[] {
  if (isRecord(value)) return readMap(value, options);
  if (isText(value)) return readList(parseOutputItems(value), options);
  return readList(Array.isArray(value) ? value : [value], options);
}

function readMap(map: Readonly<Record<string, unknown>>, options: ReadOptions): Series[] {
  const keys = Object.keys(map);
  const items = Object.values(map);
  if (items.length > 0 && items.every(isRecord))
    return readRows(items, options, options.x === undefined ? keys : undefined);
  if (options.y !== undefined || 'value' in map) return readRows([map], options);
  return [{ ...readCells(items, options), keys }];
}

function readList(items: readonly unknown[], options: ReadOptions): Series[] {
  const first = items.find((item) => item !== null);
  if (isMetricRows(items)) return readMetrics(items, options);
  if (isRecord(first)) return readRows(items, options);
  if (Array.isArray(first)) return readTuples(items, first.length, options);
  // A source with `parse: lines` gives output that is already cut into lines.
  const lines = typeof first === 'string' && /\S\s+\S/.test(first) && items.every(isText);
  const inner = lines ? parseOutputItems(items.join('\n')) : items;
  if (isCollection(inner[0])) return readList(inner, options);
  return [readColumn(items, items, VALUE_COLUMN, options)];
}

/** `x` may name a label. Otherwise each value is keyed by the labels that distinguish it. */
function readMetrics(items: readonly unknown[], options: ReadOptions): Series[] {
  const metrics = options.x === undefined ? metricsIn(items) : undefined;
  return readRows(toRows(items), options, metrics && metricLegends(metrics));
}

/** `rowKeys` stand in for the x field, for rows that have names of their own. */
function readRows(
  given: readonly unknown[],
  options: ReadOptions,
  rowKeys?: readonly unknown[],
): Series[] {
  const { x, y } = chooseFields(given, options);
  const rows = rowKeys ? given : withoutOpenBucket(given, x);
  const column = (name: string): unknown[] => rows.map((row) => fieldAt(row, name));
  const keys = rowKeys ?? (x === undefined ? undefined : column(x));
  const all = y.map((name) => ({
    ...readColumn(column(name), rows, name, options),
    keys,
    label: y.length > 1 || !/^(?:y|value)$/i.test(name) ? name : undefined,
  }));
  const guessed =
    options.guessesGroups && options.groupBy === undefined && x !== undefined
      ? guessGroups(rows, x, y)
      : undefined;
  const groups = options.groupBy === undefined ? guessed : groupRows(rows, options.groupBy);
  if (!groups) return all;
  return [...groups].flatMap(([group, indexes]) => {
    const ownKeys = keys && indexes.map((index) => keys[index]);
    return all.map(({ values, unit, label }) => ({
      values: new Float64Array(indexes.map((index) => values[index] ?? Number.NaN)),
      unit,
      keys: ownKeys,
      group,
      label: all.length > 1 ? label : undefined,
    }));
  });
}

const MAX_TUPLE_SERIES = 16;

/** `[x, y]`, or `[x, y, y, …]` for several series. */
function readTuples(rows: readonly unknown[], length: number, options: ReadOptions): Series[] {
  const column = (at: number): unknown[] =>
    rows.map((row) => (Array.isArray(row) ? row[at] : null));
  const keys = column(0);
  if (length < 2) return [readColumn(keys, rows, '0', options)];
  return Array.from({ length: Math.min(length - 1, MAX_TUPLE_SERIES) }, (_, index) => ({
    ...readColumn(column(index + 1), rows, String(index + 1), options),
    keys,
  }));
}
