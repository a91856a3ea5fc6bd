/** The box that a select or a menu opens. Its place is counted from the widget's own corner. */
import type { Area } from '../../screen/area.ts';
import { drawBorder } from '../../screen/border.ts';
import { clamp, inset, type Rect, type Size } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';

const BORDER = { top: 1, right: 1, bottom: 1, left: 1 };

/** Until a frame tells where the screen ends, there is room for anything. */
export const ANY_SCREEN: Rect = { x: 0, y: 0, width: 1000, height: 1000 };

/** The screen, as seen from a widget whose area is at `anchor`. */
export function screenFrom(anchor: Rect, { width, height }: Size): Rect {
  return { x: -anchor.x, y: -anchor.y, width, height };
}

export function inside(box: Rect): Rect {
  return inset(box, BORDER);
}

function onScreen(box: Rect, screen: Rect): Rect {
  const width = Math.min(box.width, screen.width);
  const height = Math.min(box.height, screen.height);
  const x = clamp(box.x, screen.x, screen.x + screen.width - width);
  return { x, y: clamp(box.y, screen.y, screen.y + screen.height - height), width, height };
}

/**
 * A box under a row, or over it if there is too little room below and more above. It goes by its
 * `fullest` height, so that it does not change sides as a search shortens it.
 */
export function dropFrom(row: Rect, content: Size, screen: Rect, fullest = content.height): Rect {
  const above = row.y - screen.y;
  const below = screen.height - above - 1;
  const isUp = below < fullest + 2 && above > below;
  const height = Math.min(content.height + 2, Math.max(3, isUp ? above : below));
  const y = isUp ? row.y - height : row.y + 1;
  return onScreen({ x: row.x, y, width: content.width + 2, height }, screen);
}

/** A box to the right of a row, or to its left if only that has room. */
export function openBeside(row: Rect, content: Size, screen: Rect): Rect {
  const width = content.width + 2;
  const right = row.x + row.width;
  const isLeft = right + width > screen.x + screen.width && row.x - width >= screen.x;
  const x = isLeft ? row.x - width : right;
  return onScreen({ x, y: row.y - 1, width, height: content.height + 2 }, screen);
}

/** Draws an empty box on the whole screen, and gives the area inside it. */
export function drawBox(screen: Area, anchor: Rect, box: Rect, theme: Theme): Area {
  const rect = { ...box, x: anchor.x + box.x, y: anchor.y + box.y };
  const area = screen.sub(rect, { bg: theme.colors.surface });
  area.clear();
  drawBorder(area, theme.border === 'none' ? 'rounded' : theme.border, theme.ink.primary);
  return area.sub(inside({ ...box, x: 0, y: 0 }));
}
