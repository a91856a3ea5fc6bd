import { Area } from '../../screen/area.ts';
import type { CellBuffer } from '../../screen/buffer.ts';
import { lineWidth } from '../../screen/line.ts';
import { INVERSE } from '../../screen/style.ts';
import { chromeFor } from './arrange.ts';
import { offerOf } from './outputs.ts';
import type { Panel } from './panel.ts';

/**
 * Where colour cannot tell focus, reverses the top right cell of a panel that has nothing else to
 * show it by: no border, title, field or selection. It comes last, as children draw over a container.
 */
export function markFocus(buffer: CellBuffer, panel: Panel | undefined): void {
  if (!panel?.theme.isStark) return;
  const { sides, title } = chromeFor(panel, panel.theme, panel.rect);
  const { value, selected } = offerOf(panel).shown;
  if (Object.values(sides).includes(true) || lineWidth(title) > 0) return;
  if (value !== null || selected !== null) return;
  Area.of(buffer)
    .sub(panel.clip)
    .sub({ x: panel.clip.width - 1, y: 0, width: 1, height: 1 })
    .restyle({ attributes: INVERSE });
}
