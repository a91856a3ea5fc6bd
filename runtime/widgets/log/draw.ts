import { formatNumber } from '../../formats/quantity.ts';
import type { Area } from '../../screen/area.ts';
import type { Line } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { BOLD, INVERSE } from '../../screen/style.ts';
import { drawEmpty } from '../parts/empty.ts';
import { MARGIN, openRow } from '../parts/picker/look.ts';
import { drawScrollbar, type Viewport } from '../parts/scroll.ts';
import { barsOf } from './bars.ts';
import { detailRows } from './detail.ts';
import { newCount } from './moves.ts';
import type { LogContext } from './state.ts';
import { type View, viewportOf } from './view.ts';

export interface Detail extends Viewport {
  readonly rows: readonly Line[];
}

/** The selected record, if it is open. */
export function detailOf({ state, size }: LogContext, view: View): Detail | undefined {
  const entry = view.timeline.shown[view.position];
  if (state.detailTop === undefined || !entry) return undefined;
  const { theme, width, levels, writeTime, typed, sought } = view.look;
  const rows = state.detail.get([entry, theme, width, levels, writeTime, typed, sought], () =>
    detailRows(entry, view.look),
  );
  const top = clamp(state.detailTop, 0, rows.length - size.height);
  return { rows, top, shown: size.height, total: rows.length };
}

export function drawDetail(area: Area, detail: Detail, view: View, context: LogContext): void {
  const { rows, top, shown } = detail;
  for (const [y, row] of rows.slice(top, top + shown).entries()) {
    area.line(MARGIN, y, row, { width: view.look.width });
  }
  drawScrollbar(area, detail, context.theme, context.focused);
}

/** The note of new records, and the column that it starts at on the last row. */
export function badgeOf(
  { state }: LogContext,
  view: View,
): { text: string; x: number } | undefined {
  const count = newCount(state, view);
  if (count === 0) return undefined;
  const text = ` ↓ ${formatNumber(count)}${view.timeline.hasLost ? '+' : ''} new `;
  return { text, x: Math.max(0, view.look.width + 2 * MARGIN - text.length) };
}

export function drawLog(area: Area, view: View, context: LogContext): void {
  const { state, theme, focused } = context;
  const { pages, top, height, look, timeline } = view;
  const body = area.sub({ x: 0, y: 0, width: area.width, height });
  let y = -top.row;
  for (let position = top.page; position <= view.bottom; position++) {
    const isSelected = state.spot !== undefined && position === view.position;
    for (const [index, line] of pages.rows(position).entries()) {
      if (y >= 0 && y < height) {
        const row = body.sub({ x: 0, y, width: look.width + 2 * MARGIN, height: 1 });
        const { inner, suit } = openRow(row, isSelected && index === 0, context);
        inner.line(0, 0, suit(line));
        if (isSelected && index > 0 && index < view.ownRows(position))
          row.text(0, 0, '│', focused ? theme.ink.primary : theme.ink.muted);
      }
      y++;
    }
  }
  if (pages.count === 0) drawEmpty(body, theme, timeline.all.length > 0 ? 'No matches' : undefined);
  drawScrollbar(body, viewportOf(view), theme, focused);
  const badge = badgeOf(context, view);
  if (badge) {
    const style = { ...theme.ink.primary, bg: theme.colors.background, attributes: BOLD | INVERSE };
    body.text(badge.x, height - 1, badge.text, style);
  }
  for (const [index, bar] of barsOf(context, view).entries()) bar(area.row(height + index));
}
