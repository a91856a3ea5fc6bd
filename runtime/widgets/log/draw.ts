import { formatNumber } from '../../formats/format-number.ts';
import type { Area } from '../../screen/area.ts';
import type { Line } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { BOLD, INVERSE } from '../../screen/style.ts';
import { drawEmpty } from '../parts/empty-state.ts';
import { beginRow, MARGIN } from '../parts/picker/draw.ts';
import { drawScrollbar, type Viewport } from '../parts/scroll.ts';
import { detailRows } from './detail.ts';
import { newCount } from './navigation.ts';
import type { LogContext } from './state.ts';
import { statusRowsOf } from './status-rows.ts';
import { type View, viewportOf } from './view.ts';

export interface Detail extends Viewport {
  readonly rows: readonly Line[];
}

/** The detail view of the selected record, if it is open. */
export function detailOf({ state, size }: LogContext, view: View): Detail | undefined {
  const entry = view.buffer.shown[view.position];
  if (state.detailTop === undefined || !entry) return undefined;
  const { theme, width, levels, formatTime, filterQuery, searchQuery } = view.rowOptions;
  const rows = state.detail.get(
    [entry, theme, width, levels, formatTime, filterQuery, searchQuery],
    () => detailRows(entry, view.rowOptions),
  );
  const top = clamp(state.detailTop, 0, rows.length - size.height);
  return { rows, top, shown: size.height, total: rows.length };
}

export function drawDetail(area: Area, detail: Detail, view: View, context: LogContext): void {
  const { rows, top, shown } = detail;
  for (const [y, row] of rows.slice(top, top + shown).entries()) {
    area.line(MARGIN, y, row, { width: view.rowOptions.width });
  }
  drawScrollbar(area, detail, context.theme, context.focused);
}

/** The badge that counts new records, and the column where it starts on the last row. */
export function badgeOf(
  { state }: LogContext,
  view: View,
): { text: string; x: number } | undefined {
  const count = newCount(state, view);
  if (count === 0) return undefined;
  const text = ` ↓ ${formatNumber(count)}${view.buffer.hasLost ? '+' : ''} new `;
  return { text, x: Math.max(0, view.rowOptions.width + 2 * MARGIN - text.length) };
}

export function drawLog(area: Area, view: View, context: LogContext): void {
  const { state, theme, focused } = context;
  const { pages, top, height, rowOptions, buffer } = view;
  const body = area.sub({ x: 0, y: 0, width: area.width, height });
  let y = -top.row;
  for (let position = top.page; position <= view.bottom; position++) {
    const isSelected = state.anchor !== undefined && position === view.position;
    for (const [index, line] of pages.rows(position).entries()) {
      if (y >= 0 && y < height) {
        const row = body.sub({ x: 0, y, width: rowOptions.width + 2 * MARGIN, height: 1 });
        const { inner, adaptColors } = beginRow(row, isSelected && index === 0, context);
        inner.line(0, 0, adaptColors(line));
        if (isSelected && index > 0 && index < view.ownRows(position))
          row.text(0, 0, '│', focused ? theme.ink.primary : theme.ink.muted);
      }
      y++;
    }
  }
  if (pages.count === 0) drawEmpty(body, theme, buffer.all.length > 0 ? 'No matches' : undefined);
  drawScrollbar(body, viewportOf(view), theme, focused);
  const badge = badgeOf(context, view);
  if (badge) {
    const style = { ...theme.ink.primary, bg: theme.colors.background, attributes: BOLD | INVERSE };
    body.text(badge.x, height - 1, badge.text, style);
  }
  for (const [index, drawRow] of statusRowsOf(context, view).entries())
    drawRow(area.row(height + index));
}
