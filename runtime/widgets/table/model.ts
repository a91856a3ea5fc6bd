/** The table widget's state, and its model: the columns and row order, computed once a sample. */

import { rejectWrongCase } from '../../expressions/suggestions.ts';
import { sortedOrder } from '../../formats/values/sort.ts';
import { type Line, lineWidth } from '../../screen/line.ts';
import { Memo } from '../parts/memo.ts';
import type { Matcher } from '../parts/picker/matches.ts';
import { newPicker, type Picker, type PickerInput } from '../parts/picker/picker.ts';
import type { Context } from '../widget.ts';
import { type ColumnFormatter, createFormatter, type InferredFormat } from './cells.ts';
import type { Slot } from './column-widths.ts';
import {
  type Column,
  chooseColumns,
  columnNamed,
  columnOf,
  hasField,
  type Options,
  readTableData,
  type TableData,
} from './columns.ts';
import { rowMatcher } from './filter.ts';
import { createGraph, type Graph } from './graphs.ts';

export interface Sort {
  readonly column: Column;
  readonly isDescending: boolean;
}

/**
 * A column's format and width, kept across samples. The width grows at once but seldom shrinks, so
 * that the table does not jitter.
 */
interface ColumnStats extends InferredFormat {
  width: number;
  /** The widest cell of the latest `samples`. */
  peak: number;
  samples: number;
}

export interface MeasuredColumn extends ColumnFormatter {
  readonly stats: ColumnStats;
  readonly graph: Graph | undefined;
}

interface Grid {
  readonly tableData: TableData;
  readonly columns: readonly MeasuredColumn[];
  readonly matcher: Matcher;
}

/** For a row: `new`, or else a test for whether a column's cell has changed. */
export type Changes = (index: number) => 'new' | ((column: number, cell: Line) => boolean);

export interface State {
  readonly picker: Picker;
  /** Caches the rows read from the data; with `highlight-changes`, from the previous sample too. */
  readonly tableDataCache: Map<unknown, TableData>;
  readonly changes: Memo<Changes | undefined>;
  readonly grid: Memo<Grid>;
  readonly order: Memo<readonly number[]>;
  readonly warning: Memo<string | undefined>;
  columnStats: ReadonlyMap<string, ColumnStats>;
  /** The sort that the user chose. It lasts while the `sort` option still equals `over`. */
  sort?: { readonly id?: string; readonly isDescending: boolean; readonly over?: string };
  /** The first column in view, and the columns' positions from the last layout. */
  first: number;
  slots: readonly Slot[];
  /** How many columns their `priority` hides. */
  dropped: number;
  /** The user has scrolled sideways to see those, so all the columns are laid out. */
  showsAll: boolean;
}

export type TableContext = Context<Options, State>;

export interface Model extends Grid, Omit<PickerInput, 'matcher'> {
  readonly sort: Sort | undefined;
}

/** How many rows to measure for widths: many for a new column, and a few in each later sample. */
const INITIAL_MEASURED_ROWS = 300;
const LATER_MEASURED_ROWS = 16;
const SAMPLES_TO_SHRINK = 30;

export function newState(): State {
  return {
    picker: newPicker(),
    tableDataCache: new Map(),
    changes: new Memo(),
    grid: new Memo(),
    order: new Memo(),
    warning: new Memo(),
    columnStats: new Map(),
    first: 0,
    slots: [],
    dropped: 0,
    showsAll: false,
  };
}

/** At most `max` indexes, spread evenly from the first row to the last. */
function spreadOver(count: number, max: number): number[] {
  const length = Math.min(count, max);
  const step = length > 1 ? (count - 1) / (length - 1) : 0;
  return Array.from({ length }, (_, index) => Math.round(index * step));
}

export function widen(stats: ColumnStats, width: number): void {
  stats.peak = Math.max(stats.peak, width);
  stats.width = Math.max(stats.width, width);
}

function shrinkIfOversized(stats: ColumnStats): void {
  if (++stats.samples <= SAMPLES_TO_SHRINK) return;
  if (stats.peak < 0.7 * stats.width - 2) stats.width = stats.peak;
  stats.peak = 0;
  stats.samples = 1;
}

function gridOf(tableData: TableData, { options, state, decimal }: TableContext): Grid {
  const count = tableData.rows.length;
  const few = spreadOver(count, LATER_MEASURED_ROWS);
  const columns = chooseColumns(tableData, options.columns).map((column): MeasuredColumn => {
    const known = state.columnStats.get(column.id);
    const stats = known ?? { isNumeric: false, decimals: 0, width: 0, peak: 0, samples: 0 };
    const exampleRows = stats.width > 0 ? few : spreadOver(count, INITIAL_MEASURED_ROWS);
    const formatter = createFormatter(column, tableData, exampleRows, stats, decimal);
    shrinkIfOversized(stats);
    for (const index of exampleRows) widen(stats, lineWidth(formatter.lineAt(index)));
    widen(stats, lineWidth(formatter.footer ?? []));
    return Object.assign(formatter, {
      stats,
      graph: createGraph(formatter, tableData.items, options),
    });
  });
  state.columnStats = new Map(columns.map(({ id, stats }) => [id, stats]));
  return { tableData, columns, matcher: rowMatcher(columns) };
}

/** The order that the `sort` option names. It may be by a field that is not shown. */
export function namedSort({ tableData, columns }: Grid, written: string): Sort | undefined {
  const find = (key: string): Column | undefined =>
    columnNamed(columns, key) ??
    (hasField(tableData, key) ? columnOf(tableData, { key }, `-${key}`) : undefined);
  const ascending = find(written);
  const column = ascending ?? (written.startsWith('-') ? find(written.slice(1)) : undefined);
  if (!column) rejectWrongCase(written.replace(/^-/, ''), tableData.fields);
  return column && { column, isDescending: !ascending };
}

function updateSort(grid: Grid, { options, state }: TableContext): Sort | undefined {
  if (state.sort?.over !== options.sort) state.sort = undefined;
  const column = grid.columns.find(({ id }) => id === state.sort?.id);
  const named = options.sort ? namedSort(grid, options.sort) : undefined;
  if (!state.sort) return named;
  const chosen = column ?? (named?.column.id === state.sort.id ? named?.column : undefined);
  return chosen && { column: chosen, isDescending: state.sort.isDescending };
}

export function cachedTableData(data: unknown, { options, state }: TableContext): TableData {
  const { tableDataCache } = state;
  const tableData = tableDataCache.get(data) ?? readTableData(data);
  tableDataCache.delete(data);
  tableDataCache.set(data, tableData);
  // One spare entry, so that a new sample does not evict the previous one.
  const max = options['highlight-changes'] ? 3 : 1;
  for (const oldest of tableDataCache.keys())
    if (tableDataCache.size > max) tableDataCache.delete(oldest);
  return tableData;
}

export function updateModel(context: TableContext): Model {
  const { options, state, decimal } = context;
  const tableData = cachedTableData(options.data, context);
  const grid = state.grid.get(
    [tableData, options.columns, options.history, options['row-key'], decimal],
    () => gridOf(tableData, context),
  );
  const sort = updateSort(grid, context);
  const order =
    sort &&
    state.order.get([grid, sort.column.id, sort.isDescending], () => {
      const values = tableData.rows.map((_, index) => sort.column.valueAt(index));
      const type = sort.column.type();
      return sortedOrder(values, sort.isDescending, { ...type, decimal: decimal ?? type.decimal });
    });
  const isNamed = tableData.isNamed || options.columns !== undefined;
  return {
    tableData,
    columns: grid.columns,
    matcher: grid.matcher,
    sort,
    items: tableData.rows,
    order,
    rowKey: options['row-key'],
    isMultiple: options.multiple,
    above: grid.columns.length > 0 && (options.header ?? isNamed) ? 1 : 0,
    below: grid.columns.some(({ footer }) => footer) ? 1 : 0,
  };
}
