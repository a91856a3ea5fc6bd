import type { Area } from '../../screen/area.ts';
import { lineWidth } from '../../screen/line.ts';
import { BOLD, INVERSE, UNDERLINE } from '../../screen/style.ts';
import { drawPicker, MARGIN } from '../parts/picker/draw.ts';
import { spaces } from '../parts/styled-lines.ts';
import type { Slot } from './column-widths.ts';
import type { TableLayout } from './layout.ts';
import type { MeasuredColumn, Model, TableContext } from './model.ts';

function drawHeader(row: Area, model: Model, { state, theme }: TableContext): void {
  for (const { column, x, width } of state.slots) {
    const { id, title = [], align } = model.columns[column] ?? {};
    const isSorted = id === model.sort?.column.id;
    const end = row.line(MARGIN + x, 0, title, { width, align, style: theme.styles.header });
    // The arrow may be drawn in the gap, so that sorting does not shift the columns.
    if (isSorted) row.text(end, 0, model.sort?.isDescending ? '▼' : '▲', theme.ink.primary);
  }
}

function drawFooter(row: Area, columns: readonly MeasuredColumn[], slots: readonly Slot[]): void {
  for (const { column, x, width } of slots) {
    const { footer = [], align } = columns[column] ?? {};
    row.line(MARGIN + x, 0, footer, { width, align, style: { attributes: BOLD } });
  }
}

export function drawTable(area: Area, layout: TableLayout, context: TableContext): void {
  const { model, view, cells, changes } = layout;
  const { state, theme } = context;
  const { columns } = model;
  let y = 0;
  drawPicker(area, state.picker, view, context, (row, index, decorate) => {
    const change = changes?.(index);
    // The selected row may be inverse already.
    const isHighlighted = context.focused && index === view.selected;
    const mark = { attributes: isHighlighted ? INVERSE | UNDERLINE : INVERSE };
    for (const { column, x, width } of state.slots) {
      const { styleAt, align } = columns[column] ?? {};
      const cell = cells[column]?.[y] ?? [];
      const isChanged = change !== 'new' && change?.(column, cell);
      const shown = isChanged && lineWidth(cell) === 0 ? [spaces(width)] : cell;
      const style = isChanged ? mark : undefined;
      row.line(x, 0, decorate(shown, styleAt?.(index)), { width, align, style });
    }
    if (change === 'new') row.restyle(mark);
    y++;
  });
  if (view.y > 0) drawHeader(area.row(0), model, context);
  if (view.below > 0) {
    const under = view.y + (y || view.shown);
    drawFooter(area.row(under), columns, state.slots);
  }
  if (state.first > 0) area.text(0, 0, '◂', theme.ink.primary);
  if (state.first + state.slots.length < columns.length) {
    area.text(area.width - 1, 0, '▸', theme.ink.primary);
  }
}
