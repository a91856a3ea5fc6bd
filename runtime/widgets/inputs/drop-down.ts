/** Places and draws the popup of a select or a menu. Coordinates are relative to the widget. */
import type { Area } from '../../screen/area.ts';
import { drawBorder } from '../../screen/border.ts';
import { clamp, inset, type Rect, type Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';

const BORDER = { top: 1, right: 1, bottom: 1, left: 1 };

/** The screen's bounds until a popup has been drawn: large enough for anything. */
export const UNBOUNDED_SCREEN: Rect = { x: 0, y: 0, width: 1000, height: 1000 };

/** The screen's bounds, relative to a widget whose area is at `anchor`. */
export function relativeScreen(anchor: Rect, { width, height }: Size): Rect {
  return { x: -anchor.x, y: -anchor.y, width, height };
}

export function innerRect(box: Rect): Rect {
  return inset(box, BORDER);
}

function clampToScreen(box: Rect, screen: Rect): Rect {
  const width = Math.min(box.width, screen.width);
  const height = Math.min(box.height, screen.height);
  const x = clamp(box.x, screen.x, screen.x + screen.width - width);
  return { x, y: clamp(box.y, screen.y, screen.y + screen.height - height), width, height };
}

/**
 * Places a box under a row, or over it if there is too little room below and more above. The side
 * depends on `maxHeight`, so that it does not change as a search shortens the list.
 */
export function placeDropDown(
  row: Rect,
  content: Size,
  screen: Rect,
  maxHeight = content.height,
): Rect {
  const above = row.y - screen.y;
  const below = screen.height - above - 1;
  const isUp = below < maxHeight + 2 && above > below;
  const height = Math.min(content.height + 2, Math.max(3, isUp ? above : below));
  const y = isUp ? row.y - height : row.y + 1;
  return clampToScreen({ x: row.x, y, width: content.width + 2, height }, screen);
}

/** Places a box to the right of a row, or to its left if only that side has room. */
export function placeSubmenu(row: Rect, content: Size, screen: Rect): Rect {
  const width = content.width + 2;
  const right = row.x + row.width;
  const isLeft = right + width > screen.x + screen.width && row.x - width >= screen.x;
  const x = isLeft ? row.x - width : right;
  return clampToScreen({ x, y: row.y - 1, width, height: content.height + 2 }, screen);
}

/** Draws an empty box on the screen, and returns the area inside its border. */
export function drawBox(screen: Area, anchor: Rect, box: Rect, theme: Theme): Area {
  const rect = { ...box, x: anchor.x + box.x, y: anchor.y + box.y };
  const area = screen.sub(rect, { bg: theme.colors.surface });
  area.clear();
  drawBorder(area, theme.border === 'none' ? 'rounded' : theme.border, theme.ink.primary);
  return area.sub(innerRect({ ...box, x: 0, y: 0 }));
}
