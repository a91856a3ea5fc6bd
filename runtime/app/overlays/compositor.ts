import type { Problem } from '../../config/problem.ts';
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { DIM } from '../../screen/style.ts';
import type { DashboardView } from '../view/dashboard-view.ts';
import { baseStyle, drawPanel } from '../view/draw-panel.ts';
import { markFocus } from '../view/focus-mark.ts';
import type { Modal } from './modal.ts';
import { drawProblems } from './problem-box.ts';
import type { Toasts } from './toasts.ts';
import { drawTooltip, type Tooltip } from './tooltip.ts';

/** All that a frame shows. */
export interface Scene {
  readonly view: DashboardView;
  readonly toasts: Toasts;
  readonly modal: Modal | undefined;
  readonly tooltip: Tooltip | undefined;
  /** The errors of the last reload: a new list each time. */
  readonly problems: readonly Problem[];
}

function hasNoOverlay({ view: { navigation }, toasts, modal, tooltip, problems }: Scene): boolean {
  const hasPopup = navigation.hasDialog || navigation.focused?.isOpen;
  return !hasPopup && !modal && !tooltip && toasts.isEmpty && problems.length === 0;
}

/** A toast never hides a dialog. Without room beside one it goes below, over the footer. */
function drawToasts(
  whole: Area,
  room: Area,
  { view: { dialogPanels, theme }, toasts }: Scene,
): void {
  const dialog = dialogPanels.at(-1)?.[0]?.rect;
  if (toasts.drawBoxes(room, theme, dialog) > 0 || !dialog) return;
  const y = Math.min(dialog.y + dialog.height, whole.height - 1);
  toasts.drawNewest(whole.sub({ x: 0, y, width: whole.width, height: whole.height - y }), theme);
}

function drawOverlays(buffer: CellBuffer, bounds: Rect, scene: Scene): void {
  const { view, modal, tooltip, problems } = scene;
  const { navigation, theme } = view;
  const whole = Area.of(buffer, baseStyle(theme));
  const screen = whole.sub({ ...bounds, y: 0, height: bounds.y + bounds.height });
  for (const panels of view.dialogPanels) {
    screen.restyle({ attributes: DIM });
    for (const panel of panels) drawPanel(buffer, panel);
  }
  const { focused } = navigation;
  if (navigation.hasDialog) markFocus(buffer, focused);
  if (focused?.isOpen)
    focused.call((widget, context) => widget.drawPopup?.(screen, focused.inner, context));
  // A modal with its own hints (the grid editor) draws on the page; any other goes over everything.
  if (modal?.hints) modal.draw(screen, theme);
  drawToasts(whole, drawProblems(screen, theme, problems), scene);
  if (tooltip) drawTooltip(screen, theme, tooltip);
  if (modal && !modal.hints) modal.draw(screen, theme);
}

/**
 * Lays dialogs and popups over a copy of the page's buffer. The page itself stays whole, so
 * closing them costs no redrawing.
 */
export class OverlayCompositor {
  private copy?: CellBuffer;

  compose(page: CellBuffer, bounds: Rect, scene: Scene): CellBuffer {
    if (hasNoOverlay(scene)) {
      if (this.copy) page.damageAll();
      this.copy = undefined;
      return page;
    }
    if (this.copy?.width !== page.width || this.copy.height !== page.height)
      this.copy = new CellBuffer(page.width, page.height);
    this.copy.copyFrom(page);
    drawOverlays(this.copy, bounds, scene);
    return this.copy;
  }
}
