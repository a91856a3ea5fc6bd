/** The table value: a list of rows that carries its columns. */
import type { Decimal } from './number.ts';
import { type DataRecord, isRecord } from './record.ts';
import type { ValueType } from './values/value-type.ts';

/**
 * What is known of a column as a whole, and cannot be seen in any one cell. Columns are passed on
 * whole and recorded as JSON, so a new field here travels with them. `type` and `unit` are set only
 * where the table's maker knows them: `columnType` gives those of any column.
 */
export interface Column extends Partial<ValueType> {
  readonly name: string;
  /** For buckets of time: the start of the one that is still filling, which a chart leaves out. */
  readonly openFrom?: number;
  /** Its numbers are a database's intervals, in seconds, which a table shows as durations. */
  readonly isInterval?: boolean;
}

/**
 * A real array, whose `columns` is not enumerable: JSON, jq and plugins see only a list of rows.
 * Rows alone cannot even hold the order of their columns, since an object puts keys such as `2024`
 * first, and an empty list has no keys. Array methods return plain lists: see `withRows`.
 */
export type Table<Row = unknown> = Row[] & { readonly columns: readonly Column[] };

/** The name of the one column of a list of single values. */
export const VALUE_COLUMN = 'value';

/** How many rows at each end of a plain list are searched for column names. */
const SCANNED_ROWS = 100;

/** The columns of each row of a table that has a decimal mark, for a row that is taken out of it. */
const rowColumns = new WeakMap<object, readonly Column[]>();

/** Turns `rows` itself into a table, so the caller must own that array. */
export function createTable<Row>(rows: Row[], columns: readonly Column[]): Table<Row> {
  if (columns.some(({ decimal }) => decimal)) {
    for (const row of rows) if (isRecord(row)) rowColumns.set(row, columns);
  }
  Object.defineProperty(rows, 'columns', { enumerable: false, writable: true, configurable: true });
  return Object.assign(rows, { columns });
}

export function isTable(value: unknown): value is Table {
  return Array.isArray(value) && 'columns' in value;
}

/** Gives a new array of rows the columns of `original`, if that is a table. */
export function withRows<Row>(original: unknown, rows: Row[]): Row[] {
  return isTable(original) ? createTable(rows, original.columns) : rows;
}

/** An item of a list as a row: a list has the columns `0`, `1`, …, and a single value has `value`. */
export function toRow(item: unknown): DataRecord {
  if (isRecord(item)) return item;
  if (Array.isArray(item)) return Object.fromEntries(item.entries());
  return item === null ? {} : { [VALUE_COLUMN]: item };
}

/** A table's column names in order; for a plain list, the keys of its first and last records. */
export function columnNames(rows: readonly unknown[]): readonly string[] {
  if (isTable(rows)) return rows.columns.map(({ name }) => name);
  const names = new Set<string>();
  const last = rows.slice(Math.max(SCANNED_ROWS, rows.length - SCANNED_ROWS));
  for (const row of [...rows.slice(0, SCANNED_ROWS), ...last]) {
    if (isRecord(row)) for (const name of Object.keys(row)) names.add(name);
  }
  return [...names];
}

/** The column of a table that holds the field at `path`, as `latency` holds `latency.p95`. */
export function columnAt(value: unknown, path: string): Column | undefined {
  if (!isTable(value)) return undefined;
  const [head] = path.split('.', 1);
  const { columns } = value;
  return columns.find(({ name }) => name === path) ?? columns.find(({ name }) => name === head);
}

/** The decimal mark of the column at `path`, if the value is a table that knows it. */
export function decimalAt(value: unknown, path = VALUE_COLUMN): Decimal | undefined {
  return columnAt(value, path)?.decimal;
}

/** The decimal mark of a field of a row, if that was in a table that knew it. */
export function decimalInRow(row: DataRecord, name: string): Decimal | undefined {
  return rowColumns.get(row)?.find((column) => column.name === name)?.decimal;
}

/** Gives a new array of cells, taken from one column, what is known of that column. */
export function columnCells(cells: unknown[], column: Column | undefined): unknown[] {
  if (!column?.decimal && !column?.type) return cells;
  const columns = columnNames(cells.map(toRow)).map((name) => ({ ...column, name }));
  return createTable(cells, columns);
}

/** One column for each name. Where several have a name, the first to know a fact gives it. */
export function mergeColumns(columns: readonly Column[]): Column[] {
  const byName = new Map<string, Column>();
  for (const column of columns) byName.set(column.name, { ...column, ...byName.get(column.name) });
  return [...byName.values()];
}

/** Joins lists end to end. If any is a table, the result has the columns of them all. */
export function concatTables(lists: readonly unknown[]): unknown[] {
  const tables = lists.filter(isTable);
  const rows = lists.flat();
  if (tables.length === 0) return rows;
  return createTable(rows, mergeColumns(tables.flatMap(({ columns }) => columns)));
}
