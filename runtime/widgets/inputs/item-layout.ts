/** Lays out the items of a radio or a menu in a row or a column, scrolled to show the current one. */

import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import { contains, type Rect, type Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import {
  drawScrollbar,
  HORIZONTAL_STEPS,
  scrollIntoView,
  scrollStep,
  type Viewport,
} from '../parts/scroll.ts';

export interface ItemRect extends Rect {
  readonly index: number;
}

export interface ItemLayout extends Viewport, Size {
  readonly items: readonly ItemRect[];
  readonly isRow: boolean;
}

export interface LayoutOptions {
  readonly total: number;
  readonly current: number;
  /** The index of the first item that was in view last time. */
  readonly top: number;
  /** The spacing of a horizontal layout. Without it, the layout is vertical. */
  readonly row?: { readonly gap: number; widthAt(index: number): number };
}

function layoutColumn({ total, current, top: from }: LayoutOptions, size: Size): ItemLayout {
  const shown = Math.min(total, size.height);
  const top = scrollIntoView(current, { top: from, shown, total });
  const width = size.width - Number(shown < total);
  const items = Array.from({ length: shown }, (_, y) => ({
    index: top + y,
    x: 0,
    y,
    width,
    height: 1,
  }));
  return { width: size.width, height: size.height, items, top, shown, total, isRow: false };
}

export function layoutItems(options: LayoutOptions, size: Size): ItemLayout {
  const { total, current, row } = options;
  if (!row) return layoutColumn(options, size);
  /** The items that fit whole, going forwards or back from `first`, which is always included. */
  const fitting = (first: number, step: number, margin: number): ItemRect[] => {
    const items: ItemRect[] = [];
    for (let index = first, x = margin; index >= 0 && index < total; index += step) {
      const room = size.width - margin - x;
      const width = row.widthAt(index);
      if (width > room && index !== first) break;
      items.push({ index, x, y: 0, width: Math.min(width, room), height: 1 });
      x += width + row.gap;
    }
    return items;
  };
  // A row that overflows keeps a margin at each end for an arrow.
  const margin = fitting(0, 1, 0).length < total && size.width > 8 ? 2 : 0;
  const earliestWith = (index: number): number => fitting(index, -1, margin).at(-1)?.index ?? 0;
  const top = Math.max(
    earliestWith(current),
    Math.min(options.top, current, earliestWith(total - 1)),
  );
  const items = fitting(top, 1, margin);
  return {
    width: size.width,
    height: size.height,
    items,
    top,
    shown: items.length,
    total,
    isRow: true,
  };
}

export function itemAt({ items }: ItemLayout, x: number, y: number): ItemRect | undefined {
  return items.find((item) => contains(item, x, y));
}

/** Draws a scrollbar or arrows, if some items are out of view. */
export function drawOverflow(area: Area, layout: ItemLayout, theme: Theme, focused: boolean): void {
  if (!layout.isRow) drawScrollbar(area, layout, theme, focused);
  else if (layout.items[0]?.x) {
    if (layout.top > 0) area.text(0, 0, '‹', theme.ink.muted);
    if (layout.top + layout.shown < layout.total)
      area.text(area.width - 1, 0, '›', theme.ink.muted);
  }
}

/** How many items an event moves by. A click on the scrollbar or an arrow moves by a page. */
export function navigationStep(layout: ItemLayout, event: InputEvent): number | undefined {
  const { isRow, shown, total, width, height } = layout;
  const click = leftButton(event, 'press');
  if (click) {
    const isOnMark = isRow ? click.x === 0 || click.x === width - 1 : click.x === width - 1;
    if (!isOnMark || shown >= total || itemAt(layout, click.x, click.y)) return undefined;
    return (isRow ? click.x === 0 : click.y < height / 2) ? -shown : shown;
  }
  if (event.type === 'wheel') return shown < total ? scrollStep(event, 1) : undefined;
  const step = scrollStep(event, shown);
  return !isRow || Math.abs(step ?? 0) === Infinity ? step : HORIZONTAL_STEPS.get(keyOf(event));
}
