import type { Area } from '../../screen/area.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { BOLD, INVERSE, UNDERLINE } from '../../screen/style.ts';
import { spaces } from '../parts/lines.ts';
import { drawPicker, innerWidth, MARGIN } from '../parts/picker/look.ts';
import { type View, visibleIndexes } from '../parts/picker/picker.ts';
import { changesOf } from './changes.ts';
import { type Claim, claimOf, fitColumns, lastStart, type Slot } from './fit.ts';
import { type Measured, type Model, type TableContext, widen } from './model.ts';

export function claimsOf({ columns, above }: Model, room: number): Claim[] {
  return columns.map(({ title, memory, isNumeric, options }) => {
    const natural = Math.max(1, memory.width, above ? lineWidth(title) : 0);
    return claimOf(natural, isNumeric, options.size, room);
  });
}

/** Fits the columns to the view, and notes where they went. */
function place(model: Model, view: View, { state }: TableContext): void {
  const fit = (room: number): void => {
    const claims = claimsOf(model, room);
    state.first = clamp(state.first, 0, lastStart(claims, room));
    state.slots = fitColumns(claims, room, state.first);
  };
  fit(innerWidth(view));
  // The mark for more columns stands over the scrollbar, or else needs a cell of its own.
  const needsCell = state.slots.length < model.columns.length && view.total <= view.shown;
  if (needsCell) fit(Math.max(0, innerWidth(view) - 1));
}

function drawHeader(row: Area, model: Model, { state, theme }: TableContext): void {
  for (const { column, x, width } of state.slots) {
    const { id, title = [], align } = model.columns[column] ?? {};
    const isSorted = id === model.sort?.column.id;
    const end = row.line(MARGIN + x, 0, title, { width, align, style: theme.styles.header });
    // The arrow may stand in the gap, so that sorting moves nothing.
    if (isSorted) row.text(end, 0, model.sort?.isDescending ? '▼' : '▲', theme.ink.primary);
  }
}

function drawFooter(row: Area, columns: readonly Measured[], slots: readonly Slot[]): void {
  for (const { column, x, width } of slots) {
    const { footer = [], align } = columns[column] ?? {};
    row.line(MARGIN + x, 0, footer, { width, align, style: { attributes: BOLD } });
  }
}

export function drawTable(area: Area, model: Model, view: View, context: TableContext): void {
  const { state, theme } = context;
  const { columns } = model;
  const indexes = visibleIndexes(view);
  state.first = Math.min(state.first, columns.length - 1);
  // A column takes a cell and a gap at least, so those further off cannot come into view.
  const cells = columns.map((column, at) => {
    if (Math.abs(at - state.first) > area.width) return undefined;
    const lines = indexes.map(column.lineAt);
    for (const line of lines) widen(column.memory, lineWidth(line));
    return lines;
  });
  place(model, view, context);

  const changes = changesOf(model, context);
  let y = 0;
  drawPicker(area, state.picker, view, context, (row, index, dress) => {
    const change = changes?.(index);
    // The selected row may be inverse already.
    const isLit = context.focused && index === view.selected;
    const mark = { attributes: isLit ? INVERSE | UNDERLINE : INVERSE };
    for (const { column, x, width } of state.slots) {
      const { styleAt, align } = columns[column] ?? {};
      const cell = cells[column]?.[y] ?? [];
      const isChanged = change !== 'new' && change?.(column, cell);
      const shown = isChanged && lineWidth(cell) === 0 ? [spaces(width)] : cell;
      const style = isChanged ? mark : undefined;
      row.line(x, 0, dress(shown, styleAt?.(index)), { width, align, style });
    }
    if (change === 'new') row.restyle(mark);
    y++;
  });
  if (view.y > 0) drawHeader(area.row(0), model, context);
  if (view.below > 0) {
    const under = view.y + (indexes.length || view.shown);
    drawFooter(area.row(under), columns, state.slots);
  }
  if (state.first > 0) area.text(0, 0, '◂', theme.ink.primary);
  if (state.first + state.slots.length < columns.length) {
    area.text(area.width - 1, 0, '▸', theme.ink.primary);
  }
}
