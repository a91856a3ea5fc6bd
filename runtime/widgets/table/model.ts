/** A table's data as columns in an order, worked out once for each sample. */
import { refuseMiscased } from '../../expressions/mistake.ts';
import { type Line, lineWidth } from '../../screen/line.ts';
import { Memo } from '../parts/memo.ts';
import type { Finder } from '../parts/picker/matches.ts';
import { type Choices, newPicker, type Picker } from '../parts/picker/picker.ts';
import type { Context } from '../widget.ts';
import { type Habits, type Writer, writerOf } from './cells.ts';
import {
  type Column,
  chooseColumns,
  columnNamed,
  columnOf,
  decimalFor,
  hasField,
  type Options,
  type Sheet,
  sheetOf,
} from './columns.ts';
import { rowFinder } from './find.ts';
import type { Slot } from './fit.ts';
import { sortedOrder } from './order.ts';

export interface Sort {
  readonly column: Column;
  readonly isDescending: boolean;
}

/** A column's width grows at once and shrinks seldom, so that the table does not jitter. */
interface Memory extends Habits {
  width: number;
  /** The widest cell of the latest `samples`. */
  peak: number;
  samples: number;
}

export interface Measured extends Writer {
  readonly memory: Memory;
}

interface Grid {
  readonly sheet: Sheet;
  readonly columns: readonly Measured[];
  readonly finder: Finder;
}

/** For a row: that it is new, or else whether a column's cell now reads differently. */
export type Changes = (index: number) => 'new' | ((column: number, cell: Line) => boolean);

export interface State {
  readonly picker: Picker;
  /** The sheet of its data; to highlight changes, that of the previous sample too. */
  readonly sheets: Map<unknown, Sheet>;
  readonly changes: Memo<Changes | undefined>;
  readonly grid: Memo<Grid>;
  readonly order: Memo<readonly number[]>;
  memories: ReadonlyMap<string, Memory>;
  /** The user's own order, which holds while the `sort` option is what it was `over`. */
  sort?: { readonly id?: string; readonly isDescending: boolean; readonly over?: string };
  /** The first column in view, and where the last frame put the columns. */
  first: number;
  slots: readonly Slot[];
}

export type TableContext = Context<Options, State>;

export interface Model extends Grid, Omit<Choices, 'finder'> {
  readonly sort: Sort | undefined;
}

/** The rows to judge widths by: many when the columns are new, and a few for each sample after. */
const FIRST_LOOK = 300;
const LATER_LOOK = 16;
const SAMPLES_TO_SHRINK = 30;

export function newState(): State {
  return {
    picker: newPicker(),
    sheets: new Map(),
    changes: new Memo(),
    grid: new Memo(),
    order: new Memo(),
    memories: new Map(),
    first: 0,
    slots: [],
  };
}

/** At most `most` indexes, spread evenly from the first row to the last. */
function spreadOver(count: number, most: number): number[] {
  const length = Math.min(count, most);
  const step = length > 1 ? (count - 1) / (length - 1) : 0;
  return Array.from({ length }, (_, index) => Math.round(index * step));
}

export function widen(memory: Memory, width: number): void {
  memory.peak = Math.max(memory.peak, width);
  memory.width = Math.max(memory.width, width);
}

function age(memory: Memory): void {
  if (++memory.samples <= SAMPLES_TO_SHRINK) return;
  if (memory.peak < 0.7 * memory.width - 2) memory.width = memory.peak;
  memory.peak = 0;
  memory.samples = 1;
}

function gridOf(sheet: Sheet, { options, state, decimal }: TableContext): Grid {
  const count = sheet.rows.length;
  const few = spreadOver(count, LATER_LOOK);
  const columns = chooseColumns(sheet, options.columns).map((column): Measured => {
    const known = state.memories.get(column.id);
    const memory = known ?? { isNumeric: false, decimals: 0, width: 0, peak: 0, samples: 0 };
    const sampled = memory.width > 0 ? few : spreadOver(count, FIRST_LOOK);
    const writer = writerOf(column, sheet, sampled, memory, decimal ?? decimalFor(sheet, column));
    age(memory);
    for (const index of sampled) widen(memory, lineWidth(writer.lineAt(index)));
    widen(memory, lineWidth(writer.footer ?? []));
    return Object.assign(writer, { memory });
  });
  state.memories = new Map(columns.map(({ id, memory }) => [id, memory]));
  return { sheet, columns, finder: rowFinder(columns) };
}

/** The order that the `sort` option names. It may be by a field that is not shown. */
export function namedSort({ sheet, columns }: Grid, written: string): Sort | undefined {
  const find = (key: string): Column | undefined =>
    columnNamed(columns, key) ??
    (hasField(sheet, key) ? columnOf(sheet, { key }, `-${key}`) : undefined);
  const rising = find(written);
  const column = rising ?? (written.startsWith('-') ? find(written.slice(1)) : undefined);
  if (!column) refuseMiscased(written.replace(/^-/, ''), sheet.fields);
  return column && { column, isDescending: !rising };
}

function sortOf(grid: Grid, { options, state }: TableContext): Sort | undefined {
  if (state.sort?.over !== options.sort) state.sort = undefined;
  const column = grid.columns.find(({ id }) => id === state.sort?.id);
  const named = options.sort ? namedSort(grid, options.sort) : undefined;
  if (!state.sort) return named;
  const chosen = column ?? (named?.column.id === state.sort.id ? named?.column : undefined);
  return chosen && { column: chosen, isDescending: state.sort.isDescending };
}

export function sheetFor(data: unknown, { options, state }: TableContext): Sheet {
  const { sheets } = state;
  const sheet = sheets.get(data) ?? sheetOf(data);
  sheets.delete(data);
  sheets.set(data, sheet);
  // One to spare, so that a new sample does not push out the one that it follows.
  const most = options['highlight-changes'] ? 3 : 1;
  for (const oldest of sheets.keys()) if (sheets.size > most) sheets.delete(oldest);
  return sheet;
}

export function modelOf(context: TableContext): Model {
  const { options, state, decimal } = context;
  const sheet = sheetFor(options.data, context);
  const grid = state.grid.get([sheet, options.columns, decimal], () => gridOf(sheet, context));
  const sort = sortOf(grid, context);
  const order =
    sort &&
    state.order.get([grid, sort.column.id, sort.isDescending], () => {
      const values = sheet.rows.map((_, index) => sort.column.valueAt(index));
      return sortedOrder(values, sort.isDescending, decimal ?? decimalFor(sheet, sort.column));
    });
  const isNamed = sheet.isNamed || options.columns !== undefined;
  return {
    sheet,
    columns: grid.columns,
    finder: grid.finder,
    sort,
    items: sheet.rows,
    order,
    rowKey: options['row-key'],
    above: grid.columns.length > 0 && (options.header ?? isNamed) ? 1 : 0,
    below: grid.columns.some(({ footer }) => footer) ? 1 : 0,
  };
}
