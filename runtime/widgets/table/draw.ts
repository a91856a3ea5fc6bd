import type { Area } from '../../screen/area.ts';
import { lineWidth } from '../../screen/line.ts';
import { BOLD, INVERSE, UNDERLINE } from '../../screen/style.ts';
import { drawPicker, itemsArea } from '../parts/picker/draw.ts';
import { spaces } from '../parts/styled-lines.ts';
import type { Slot } from './column-widths.ts';
import type { TableLayout } from './layout.ts';
import type { MeasuredColumn, Model, TableContext } from './model.ts';

function drawHeader(row: Area, model: Model, { state, theme }: TableContext): void {
  for (const { column, x, width } of state.slots) {
    const { id, title = [], align: own, graph } = model.columns[column] ?? {};
    const align = graph ? 'left' : own;
    const isSorted = id === model.sort?.column.id;
    const end = row.line(x, 0, title, { width, align, style: theme.styles.header });
    // The arrow may be drawn in the gap, so that sorting does not shift the columns.
    if (isSorted) row.text(end, 0, model.sort?.isDescending ? '▼' : '▲', theme.ink.primary);
  }
}

function drawFooter(row: Area, columns: readonly MeasuredColumn[], slots: readonly Slot[]): void {
  for (const { column, x, width } of slots) {
    const { footer = [], align } = columns[column] ?? {};
    row.line(x, 0, footer, { width, align, style: { attributes: BOLD } });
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
      const { styleAt, align, graph, stats } = columns[column] ?? {};
      const cell = cells[column]?.[y] ?? [];
      const isChanged = change !== 'new' && change?.(column, cell);
      const shown = isChanged && lineWidth(cell) === 0 ? [spaces(width)] : cell;
      const style = isChanged ? mark : undefined;
      // A graph takes what the widest number and a space leave, and numbers stay whole.
      const indent = graph ? Math.max(0, width - (stats?.width ?? 0)) : 0;
      if (graph && indent > 1) row.line(x, 0, decorate(graph(index, indent - 1, theme)));
      row.line(x + indent, 0, decorate(shown, styleAt?.(index)), {
        width: width - indent,
        align,
        style,
      });
    }
    if (change === 'new') row.restyle(mark);
    y++;
  });
  if (view.y > 0) drawHeader(itemsArea(area.row(0), view), model, context);
  if (view.below > 0) {
    const under = view.y + (y || view.shown);
    drawFooter(itemsArea(area.row(under), view), columns, state.slots);
  }
  if (state.first > 0 || state.showsAll) area.text(0, 0, '◂', theme.ink.primary);
  if (state.first + state.slots.length < columns.length) {
    area.text(area.width - 1, 0, '▸', theme.ink.primary);
  }
}
