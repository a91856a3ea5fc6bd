import type { Area } from '../../../screen/area.ts';
import { type Line, lineWidth, sliceLine, span, truncateLine } from '../../../screen/line.ts';
import type { Theme } from '../../../theme/theme.ts';
import { beginRow, MARGIN } from '../../parts/picker/draw.ts';
import { drawScrollbar, type Viewport } from '../../parts/scroll.ts';
import { styled } from '../../parts/styled-lines.ts';
import type { Trace } from '../data.ts';
import { legendMark } from '../series-numbers.ts';
import type { TableLayout } from './layout.ts';
import type { Row, Sort } from './rows.ts';

/** A legend table, ready to draw. */
export interface TableView extends TableLayout, Viewport {
  /** Every row, in order. */
  readonly rows: readonly Row[];
  /** The key of each of a row's cells. */
  readonly figures: readonly string[];
  readonly sort?: Sort;
  readonly selected?: string;
  /** All the chart's series, and those of them that are drawn. */
  readonly traces: readonly Trace[];
  readonly drawn: readonly Trace[];
}

/** Cuts out the middle, as the names of related series often differ only at their ends. */
function shorten(line: Line, width: number): Line {
  const length = lineWidth(line);
  if (length <= width) return line;
  const ending = Math.floor(width / 2);
  return [...truncateLine(line, width - ending), ...sliceLine(line, length - ending)];
}

function drawHeader(area: Area, { columns, sort }: TableView, theme: Theme): void {
  for (const { key, x, width } of columns) {
    const arrow = sort?.key === key ? (sort.isDescending ? '▼' : '▲') : '';
    const isName = key === 'name';
    area.sub({ x, y: 0, width, height: 1 }).line(0, 0, [span(isName ? key + arrow : arrow + key)], {
      align: isName ? 'left' : 'right',
      style: theme.ink.muted,
    });
  }
}

export function drawTable(
  panel: Area,
  view: TableView,
  context: { readonly theme: Theme; readonly focused: boolean },
): void {
  const { theme, focused } = context;
  const area = panel.sub(view.rect);
  const { width } = area;
  if (view.headerHeight > 0) drawHeader(area, view, theme);
  const body = area.sub({ x: 0, y: view.headerHeight, width, height: view.shown });
  for (const [y, row] of view.rows.slice(view.top, view.top + view.shown).entries()) {
    const line = body.sub({ x: 0, y, width: width - 1, height: 1 });
    const { inner, adaptColors } = beginRow(line, row.id === view.selected, context);
    const trace = view.traces[row.index];
    const at = trace ? view.drawn.indexOf(trace) : -1;
    const mark = at < 0 ? '○' : (legendMark(at, view.drawn, theme) ?? '●');
    inner.line(0, 0, adaptColors([span(mark, { fg: trace?.color })]));
    const style = at < 0 ? theme.ink.muted : undefined;
    for (const column of view.columns) {
      const isName = column.key === 'name';
      const cell = isName ? row.name : (row.cells[view.figures.indexOf(column.key)] ?? []);
      inner
        .sub({ x: column.x - MARGIN, y: 0, width: column.width, height: 1 })
        .line(0, 0, adaptColors(styled(shorten(cell, column.width), style)), {
          align: isName ? 'left' : 'right',
        });
    }
  }
  drawScrollbar(body, view, theme, focused);
}
