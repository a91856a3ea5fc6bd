import { parseColumns } from '../../../formats/columns.ts';
import { DataError } from '../../../formats/data-error.ts';
import {
  isMetricRows,
  labelDiffers,
  labelNames,
  type MetricRow,
  NAME_LABEL,
} from '../../../formats/metric-labels.ts';
import { type DataRecord, isRecord } from '../../../formats/record.ts';
import { rejectUnparsed } from '../../../formats/suggest-parse.ts';
import { columnAt, columnNames, createTable, toRow, withRows } from '../../../formats/table.ts';
import { splitLines } from '../../../formats/text.ts';
import { toText } from '../../../screen/text.ts';
import { isText } from './read-numbers.ts';

/**
 * Any value as rows; `columnNames` names their columns. A list gives a row for each item, in order,
 * and is itself the result if it holds only records, unless they have labels.
 *
 * | Value            | Columns                         |
 * |------------------|---------------------------------|
 * | list of lists    | `0`, `1`, …                     |
 * | list of scalars  | `value`                         |
 * | rows with labels | each label, then `value`        |
 * | map              | `key`, `value`                  |
 * | map of records   | `key`, then the records' fields |
 * | text of a table  | those of its header             |
 * | other text       | `output`, with a row a line     |
 */
export function toRows(value: unknown): readonly DataRecord[] {
  if (value === null || value === undefined) return [];
  if (isMetricRows(value)) return labelledRows(value);
  if (Array.isArray(value))
    return value.every(isRecord) ? value : withRows(value, value.map(toRow));
  if (isRecord(value)) return mapRows(value);
  rejectUnparsed(value);
  return isText(value) ? textRows(toText(value)) : [{ value }];
}

const rawOutputs = new WeakSet<readonly DataRecord[]>();

/** Whether these rows are the lines of text that is no table. */
export function isRawOutput(rows: readonly DataRecord[]): boolean {
  return rawOutputs.has(rows);
}

/** The rows of text that has to be a table. Throws a DataError that says why it is none. */
export function requireTextRows(text: unknown): readonly DataRecord[] {
  rejectUnparsed(text);
  return parseColumns(toText(text));
}

function textRows(text: string): readonly DataRecord[] {
  try {
    return parseColumns(text);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const rows = splitLines(text).map((line) => ({ output: line }));
    rawOutputs.add(rows);
    return rows;
  }
}

/** Each label becomes a field, unless the rows have one of its name. `labels.job` still works. */
function labelledRows(rows: readonly MetricRow[]): readonly DataRecord[] {
  const own = columnNames(rows);
  const sets = rows.map(({ labels }) => labels);
  const labels = labelNames(sets)
    .filter((name) => name !== NAME_LABEL || labelDiffers(sets, name))
    .map((name) => (own.includes(name) ? `labels.${name}` : name));
  const names = own.flatMap((name) => (name === 'labels' ? labels : name));
  return createTable(
    rows.map((row) => ({ ...row.labels, ...row })),
    names.map((name) => ({ ...columnAt(rows, name), name })),
  );
}

function mapRows(map: DataRecord): readonly DataRecord[] {
  const entries = Object.entries(map);
  const records = entries.flatMap(([key, value]) => (isRecord(value) ? [{ key, value }] : []));
  if (records.length < entries.length) return entries.map(([key, value]) => ({ key, value }));
  // If the records have a `key` field of their own, the map's key goes in `_key`.
  const name = records.some(({ value }) => Object.hasOwn(value, 'key')) ? '_key' : 'key';
  const rows = records.map(({ key, value }) => ({ [name]: key, ...value }));
  if (rows.length === 0) return rows;
  const names = [...new Set([name, ...columnNames(rows)])];
  return createTable(
    rows,
    names.map((each) => ({ name: each })),
  );
}
