/** What stands around the page: the page bar above it, and the footer below. */
import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import type { Hint } from '../../widgets/widget.ts';
import type { Board } from '../board.ts';
import { baseStyle } from '../panels/paint.ts';
import { drawFooter } from './footer.ts';
import { drawPageBar, hasPageBar } from './page-bar.ts';

/** The part of the screen that is left for the page. A very short screen has no footer. */
export function bodyOf(board: Board, hasFooter: boolean, hasBar = false): Rect {
  const { width, height } = board.size;
  const y = Number(hasPageBar(board));
  return {
    x: 0,
    y,
    width,
    height: height - y - Number(hasFooter && height >= 5) - Number(hasBar && height > 2),
  };
}

export function drawSurround(
  picture: CellBuffer,
  board: Board,
  body: Rect,
  keys: { hints: readonly Hint[]; pinned: readonly Hint[] } = { hints: [], pinned: [] },
  bar?: { draw(row: Area): void },
): void {
  const screen = Area.of(picture, baseStyle(board.theme));
  if (body.y > 0) drawPageBar(screen.row(0), board);
  const below = body.y + body.height;
  bar?.draw(screen.row(below));
  drawFooter(
    screen.row(bar ? below + 1 : below),
    board.theme,
    board.title,
    keys.hints,
    keys.pinned,
  );
}
