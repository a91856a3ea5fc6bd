/** Things in a row or one under another, scrolled so that the current one shows. */

import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import { contains, type Rect, type Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { drawScrollbar, reveal, SIDEWAYS, scrollStep, type Viewport } from '../parts/scroll.ts';

export interface Slot extends Rect {
  readonly index: number;
}

export interface Strip extends Viewport, Size {
  readonly slots: readonly Slot[];
  readonly isRow: boolean;
}

export interface Contents {
  readonly total: number;
  readonly current: number;
  /** Where it was scrolled to. */
  readonly top: number;
  /** Given for a row, and not for a column. */
  readonly row?: { readonly gap: number; widthAt(index: number): number };
}

function inColumn({ total, current, top: from }: Contents, size: Size): Strip {
  const shown = Math.min(total, size.height);
  const top = reveal(current, { top: from, shown, total });
  const width = size.width - Number(shown < total);
  const slots = Array.from({ length: shown }, (_, y) => ({
    index: top + y,
    x: 0,
    y,
    width,
    height: 1,
  }));
  return { width: size.width, height: size.height, slots, top, shown, total, isRow: false };
}

export function stripOf(contents: Contents, size: Size): Strip {
  const { total, current, row } = contents;
  if (!row) return inColumn(contents, size);
  /** Those that fit whole from `first` on, or back; and always that one. */
  const fitting = (first: number, step: number, margin: number): Slot[] => {
    const slots: Slot[] = [];
    for (let index = first, x = margin; index >= 0 && index < total; index += step) {
      const room = size.width - margin - x;
      const width = row.widthAt(index);
      if (width > room && index !== first) break;
      slots.push({ index, x, y: 0, width: Math.min(width, room), height: 1 });
      x += width + row.gap;
    }
    return slots;
  };
  // A row that is too long has a mark at each end.
  const margin = fitting(0, 1, 0).length < total && size.width > 8 ? 2 : 0;
  const earliestWith = (index: number): number => fitting(index, -1, margin).at(-1)?.index ?? 0;
  const top = Math.max(
    earliestWith(current),
    Math.min(contents.top, current, earliestWith(total - 1)),
  );
  const slots = fitting(top, 1, margin);
  return {
    width: size.width,
    height: size.height,
    slots,
    top,
    shown: slots.length,
    total,
    isRow: true,
  };
}

export function slotAt({ slots }: Strip, x: number, y: number): Slot | undefined {
  return slots.find((slot) => contains(slot, x, y));
}

/** Shows that there is more, if there is. */
export function drawOverflow(area: Area, strip: Strip, theme: Theme, focused: boolean): void {
  if (!strip.isRow) drawScrollbar(area, strip, theme, focused);
  else if (strip.slots[0]?.x) {
    if (strip.top > 0) area.text(0, 0, '‹', theme.ink.muted);
    if (strip.top + strip.shown < strip.total) area.text(area.width - 1, 0, '›', theme.ink.muted);
  }
}

/** How far an event moves along it. A click on what shows that there is more turns a page. */
export function stepAlong(strip: Strip, event: InputEvent): number | undefined {
  const { isRow, shown, total, width, height } = strip;
  const click = leftButton(event, 'press');
  if (click) {
    const isOnMark = isRow ? click.x === 0 || click.x === width - 1 : click.x === width - 1;
    if (!isOnMark || shown >= total || slotAt(strip, click.x, click.y)) return undefined;
    return (isRow ? click.x === 0 : click.y < height / 2) ? -shown : shown;
  }
  if (event.type === 'wheel') return shown < total ? scrollStep(event, 1) : undefined;
  const step = scrollStep(event, shown);
  return !isRow || Math.abs(step ?? 0) === Infinity ? step : SIDEWAYS.get(keyOf(event));
}
