/** The rows around the page: the page bar above it, and a tool's bar and the footer below. */

import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';
import { StyledText, type Text } from '../../screen/text.ts';
import { Memo } from '../../widgets/parts/memo.ts';
import type { Hint } from '../../widgets/widget.ts';
import type { DashboardView } from './dashboard-view.ts';
import { baseStyle } from './draw-panel.ts';
import { drawFooter } from './footer.ts';
import { drawPageBar, hasPageBar } from './page-bar.ts';

export interface FooterHints {
  readonly hints: readonly Hint[];
  readonly pinned: readonly Hint[];
}

interface Bar {
  draw(row: Area): void;
}

/** The part of the screen that is left for the page. A very short screen has no footer. */
export function pageBounds(view: DashboardView, hasFooter: boolean, hasBar = false): Rect {
  const { width, height } = view.size;
  const y = Number(hasPageBar(view));
  return {
    x: 0,
    y,
    width,
    height: height - y - Number(hasFooter && height >= 5) - Number(hasBar && height > 2),
  };
}

export function drawStatusBars(
  buffer: CellBuffer,
  view: DashboardView,
  bounds: Rect,
  keys: FooterHints = { hints: [], pinned: [] },
  bar?: Bar,
): void {
  const screen = Area.of(buffer, baseStyle(view.theme));
  if (bounds.y > 0) drawPageBar(screen.row(0), view);
  const below = bounds.y + bounds.height;
  bar?.draw(screen.row(below));
  drawFooter(screen.row(bar ? below + 1 : below), view.theme, view.title, keys.hints, keys.pinned);
}

const comparable = (text: Text | undefined): unknown =>
  text instanceof StyledText ? JSON.stringify(text.spans) : text;

/** Draws the bars into a view's own buffer, and only when they have changed. */
export class StatusBars {
  private readonly drawn = new Memo<void>();

  draw(view: DashboardView, bounds: Rect, keys: FooterHints, bar?: Bar): void {
    const { renderer } = view;
    const { path } = view.navigation;
    const titles = [view.title, ...view.pageTitles].map(comparable);
    // There is no telling whether a tool's bar has changed, so it is drawn each time.
    const inputs = [
      renderer,
      renderer.clearCount,
      path.join(),
      bar && {},
      JSON.stringify(keys),
      ...titles,
    ];
    this.drawn.get(inputs, () => drawStatusBars(renderer.buffer, view, bounds, keys, bar));
  }
}
