/** Reads a table widget's data as rows, and chooses the columns to show. */

import { joinWithOr } from '../../../schema/shape.ts';
import type * as schema from '../../../schema/widgets/table.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { closestMatch, rejectWrongCase } from '../../expressions/suggestions.ts';
import { DataError, quote } from '../../formats/data-error.ts';
import type { History } from '../../formats/history.ts';
import { type DataRecord, fieldAt, isRecord } from '../../formats/record.ts';
import { shortLine } from '../../formats/short-text.ts';
import { columnAt, columnNames, isTable, type Column as TableColumn } from '../../formats/table.ts';
import { columnType } from '../../formats/values/column-type.ts';
import { pickExamples, typeValues, type ValueType } from '../../formats/values/value-type.ts';
import { type Line, lineText } from '../../screen/line.ts';
import { isText } from '../parts/data/read-numbers.ts';
import { isRawOutput, toRows } from '../parts/data/rows.ts';

/** `history` is there if the table has sparkline columns. */
export type Options = Resolved<typeof schema.table> & { readonly history?: History };
export type ColumnOptions = Exclude<NonNullable<Options['columns']>[number], string>;

export interface TableData {
  readonly rows: readonly DataRecord[];
  /** Each row as it is in the data, before conversion to a record. */
  readonly items: readonly unknown[];
  readonly fields: readonly string[];
  /** Whether the data names its fields. A list of lists or of single values does not. */
  readonly isNamed: boolean;
}

export interface Column {
  /** Stays the same from sample to sample. */
  readonly id: string;
  readonly title: Line;
  readonly options: ColumnOptions;
  /** What the data's table says of it. */
  readonly declared?: TableColumn;
  cellAt(index: number): unknown;
  /** The value that is written and sorted by: the cell, or the last of a list that is drawn. */
  valueAt(index: number): unknown;
  /** What its cells hold. It is worked out on the first call. */
  type(): ValueType;
}

export function readTableData(data: unknown): TableData {
  const rows = toRows(data);
  const isList = Array.isArray(data);
  return {
    rows,
    items: isList ? data : rows,
    fields: columnNames(rows),
    isNamed: isList ? data.some(isRecord) : isRecord(data) || (isText(data) && !isRawOutput(rows)),
  };
}

/** A bound `value` may show any field, so it takes any decimal mark that the table has. */
function boundType({ rows }: TableData, name: string, valueAt: Column['valueAt']): ValueType {
  const decimal = isTable(rows) ? rows.columns.find((each) => each.decimal)?.decimal : undefined;
  return typeValues(pickExamples(rows.length, valueAt), { name, decimal });
}

export function columnOf(tableData: TableData, options: ColumnOptions, id = ''): Column {
  const { rows, items } = tableData;
  const { key, value } = options;
  const title = shortLine(options.title ?? key);
  const fieldOf = (index: number): unknown =>
    key === undefined ? null : fieldAt(rows[index], key);
  const cellAt: Column['cellAt'] = value ? (index) => value(items[index], index) ?? null : fieldOf;
  const lastAt = (index: number): unknown => {
    const cell = cellAt(index);
    return Array.isArray(cell) ? (cell.at(-1) ?? null) : cell;
  };
  const valueAt = options.kind ? lastAt : cellAt;
  let bound: ValueType | undefined;
  function type(): ValueType {
    if (!value && !(options.kind && Array.isArray(cellAt(0)))) return columnType(rows, key);
    bound ??= boundType(tableData, lineText(title), valueAt);
    return bound;
  }
  return {
    id,
    title,
    options,
    declared: value ? undefined : columnAt(rows, key ?? ''),
    cellAt,
    valueAt,
    type,
  };
}

export function hasField({ fields, rows }: TableData, key: string): boolean {
  const isNamed = (name: string): boolean => name === key || key.startsWith(`${name}.`);
  // A row may have fields that are not listed as columns, such as its `labels`.
  return fields.some(isNamed) || Object.keys(rows[0] ?? {}).some(isNamed);
}

function suggestColumns({ rows, fields }: TableData): string {
  // An API's response is often a map with the rows under one key.
  const wrapper = rows.find(({ key, value }) => typeof key === 'string' && Array.isArray(value));
  if (wrapper) return `the data is a map, so bind its list ${quote(String(wrapper.key))}`;
  return `use ${joinWithOr(fields.slice(0, 12).map(quote))}`;
}

/** The columns that the options list, or one for each field. */
export function chooseColumns(tableData: TableData, listed: Options['columns']): Column[] {
  const all = (listed ?? tableData.fields).map(
    (entry): ColumnOptions => (typeof entry === 'string' ? { key: entry } : entry),
  );
  const isMissing = ({ key, value }: ColumnOptions): boolean =>
    !value && !hasField(tableData, key ?? '');
  // One absent field may come in a later sample. If all are absent, that is a mistake.
  if (listed && tableData.fields.length > 0 && all.every(isMissing)) {
    const nearest = closestMatch(all[0]?.key ?? '', tableData.fields);
    const advice =
      nearest === undefined ? suggestColumns(tableData) : `did you mean ${quote(nearest)}?`;
    throw new DataError(`no row has any of these columns: ${advice}`);
  }
  for (const { key = '' } of all.filter(isMissing)) rejectWrongCase(key, tableData.fields);
  return all.flatMap((options, index) => {
    if (options.when === false) return [];
    // Listed columns may share a key or have a bound title, so their index identifies them.
    const id = listed ? `${index} ${options.key ?? ''}` : (options.key ?? '');
    return columnOf(tableData, options, id);
  });
}

/** The column that `sort` names, by its field or by its heading. */
export function columnNamed(columns: readonly Column[], name: string): Column | undefined {
  return (
    columns.find(({ options }) => options.key === name) ??
    columns.find(({ title }) => lineText(title) === name)
  );
}
