/** Prepares a table for drawing: formats the cells in view, and fits the columns to the width. */

import { type Line, lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { innerWidth } from '../parts/picker/draw.ts';
import { type PickerView, visibleIndexes } from '../parts/picker/picker.ts';
import { changesOf } from './changes.ts';
import {
  constraintOf,
  fitColumns,
  keptColumns,
  MIN_TEXT_WIDTH,
  maxFirstColumn,
  type WidthConstraint,
} from './column-widths.ts';
import { GRAPH_WIDTH, MIN_GRAPH_WIDTH } from './graphs.ts';
import { type Changes, type Model, type TableContext, widen } from './model.ts';

export interface TableLayout {
  readonly model: Model;
  readonly view: PickerView;
  /** The cells of the rows in view, by column. A column that is far out of view has none. */
  readonly cells: readonly (readonly Line[] | undefined)[];
  readonly changes: Changes | undefined;
}

export function constraintsOf({ columns, above }: Model, room: number): WidthConstraint[] {
  return columns.map(({ title, stats, isNumeric, options }) => {
    const graphWidth = options.kind ? GRAPH_WIDTH : 0;
    const natural = Math.max(1, stats.width + graphWidth, above ? lineWidth(title) : 0);
    const withoutGraph = isNumeric ? natural : Math.min(natural, MIN_TEXT_WIDTH);
    const min = options.kind ? stats.width + MIN_GRAPH_WIDTH : withoutGraph;
    return constraintOf({ natural, min }, options, room);
  });
}

/** Fits the columns to the view, and stores their positions in the state. */
function placeColumns(model: Model, view: PickerView, { state }: TableContext): void {
  const fit = (room: number): void => {
    const constraints = constraintsOf(model, room);
    const kept = keptColumns(constraints, room);
    state.showsAll &&= kept !== undefined;
    state.dropped = kept && !state.showsAll ? constraints.length - kept.length : 0;
    if (kept && !state.showsAll) {
      const shown = kept.flatMap((column) => constraints[column] ?? []);
      state.first = 0;
      state.slots = fitColumns(shown, room, 0).map((slot) => ({
        ...slot,
        column: kept[slot.column] ?? 0,
      }));
      return;
    }
    state.first = clamp(state.first, 0, maxFirstColumn(constraints, room));
    state.slots = fitColumns(constraints, room, state.first);
  };
  fit(innerWidth(view));
  // The `▸` marker goes above the scrollbar. Without a scrollbar, it needs a cell of its own.
  const needsCell = state.slots.length < model.columns.length && view.total <= view.shown;
  if (needsCell) fit(Math.max(0, innerWidth(view) - 1));
}

/** Widens the columns for the cells in view, and updates the horizontal scroll and the slots. */
export function updateLayout(model: Model, view: PickerView, context: TableContext): TableLayout {
  const { state } = context;
  const { columns } = model;
  const indexes = visibleIndexes(view);
  state.first = Math.min(state.first, columns.length - 1);
  const hasPriorities = columns.some(({ options }) => options.priority);
  // A column takes at least a cell and a gap, so those further off cannot come into view.
  const cells = columns.map((column, at) => {
    if (Math.abs(at - state.first) > view.width && !hasPriorities) return undefined;
    const lines = indexes.map(column.lineAt);
    for (const line of lines) widen(column.stats, lineWidth(line));
    return lines;
  });
  placeColumns(model, view, context);
  return { model, view, cells, changes: changesOf(model, context) };
}
