/** Scrolling keys, scroll positions and the scrollbar. */
import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import { clamp } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';

/** The part of some content that is in view, in any one unit. */
export interface Viewport {
  readonly top: number;
  readonly shown: number;
  readonly total: number;
}

const WHEEL_ROWS = 3;

/** The horizontal step for each key or wheel direction. */
export const HORIZONTAL_STEPS: ReadonlyMap<string, number> = new Map(
  Object.entries({ left: -1, h: -1, right: 1, l: 1 }),
);

/** How many rows an event scrolls by, given `page` rows in view. Home and End give ±Infinity. */
export function scrollStep(event: InputEvent, page: number): number | undefined {
  if (event.type === 'wheel') {
    const rows = clamp(page, 1, WHEEL_ROWS);
    return event.direction === 'up' ? -rows : event.direction === 'down' ? rows : undefined;
  }
  if (event.type !== 'key') return undefined;
  switch (event.key) {
    case 'up':
    case 'k':
      return -1;
    case 'down':
    case 'j':
      return 1;
    case 'page-up':
      return -Math.max(1, page);
    case 'page-down':
      return Math.max(1, page);
    case 'home':
    case 'g':
      return -Infinity;
    case 'end':
    case 'G':
      return Infinity;
    default:
      return undefined;
  }
}

/** The nearest scroll offset at which `row` is in view, without scrolling past the end. */
export function scrollIntoView(row: number, { top, shown, total }: Viewport): number {
  return clamp(clamp(top, row - Math.max(1, shown) + 1, row), 0, total - shown);
}

export interface DragState {
  /** Whether the mouse went down on the scrollbar and has not come up. */
  isDragging: boolean;
}

/**
 * The position, from 0 to 1, to which a click or drag moves the scrollbar at the right of `track`.
 * Also records in `drag` whether a drag is under way.
 */
export function scrollbarFraction(
  event: InputEvent,
  track: { readonly y: number; readonly width: number; readonly height: number },
  drag: DragState,
): number | undefined {
  if (event.type !== 'mouse') return undefined;
  const y = event.y - track.y;
  if (event.action !== 'drag') {
    const isOnBar = event.x === track.width - 1 && y >= 0 && y < track.height;
    drag.isDragging = isOnBar && event.action === 'press' && event.button === 'left';
  }
  return drag.isDragging ? clamp(y / Math.max(1, track.height - 1), 0, 1) : undefined;
}

/** Where a scrollbar's thumb lies along its track. It touches an end only when the content does. */
export function scrollbarThumb(
  { top, shown, total }: Viewport,
  track: number,
): { start: number; length: number } {
  const length = clamp(Math.round((track * shown) / total), 1, track - 1);
  const travel = track - length;
  const lowest = top > 0 && travel > 1 ? 1 : 0;
  const highest = top + shown < total ? travel - 1 : travel;
  return { start: clamp(Math.round((travel * top) / (total - shown)), lowest, highest), length };
}

/**
 * Draws the thumb in the area's last column if the content overflows. No track is drawn, as it
 * would look like a second border.
 */
export function drawScrollbar(area: Area, view: Viewport, theme: Theme, focused: boolean): void {
  if (view.shown >= view.total) return;
  const { start, length } = scrollbarThumb(view, area.height);
  const thumb = focused ? theme.ink.primary : theme.ink.muted;
  for (let y = start; y < start + length; y++) area.text(area.width - 1, y, '┃', thumb);
}
