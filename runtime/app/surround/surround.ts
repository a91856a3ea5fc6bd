/** What stands around the page: the page bar above it, and the footer below. */

import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { StyledText, type Text } from '../../screen/text.ts';
import { Memo } from '../../widgets/parts/memo.ts';
import type { Hint } from '../../widgets/widget.ts';
import type { Board } from '../board.ts';
import { baseStyle } from '../panels/paint.ts';
import { drawFooter } from './footer.ts';
import { drawPageBar, hasPageBar } from './page-bar.ts';

interface Keys {
  readonly hints: readonly Hint[];
  readonly pinned: readonly Hint[];
}

interface Bar {
  draw(row: Area): void;
}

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
  keys: Keys = { hints: [], pinned: [] },
  bar?: Bar,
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

const wordsOf = (text: Text | undefined): unknown =>
  text instanceof StyledText ? JSON.stringify(text.spans) : text;

/** Draws on a board's own picture, and only when that would change it. */
export class Surround {
  private readonly drawn = new Memo<void>();

  draw(board: Board, body: Rect, keys: Keys, bar?: Bar): void {
    const { canvas, page } = board.stage;
    const titles = [board.title, ...board.pageTitles].map(wordsOf);
    // A bar does not say what it shows, so it counts as new each time.
    const inputs = [canvas, canvas.wipes, page, bar && {}, JSON.stringify(keys), ...titles];
    this.drawn.get(inputs, () => drawSurround(canvas.buffer, board, body, keys, bar));
  }
}
