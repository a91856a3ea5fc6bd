import { Area } from '../../screen/area.ts';
import { ATTRIBUTES, CELL_WORDS, type CellBuffer } from '../../screen/buffer.ts';
import { lineWidth } from '../../screen/line.ts';
import type { Rect } from '../../screen/rect.ts';
import { INVERSE } from '../../screen/style.ts';
import type { Panel } from '../panels/panel.ts';
import { chromeFor } from './layout.ts';

function hasReverse(buffer: CellBuffer, { x, y, width, height }: Rect): boolean {
  for (let row = y; row < y + height; row++) {
    for (let at = row * buffer.width + x; at < row * buffer.width + x + width; at++)
      if ((buffer.words[at * CELL_WORDS + ATTRIBUTES] ?? 0) & INVERSE) return true;
  }
  return false;
}

/**
 * In a theme whose colours cannot show focus, inverts the top right cell of a focused panel that has no
 * border, title, field or selection to show it. Call it last, as children draw over their container.
 */
export function markFocus(buffer: CellBuffer, panel: Panel | undefined): void {
  if (!panel?.theme.isStark) return;
  const { sides, title } = chromeFor(panel, panel.theme, panel.rect);
  if (Object.values(sides).includes(true) || lineWidth(title) > 0) return;
  if (panel.widget.outputs && hasReverse(buffer, panel.clip)) return;
  Area.of(buffer)
    .sub(panel.clip)
    .sub({ x: panel.clip.width - 1, y: 0, width: 1, height: 1 })
    .restyle({ attributes: INVERSE });
}
