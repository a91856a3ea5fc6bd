import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { DIM } from '../../screen/style.ts';
import type { Board } from '../board.ts';
import { markFocus } from '../panels/focus-mark.ts';
import { baseStyle, paint } from '../panels/paint.ts';

/** Draws something over the page, on the screen above the footer. */
export type Overlay = (screen: Area) => void;

/**
 * Lays dialogs and popups over a copy of the page's picture. The picture itself stays whole, so
 * closing them costs no redrawing.
 */
export class Cover {
  private copy?: CellBuffer;

  over(picture: CellBuffer, board: Board, body: Rect, overlays: readonly Overlay[]): CellBuffer {
    const { stage, theme } = board;
    const open = stage.focused?.isOpen ? stage.focused : undefined;
    if (overlays.length === 0 && !stage.hasDialog && !open) {
      if (this.copy) picture.damageAll();
      this.copy = undefined;
      return picture;
    }
    const fits = this.copy?.width === picture.width && this.copy.height === picture.height;
    const copy = (fits && this.copy) || new CellBuffer(picture.width, picture.height);
    this.copy = copy;
    copy.copyFrom(picture);
    const screen = Area.of(copy, baseStyle(theme)).sub({
      ...body,
      y: 0,
      height: body.y + body.height,
    });
    for (const panels of stage.dialogPanels) {
      screen.restyle({ attributes: DIM });
      for (const panel of panels) paint(copy, panel);
    }
    if (stage.hasDialog) markFocus(copy, stage.focused);
    open?.ask((widget, context) => widget.drawPopup?.(screen, open.inner, context));
    for (const overlay of overlays) overlay(screen);
    return copy;
  }
}
