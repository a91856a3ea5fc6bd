import type { Problem } from '../../config/problem.ts';
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { DIM } from '../../screen/style.ts';
import type { Board } from '../board.ts';
import type { Tooltip } from '../input/mouse.ts';
import { markFocus } from '../panels/focus-mark.ts';
import { baseStyle, paint } from '../panels/paint.ts';
import type { Tool } from '../tools/tool.ts';
import type { Modal } from './modal.ts';
import { drawProblems } from './problem-box.ts';
import type { Toasts } from './toasts.ts';
import { drawTooltip } from './tooltip.ts';

/** All that a frame shows, or that a narrator tells in its place. */
export interface Scene {
  readonly board: Board;
  readonly tool: Tool | undefined;
  readonly toasts: Toasts;
  readonly modal: Modal | undefined;
  readonly tooltip: Tooltip | undefined;
  /** A new list for each reload. */
  readonly problems: readonly Problem[];
}

function isBare({ board: { stage }, toasts, modal, tooltip, problems }: Scene): boolean {
  const hasPopup = stage.hasDialog || stage.focused?.isOpen;
  return !hasPopup && !modal && !tooltip && toasts.isEmpty && problems.length === 0;
}

/** A toast never hides a dialog. Without room beside one it goes below, over the footer. */
function drawToasts(whole: Area, room: Area, { board: { stage, theme }, toasts }: Scene): void {
  const dialog = stage.dialogPanels.at(-1)?.[0]?.rect;
  if (toasts.drawBoxes(room, theme, dialog) > 0 || !dialog) return;
  const y = Math.min(dialog.y + dialog.height, whole.height - 1);
  toasts.drawPlainly(whole.sub({ x: 0, y, width: whole.width, height: whole.height - y }), theme);
}

function drawOverlays(buffer: CellBuffer, body: Rect, scene: Scene): void {
  const { board, modal, tooltip, problems } = scene;
  const { stage, theme } = board;
  const whole = Area.of(buffer, baseStyle(theme));
  const screen = whole.sub({ ...body, y: 0, height: body.y + body.height });
  for (const panels of stage.dialogPanels) {
    screen.restyle({ attributes: DIM });
    for (const panel of panels) paint(buffer, panel);
  }
  const { focused } = stage;
  if (stage.hasDialog) markFocus(buffer, focused);
  if (focused?.isOpen)
    focused.ask((widget, context) => widget.drawPopup?.(screen, focused.inner, context));
  // A mode, which has keys of its own, marks up the page; a box goes over everything.
  if (modal?.hints) modal.draw(screen, theme);
  drawToasts(whole, drawProblems(screen, theme, problems), scene);
  if (tooltip) drawTooltip(screen, theme, tooltip);
  if (modal && !modal.hints) modal.draw(screen, theme);
}

/**
 * Lays dialogs and popups over a copy of the page's picture. The picture itself stays whole, so
 * closing them costs no redrawing.
 */
export class Cover {
  private copy?: CellBuffer;

  over(picture: CellBuffer, body: Rect, scene: Scene): CellBuffer {
    if (isBare(scene)) {
      if (this.copy) picture.damageAll();
      this.copy = undefined;
      return picture;
    }
    if (this.copy?.width !== picture.width || this.copy.height !== picture.height)
      this.copy = new CellBuffer(picture.width, picture.height);
    this.copy.copyFrom(picture);
    drawOverlays(this.copy, body, scene);
    return this.copy;
  }
}
