/**
 * The histories behind sparkline columns. A table's history has a part for each such column, and
 * that has a part for each row.
 */
import { isDeepStrictEqual } from 'node:util';
import { History } from '../../formats/history.ts';
import type { Decimal } from '../../formats/number.ts';
import { rowIds } from '../parts/data/row-key.ts';
import { unlessDataError } from '../parts/value-change.ts';
import { type ColumnOptions, columnOf, type Options, readTableData } from './columns.ts';

const MAX_ROWS = 2000;
const MAX_POINTS = 200;
const MAX_ABSENCE_MS = 10 * 60_000;

/** What each row was at its newest point, and when it was last in the data. */
const latest = new WeakMap<History, { row: unknown; value: unknown; seenAt: number }>();

/** The sparkline columns, each with a name that stays when other columns are added or moved. */
function sparklineColumns({ columns = [] }: Options): Map<ColumnOptions, string> {
  const named = new Map<ColumnOptions, string>();
  let boundCount = 0;
  for (const column of columns) {
    if (typeof column === 'string' || column.kind !== 'sparkline') continue;
    named.set(column, column.value ? `value ${boundCount++}` : `key ${column.key}`);
  }
  return named;
}

function forgetAbsentRows({ parts }: History, present: ReadonlySet<string>, now: number): void {
  for (const [id, history] of parts) {
    if (present.has(id)) continue;
    const isExpired = now - (latest.get(history)?.seenAt ?? 0) > MAX_ABSENCE_MS;
    if (isExpired || parts.size > MAX_ROWS) parts.delete(id);
  }
}

/**
 * Adds a point for each row that has changed. The rest get none, because a table of many targets
 * has a new sample whenever any one of them is read.
 */
export function recordRows(table: History, options: Options, now: number, decimal?: Decimal): void {
  const tableData = readTableData(options.data);
  const ids = rowIds(tableData.items, options['row-key'], MAX_ROWS);
  const columns = sparklineColumns(options);
  const names = new Set(columns.values());
  for (const name of table.parts.keys()) if (!names.has(name)) table.parts.delete(name);
  for (const [columnOptions, name] of columns) {
    const { cellAt, declared } = columnOf(tableData, columnOptions);
    const column = table.parts.get(name) ?? new History();
    table.parts.set(name, column);
    for (const [index, id] of ids.entries()) {
      const [row, value] = [tableData.items[index], cellAt(index)];
      if (Array.isArray(value)) continue;
      const history = column.parts.get(id) ?? new History(MAX_POINTS);
      column.parts.set(id, history);
      const last = latest.get(history);
      latest.set(history, { row, value, seenAt: now });
      if (last && isDeepStrictEqual([last.value, last.row], [value, row])) continue;
      const number = unlessDataError(() => column.read(value, decimal ?? declared?.decimal));
      history.push(now, number ?? null);
    }
    forgetAbsentRows(column, new Set(ids), now);
  }
}

/** Returns a function from a row's index to its history in a sparkline column. */
export function rowHistories(
  options: Options,
  column: ColumnOptions,
  items: readonly unknown[],
): (index: number) => History | undefined {
  const name = sparklineColumns(options).get(column) ?? '';
  let ids: readonly string[] | undefined;
  return (index) => {
    ids ??= rowIds(items, options['row-key'], MAX_ROWS);
    return options.history?.parts.get(name)?.parts.get(ids[index] ?? '');
  };
}
